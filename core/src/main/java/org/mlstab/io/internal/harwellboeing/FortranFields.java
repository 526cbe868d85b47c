package org.mlstab.io.internal.harwellboeing;

import java.io.IOException;
import java.util.Arrays;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.text.Decimals;
import org.mlstab.io.internal.text.Integers;
import org.mlstab.io.internal.text.Lines;

/**
 * Reads the numbers of one section of a Harwell-Boeing file. A line is cut by column, since numbers
 * may touch; one that does not keep to the columns is cut at its blanks, as C programs write it.
 */
final class FortranFields {
  /** Punched cards keep a sequence number from this column on. */
  private static final int CARD_WIDTH = 72;

  final Lines lines;

  private final FortranFormat format;
  private final int indent;
  private final String what;
  private final long total;
  private final long run;
  private final int[] start;
  private final int[] end;

  private byte[] field = new byte[64];
  private long done;
  private int onLine;
  private int next;
  private boolean byColumn;
  private boolean rightAligned;

  /** Reads {@code total} numbers, with a new line after every {@code run} of them. */
  FortranFields(Lines lines, FortranFormat format, int indent, String what, long total, long run) {
    this.lines = lines;
    this.format = format;
    this.indent = indent;
    this.what = what;
    this.total = total;
    this.run = run;
    this.start = new int[format.perLine()];
    this.end = new int[format.perLine()];
  }

  long nextInteger(String name) throws IOException {
    int length = advance();
    if (length == 0) {
      throw lines.refusal(name + " is blank");
    }
    long value = 0;
    for (int p = 0; p < length; p++) {
      if (field[p] < '0' || field[p] > '9' || length > 18) {
        return Integers.parse(Lines.decode(field, 0, length), lines, name);
      }
      value = 10 * value + field[p] - '0';
    }
    return value;
  }

  <T> T nextValue(Decimals<T> decimals) throws IOException {
    if (advance() == 0) {
      field[0] = '0';
      field[1] = ' ';
      decimals.warnOnce("blank", lines, "a blank field is read as 0, as in Fortran");
    }
    return decimals.fortran(field, byColumn ? format.places() : 0, format.scale(), lines);
  }

  /** Copies the next field, followed by a blank, and returns its length. */
  private int advance() throws IOException {
    if (next == onLine) {
      cutLine();
    }
    if (field.length <= end[next] - start[next]) {
      field = new byte[end[next] - start[next] + 1];
    }
    int length = 0;
    for (int p = start[next]; p < end[next]; p++) {
      // The only blank that can be inside a field is the plus sign of 0.1E 01.
      field[length++] = Lines.isBlank(lines.text[p]) ? (byte) '+' : lines.text[p];
    }
    field[length] = ' ';
    next++;
    done++;
    return length;
  }

  private void cutLine() throws IOException {
    next = 0;
    onLine = (int) Math.min(format.perLine(), run - done % run);
    int from;
    boolean blankCard = false;
    do {
      if (!lines.next()) {
        if (blankCard && done + onLine == total) {
          Arrays.fill(start, 0);
          Arrays.fill(end, 0);
          return;
        }
        throw lines.refusal(
            "the file ends after " + done + " of " + total + " " + what + ": it is truncated");
      }
      from = lines.position;
      blankCard |= skipBlanks(from, lines.lineEnd()) - from >= onLine * format.width();
    } while (!lines.hasToken());
    int to = lines.lineEnd();
    // Writers in other languages repeat an offset that Fortran applies once; the length shows it.
    boolean offset =
        !format.offsetOnce()
            || done % run == 0
            || to - from == indent + format.offset() + onLine * format.width();
    int first = Math.min(lines.position, from + indent + (offset ? format.offset() : 0));
    lines.position = to;
    if (isSciPyLine(first, to)) {
      byColumn = false;
      return;
    }
    boolean wasRightAligned = rightAligned;
    boolean fits = cutByColumn(first, to, format.width());
    int rest = Math.min(to, first + onLine * format.width());
    byColumn = fits && skipBlanks(rest, to) == to;
    if (!byColumn && !cutAtBlanks(first, to)) {
      // Fortran ignores the rest of a block's last card, where some writers left old fields.
      byColumn =
          fits
              ? cutByColumn(first, to, format.width())
                  && (isPadding(first, rest, to)
                      || (onLine < format.perLine() && isRightAligned(first)))
              : cutWithBlankFields(first, to);
      if (!byColumn) {
        throw misfit(from, to, fits);
      }
    }
    rightAligned = byColumn && end[0] == first + format.width();
    boolean narrow = end[onLine - 1] < first + onLine * format.width();
    if (byColumn
        && narrow
        && lines.atAbruptEnd()
        && (rightAligned || (onLine == 1 && wasRightAligned))) {
      throw lines.refusal("the last number stops short of its field: the file is truncated");
    }
  }

  /** SciPy declares E25.16 but writes 24 columns, which a negative number can fill. */
  private boolean isSciPyLine(int first, int to) {
    return format.width() == 25
        && format.places() == 16
        && onLine > 1
        && to - first == 24 * onLine
        && cutByColumn(first, to, 24);
  }

  /** Returns whether each field holds exactly one token. */
  private boolean cutByColumn(int first, int to, int width) {
    byte[] text = lines.text;
    boolean fits = true;
    for (int k = 0; k < onLine; k++) {
      int limit = Math.min(to, first + (k + 1) * width);
      int p = skipBlanks(Math.min(to, first + k * width), limit);
      start[k] = p;
      while (p < limit && (!Lines.isBlank(text[p]) || isBlankSign(p, limit))) {
        p++;
      }
      end[k] = p;
      fits &= p > start[k] && skipBlanks(p, limit) == limit;
    }
    return fits;
  }

  /** Returns whether each field is blank or holds one number that reaches its right edge. */
  private boolean cutWithBlankFields(int first, int to) {
    int width = format.width();
    cutByColumn(first, to, width);
    for (int k = 0; k < onLine; k++) {
      int edge = first + (k + 1) * width;
      if (start[k] == end[k] ? end[k] < Math.min(to, edge) : end[k] != edge) {
        return false;
      }
    }
    // A line that just stops short has more likely lost a number than its trailing blanks.
    int edge = first + onLine * width;
    return to >= edge && skipBlanks(edge, to) == to;
  }

  private boolean isRightAligned(int first) {
    return end[onLine - 1] == first + onLine * format.width();
  }

  private boolean isBlankSign(int p, int limit) {
    int letter = lines.text[p - 1] | 0x20;
    return (letter == 'e' || letter == 'd') && p + 1 < limit && !Lines.isBlank(lines.text[p + 1]);
  }

  /** Returns whether the line has exactly as many tokens as it should have numbers. */
  private boolean cutAtBlanks(int first, int to) {
    int p = skipBlanks(first, to);
    for (int k = 0; k < onLine; k++) {
      if (p == to) {
        return false;
      }
      start[k] = p;
      end[k] = Lines.tokenEnd(lines.text, p);
      p = skipBlanks(end[k], to);
    }
    return p == to || Lines.startsComment(lines.text[p]);
  }

  /** Returns whether only zeros, a comment or a card's sequence number follow the fields. */
  private boolean isPadding(int first, int rest, int to) {
    int card = Math.max(CARD_WIDTH, format.perLine() * format.width());
    int limit = card < 80 && to - first == 80 ? first + card : to;
    String padding = Lines.decode(lines.text, rest, Math.max(rest, limit));
    return padding.matches("(?is)(?:[\\s.+-]|0|[ed])*+(?:(?<=\\s)[%#!].*)?")
        && (padding.isEmpty() || onLine < format.perLine() || Lines.isBlank(lines.text[rest]));
  }

  private int skipBlanks(int from, int to) {
    int p = from;
    while (p < to && Lines.isBlank(lines.text[p])) {
      p++;
    }
    return p;
  }

  private MatrixFormatException misfit(int from, int to, boolean fits) {
    String line = Lines.quote(Lines.decode(lines.text, from, to).strip());
    return lines.refusal(
        fits && done + onLine == total
            ? "more " + what + " than the " + total + " declared: " + line
            : "expected "
                + onLine
                + " "
                + what
                + " of width "
                + format.width()
                + ", but found "
                + line
                + Integers.cutShort(lines));
  }
}
