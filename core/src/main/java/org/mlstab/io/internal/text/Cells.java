package org.mlstab.io.internal.text;

import java.io.IOException;
import java.util.Arrays;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;

/**
 * Cuts a line of a table into cells, each a real or a complex number. Blanks, commas and semicolons
 * separate them; quotes and square brackets are dropped. A complex cell is written as 1+2j, 1 + 2i,
 * (1+2j) or (1,2), and Fortran's 3*0.5 is three cells. The numbers themselves are left as text.
 */
final class Cells {
  private static final int ABSENT = -1;

  /** How many cells the line has. */
  int count;

  /** How many empty cells come before them. */
  int leading;

  /** Whether a comma stood between two digits, as a separator. */
  boolean tightComma;

  /** Whether a comma stood for a decimal point. */
  boolean decimalComma;

  boolean decimalPoint;

  /** Where the cells start in the text of the line. */
  int start;

  /** Whether square brackets have been seen, on any line so far. */
  boolean bracketed;

  private final Lines lines;

  /** The numbers, each followed by a blank; the cells point into it. */
  private byte[] text = new byte[256];

  private int filled;
  private int[] real = new int[16];
  private int[] imaginary = new int[16];

  Cells(Lines lines) {
    this.lines = lines;
  }

  /** Cuts the next line that has any cells; returns false at the end of the file. */
  boolean next() throws IOException {
    while (lines.nextData()) {
      // PETSc marks where each rank's part of a vector begins.
      if (!(lines.text[lines.position] == 'P' && lines.rest().startsWith("Process [")) && cut()) {
        return true;
      }
    }
    return false;
  }

  boolean isComplex(int cell) {
    return imaginary[cell] != ABSENT;
  }

  /** Returns the value of a cell, or of two cells that are its real and imaginary parts. */
  <T> T value(int cell, boolean paired, Decimals<T> decimals) throws MatrixFormatException {
    T re = decimals.parse(text, real[cell], lines);
    int other = paired ? real[cell + 1] : imaginary[cell];
    return other == ABSENT ? re : decimals.complex(re, decimals.parse(text, other, lines), lines);
  }

  /** Returns an index that counts from the base, counting from 0. */
  int index(int cell, int base, int size) throws MatrixFormatException {
    return Integers.index(index(cell) + 1 - base, size, lines, "index");
  }

  /** Returns the whole number in a cell, written in any way, or −1 if it holds no index. */
  long index(int cell) {
    return isComplex(cell) && whole(text, imaginary[cell]) != 0 ? -1 : whole(text, real[cell]);
  }

  private static long whole(byte[] text, int from) {
    int p = from;
    long value = 0;
    for (; text[p] >= '0' && text[p] <= '9' && value <= Limits.ORDER; p++) {
      value = 10 * value + text[p] - '0';
    }
    if (text[p] == ' ' && p > from) {
      return value;
    }
    try {
      String token = Lines.decode(text, from, Lines.tokenEnd(text, from));
      double number = Double.parseDouble(token.replace('D', 'e').replace('d', 'e'));
      return number >= 0 && number == Math.rint(number) && !token.endsWith("f")
          ? (long) number
          : -1;
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  /** Cuts the rest of the current line, and returns whether it has any cells. */
  boolean cut() throws MatrixFormatException {
    count = 0;
    leading = 0;
    filled = 0;
    tightComma = false;
    decimalComma = false;
    decimalPoint = false;
    start = lines.position;
    byte[] line = lines.text;
    boolean commaSeparates = commaSeparates();
    int separators = 0;
    int group = ABSENT; // The first cell inside parentheses.
    int quoted = ABSENT;
    int lastEnd = start;
    while (lines.hasToken()) {
      int p = lines.position++;
      switch (line[p]) {
        case ',', ';' -> {
          separators++;
          tightComma |=
              line[p] == ','
                  && group == ABSENT
                  && count > 0
                  && isDigit(line[p - 1])
                  && isDigit(line[p + 1]);
        }
        case '[', ']' -> {
          bracketed = true;
          commaSeparates = true;
        }
        case '(' -> group = count;
        case ')' -> {
          closeGroup(group);
          group = ABSENT;
        }
        case '"' -> {
          if (quoted != ABSENT && count > quoted + 1) {
            throw lines.refusal(
                "a quoted cell must hold one number, with no blank between its digits");
          }
          quoted = quoted == ABSENT ? count : ABSENT;
        }
        default -> {
          if (count > 0 && separators > 1) {
            throw lines.refusal("a cell is empty; write 0 if that is meant");
          }
          leading = count == 0 ? separators : leading;
          separators = 0;
          lines.position = p;
          number(group != ABSENT || (commaSeparates && quoted == ABSENT), skipSpaces(lastEnd) == p);
          lastEnd = lines.position;
        }
      }
    }
    if (group != ABSENT) {
      throw lines.refusal("a parenthesis is not closed" + Integers.cutShort(lines));
    }
    return count > 0;
  }

  /** Where semicolons or tabs stand between the numbers, a comma is a decimal comma. */
  private boolean commaSeparates() {
    byte[] line = lines.text;
    boolean tabbed = false;
    for (int p = lines.position;
        !bracketed && !Lines.isLineEnd(line[p]) && !Lines.startsComment(line[p]);
        p++) {
      if (line[p] == ';' || (tabbed && isDigit(line[p]))) {
        return false;
      }
      tabbed |= line[p] == '\t' && p > 0 && line[p - 1] != ',';
    }
    return true;
  }

  private void closeGroup(int first) throws MatrixFormatException {
    if (first != ABSENT && count == first + 2 && !isComplex(first) && !isComplex(first + 1)) {
      imaginary[first] = real[--count];
    } else if (first == ABSENT || count != first + 1 || !isComplex(first)) {
      throw lines.refusal(
          "parentheses must hold one complex number, as in (1,2) or (1+2j); write a negative number with a minus sign");
    }
  }

  /** Reads the number at the cursor. An imaginary part with a sign joins an adjacent real cell. */
  private void number(boolean commaEnds, boolean adjacent) throws MatrixFormatException {
    byte[] line = lines.text;
    int from = lines.position;
    int to = tokenEnd(from, commaEnds);
    boolean joins = adjacent && count > 0 && !isComplex(count - 1) && isSign(line[from]);
    if (isSign(line[to - 1]) && line[to] == ' ') {
      int further = tokenEnd(skipSpaces(to), commaEnds); // As in 1 + 2i.
      to =
          unitStart(from, withUnit(further, commaEnds)) < withUnit(further, commaEnds)
              ? further
              : to;
    }
    to = withUnit(to, commaEnds);
    lines.position = to;
    int unit = unitStart(from, to);
    if (unit == to) {
      realCells(from, to);
      return;
    }
    int split = unit - 1;
    while (split > from && !(isSign(line[split]) && "eEdD+".indexOf(line[split - 1]) < 0)) {
      split--;
    }
    split = Math.max(split, from);
    if (split > from || !joins) {
      add(split > from ? copy(from, split, "") : copy(from, from, "0"));
    }
    // NumPy has written 1+-2j, and a spreadsheet writes 1+i.
    split += line[split] == '+' ? 1 : 0;
    boolean bare = split == unit || isSign(line[unit - 1]);
    imaginary[count - 1] = copy(split, unit, bare ? "1" : "");
  }

  private void realCells(int from, int to) throws MatrixFormatException {
    int p = from;
    int times = 0;
    for (; isDigit(lines.text[p]) && times < Limits.LINE; p++) {
      times = 10 * times + lines.text[p] - '0';
    }
    boolean repeated = times > 0 && lines.text[p] == '*' && p + 1 < to;
    int number = copy(repeated ? p + 1 : from, to, "");
    for (int k = repeated ? times : 1; k > 0; k--) {
      add(number);
    }
  }

  /** Takes in an i that stands apart from its number, as PETSc prints it. */
  private int withUnit(int to, boolean commaEnds) {
    int p = skipSpaces(to);
    return p > to && lines.text[p] == 'i' && tokenEnd(p, commaEnds) == p + 1 ? p + 1 : to;
  }

  /** Returns where the suffix i, j, im or *I starts, or the end if there is none. */
  private int unitStart(int from, int to) {
    byte[] line = lines.text;
    int p = to - (to - from > 1 && line[to - 1] == 'm' ? 2 : 1);
    if ((line[p] | 0x20) != 'i' && (line[p] | 0x20) != 'j') {
      return to;
    }
    return p > from && line[p - 1] == '*' ? p - 1 : p;
  }

  private int tokenEnd(int from, boolean commaEnds) {
    int p = from;
    for (byte c; !Lines.endsToken(c = lines.text[p]); p++) {
      if (c == ';'
          || c == '"'
          || c == '('
          || c == ')'
          || c == '['
          || c == ']'
          || (c == ',' && commaEnds)) {
        break;
      }
    }
    return p;
  }

  private int skipSpaces(int from) {
    int p = from;
    while (lines.text[p] == ' ') {
      p++;
    }
    return p;
  }

  /** Copies a number without its inner blanks, and returns where the copy starts. */
  private int copy(int from, int to, String suffix) {
    if (filled + to - from + 2 > text.length) {
      text = Arrays.copyOf(text, 2 * (filled + to - from + 2));
    }
    int first = filled;
    for (int p = from; p < to; p++) {
      byte c = lines.text[p];
      decimalComma |= c == ',';
      decimalPoint |= c == '.';
      text[filled] = c == ',' ? (byte) '.' : c;
      filled += c == ' ' ? 0 : 1;
    }
    if (!suffix.isEmpty()) {
      text[filled++] = (byte) suffix.charAt(0);
    }
    text[filled++] = ' ';
    return first;
  }

  private void add(int number) throws MatrixFormatException {
    if (count == Limits.LINE) {
      throw lines.refusal("the line has more than the limit of " + Limits.LINE + " numbers");
    }
    if (count == real.length) {
      real = Arrays.copyOf(real, 2 * count);
      imaginary = Arrays.copyOf(imaginary, 2 * count);
    }
    real[count] = number;
    imaginary[count++] = ABSENT;
  }

  private static boolean isDigit(byte c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isSign(byte c) {
    return c == '+' || c == '-';
  }
}
