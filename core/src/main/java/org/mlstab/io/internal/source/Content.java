package org.mlstab.io.internal.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.mlstab.io.internal.ForeignFormats;

/** The decompressed bytes of a source, with a look at the first of them. */
public final class Content implements Closeable {
  private static final int HEAD = 512;
  private static final int MAX_LAYERS = 3;
  private static final int TAR_CHECKSUM = 148;

  public final Source source;
  public final InputStream bytes;

  /** The first bytes, one to a character. */
  public final String head;

  /** Whether the bytes are inflated as they are read. */
  public final boolean compressed;

  private Content(Source source, InputStream bytes, String head, boolean compressed) {
    this.compressed = compressed;
    this.source = source;
    this.bytes = bytes;
    this.head = head;
  }

  public static Content of(Source source) throws IOException {
    InputStream in = source.open();
    try {
      // Browsers sometimes compress a download a second time.
      for (int layers = 0; layers <= MAX_LAYERS; layers++) {
        byte[] first = in.readNBytes(HEAD);
        PushbackInputStream whole = new PushbackInputStream(in, HEAD);
        whole.unread(first);
        String head = new String(first, StandardCharsets.ISO_8859_1);
        if (head.startsWith("\037\213")) {
          in = new GZIPInputStream(whole, 1 << 16);
        } else if (head.startsWith("\037\235")) {
          in = Decompressors.compress(whole);
        } else if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
          in = Decompressors.bzip2(whole);
        } else if (head.startsWith("\3757zXZ")) {
          in = Decompressors.xz(whole, source);
        } else {
          return new Content(source, whole, head, layers > 0 || source.isMember());
        }
      }
      throw source.refusal(0, "the file is compressed more than " + MAX_LAYERS + " times over");
    } catch (IOException | RuntimeException e) {
      in.close();
      throw source.unreadable(e);
    }
  }

  /** Skips bytes, but refuses to inflate more of them than the heap could hold. */
  public void skip(long count) throws IOException {
    if (compressed && count > Runtime.getRuntime().maxMemory()) {
      throw source.tooBig(3 * count);
    }
    bytes.skipNBytes(count);
  }

  public boolean isZip() {
    return head.startsWith("PK\003\004") || head.startsWith("PK\005\006");
  }

  /** Every kind of tar header has six octal digits and a NUL as its checksum. */
  public boolean isTar() {
    if (head.length() < HEAD) {
      return false;
    }
    for (int p = TAR_CHECKSUM; p < TAR_CHECKSUM + 6; p++) {
      if (" 01234567".indexOf(head.charAt(p)) < 0) {
        return false;
      }
    }
    return head.charAt(TAR_CHECKSUM + 6) == 0 || head.charAt(TAR_CHECKSUM + 7) == 0;
  }

  /** Returns the text with no byte-order mark, in an encoding that extends ASCII. */
  public InputStream text() throws IOException {
    if (head.startsWith("\357\273\277")) {
      bytes.skipNBytes(3);
      return bytes;
    }
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Transcoder.toUtf8(bytes, "UTF-32");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return Transcoder.toUtf8(bytes, "UTF-16");
    }
    if (head.indexOf(0) < 0 || head.startsWith("%%")) {
      return bytes;
    }
    if (isUnmarkedUtf16(0) || isUnmarkedUtf16(1)) {
      return Transcoder.toUtf8(bytes, isUnmarkedUtf16(0) ? "UTF-16BE" : "UTF-16LE");
    }
    throw source.refusal(0, ForeignFormats.BINARY);
  }

  private boolean isUnmarkedUtf16(int highByte) {
    int pairs = head.length() / 2;
    int ascii = 0;
    for (int p = 0; p < 2 * pairs; p += 2) {
      ascii += head.charAt(p + highByte) == 0 && head.charAt(p + 1 - highByte) >= '\t' ? 1 : 0;
    }
    return 4 * ascii > 3 * pairs;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
