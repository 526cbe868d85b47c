package org.mlstab.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.input.ReaderInputStream;

/** Re-encodes wide text. A class of its own, so that ordinary files do not load the library. */
final class Transcoder {
  private Transcoder() {}

  static InputStream toUtf8(InputStream in, String charset) throws IOException {
    Reader reader = new InputStreamReader(in, charset);
    return ReaderInputStream.builder().setReader(reader).setCharset(StandardCharsets.UTF_8).get();
  }
}
