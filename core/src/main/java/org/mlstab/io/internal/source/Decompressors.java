package org.mlstab.io.internal.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;

/** The rarer compressions. A class of its own, so that ordinary files do not load the library. */
final class Decompressors {
  private static final int DICTIONARY_KB = 16 << 10;

  private Decompressors() {}

  static InputStream bzip2(InputStream in) throws IOException {
    return new BZip2CompressorInputStream(new BufferedInputStream(in), true);
  }

  static InputStream compress(InputStream in) throws IOException {
    return new ZCompressorInputStream(new BufferedInputStream(in), DICTIONARY_KB);
  }

  static InputStream xz(InputStream in, Source source) throws IOException {
    try {
      return XZCompressorInputStream.builder()
          .setInputStream(new BufferedInputStream(in))
          .setDecompressConcatenated(true)
          .get();
    } catch (NoClassDefFoundError | IllegalAccessError e) {
      throw source.needsLibrary("an xz file", "org.tukaani:xz", "org.tukaani.xz");
    }
  }
}
