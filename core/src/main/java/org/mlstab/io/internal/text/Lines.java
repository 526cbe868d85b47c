package org.mlstab.io.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.source.Content;
import org.mlstab.io.internal.source.Source;

/**
 * A cursor over text, on bytes. The buffer always holds the whole of the current line and its
 * terminator, so a scan for the end of a token needs no other bound.
 */
public final class Lines implements Closeable {
  private static final int BLOCK = 1 << 16;
  private static final int QUOTED = 60;
  private static final byte END_OF_DOS_FILE = 0x1a;

  public final Source source;
  public byte[] text = new byte[BLOCK + 1];
  public int position;

  /** The current line, counting from 1. */
  public long number;

  private final InputStream in;
  private final boolean compressed;
  private int wholeLinesEnd;
  private int filled;
  private boolean ended;
  private boolean terminatorAdded;

  public Lines(Content content) throws IOException {
    this.source = content.source;
    this.in = content.text();
    this.compressed = content.compressed;
  }

  boolean isCompressed() {
    return compressed;
  }

  /** Returns a cursor at the end of a line. */
  public static Lines after(Source source, long line) throws IOException {
    Content content = Content.of(source);
    try {
      Lines lines = new Lines(content);
      while (lines.number < line && lines.next()) {
        lines.position = lines.lineEnd();
      }
      return lines;
    } catch (IOException e) {
      content.close();
      throw e;
    }
  }

  public static boolean isBlank(byte c) {
    return c == ' ' || c == '\t' || c == '\f' || c == END_OF_DOS_FILE;
  }

  public static boolean isLineEnd(byte c) {
    return c == '\n' || c == '\r';
  }

  public static boolean endsToken(byte c) {
    return c == ' ' || isLineEnd(c) || isBlank(c);
  }

  public static boolean startsComment(int c) {
    return c == '%' || c == '#' || c == '!';
  }

  /** Moves to the start of the next line; returns false at the end of the file. */
  public boolean next() throws IOException {
    if (number > 0 && position < wholeLinesEnd) {
      int end = lineEnd();
      position = end + (text[end] == '\r' && end + 1 < filled && text[end + 1] == '\n' ? 2 : 1);
    }
    if (position >= wholeLinesEnd && !fill()) {
      return false;
    }
    number++;
    return true;
  }

  /** Moves to the first token of the next line that is neither blank nor a comment. */
  public boolean nextData() throws IOException {
    while (next()) {
      if (hasToken()) {
        return true;
      }
    }
    return false;
  }

  /** Skips blanks; returns whether a token follows on this line, other than a comment. */
  public boolean hasToken() {
    byte[] t = text;
    int p = position;
    while (isBlank(t[p])) {
      p++;
    }
    position = p;
    return t[p] > '%' || !(isLineEnd(t[p]) || atComment());
  }

  /** A spreadsheet's #DIV/0! stands where a value belongs, so it must not pass as a comment. */
  private boolean atComment() {
    return text[position] == '#'
        ? !token().matches("#(N/A|NAME\\?|(DIV/0|NUM|NULL|REF|VALUE)!)([,;].*)?")
        : startsComment(text[position]);
  }

  public int lineEnd() {
    int p = position;
    while (!isLineEnd(text[p])) {
      p++;
    }
    return p;
  }

  /** Passes over the rest of the line and returns how many tokens that was. */
  public int countTokens() {
    int count = 0;
    for (; hasToken(); count++) {
      position = tokenEnd(text, position);
    }
    return count;
  }

  /** Returns the token at the cursor, without moving. */
  public String token() {
    return decode(text, position, tokenEnd(text, position));
  }

  /** Returns the rest of the line, without moving. */
  public String rest() {
    return decode(text, position, lineEnd());
  }

  /** Returns whether the cursor is at the very end of a file that has no final line break. */
  public boolean atAbruptEnd() {
    return terminatorAdded && position >= filled - 1;
  }

  /** Returns the first block of text, one byte to a character, before any line is read. */
  public String preview() throws IOException {
    fill();
    return new String(text, 0, wholeLinesEnd, StandardCharsets.ISO_8859_1);
  }

  public MatrixFormatException refusal(String reason) {
    return source.refusal(number, reason);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  public static int tokenEnd(byte[] text, int from) {
    int p = from;
    while (!endsToken(text[p])) {
      p++;
    }
    return p;
  }

  /** Decodes UTF-8, or Latin-1 where it is not that. */
  public static String decode(byte[] text, int from, int to) {
    String utf8 = new String(text, from, to - from, StandardCharsets.UTF_8);
    return utf8.indexOf(0xfffd) < 0
        ? utf8
        : new String(text, from, to - from, StandardCharsets.ISO_8859_1);
  }

  /** Returns a piece of a file in a form that is short and safe to print. */
  public static String quote(String piece) {
    return "'"
        + printable(piece.length() > QUOTED ? piece.substring(0, QUOTED) + "..." : piece)
        + "'";
  }

  public static String printable(String piece) {
    return piece
        .replace('\t', ' ')
        .replace("\u00a0", "<no-break space>")
        .replaceAll("\\p{Cc}", "?");
  }

  private boolean fill() throws IOException {
    filled -= position;
    System.arraycopy(text, position, text, 0, filled);
    position = 0;
    wholeLinesEnd = 0;
    while (!ended) {
      read();
      // A CR in the last byte may be half of a CRLF, so it waits for the next block.
      int end = filled > 0 && text[filled - 1] == '\r' ? filled - 1 : filled;
      while (end > 0 && !isLineEnd(text[end - 1])) {
        end--;
      }
      if (end > 0 && !ended) {
        wholeLinesEnd = end;
        return true;
      }
      if (filled > Limits.LINE + 1) {
        throw source.refusal(
            number + 1, "the line is longer than the limit of " + Limits.LINE + " bytes");
      }
      text = ended ? text : Arrays.copyOf(text, Math.min(2 * filled, Limits.LINE + 2) + 1);
    }
    if (filled > 0 && !isLineEnd(text[filled - 1])) {
      text[filled++] = '\n';
      terminatorAdded = true;
    }
    wholeLinesEnd = filled;
    return filled > 0;
  }

  private void read() throws IOException {
    int room = text.length - 1 - filled;
    try {
      int count = in.readNBytes(text, filled, room);
      filled += count;
      ended = count < room;
    } catch (IOException | RuntimeException e) {
      throw source.unreadable(e);
    }
  }
}
