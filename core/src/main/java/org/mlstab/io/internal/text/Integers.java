package org.mlstab.io.internal.text;

import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;

/** Reads sizes and indices. */
public final class Integers {
  /** Stands for every larger number, and is beyond every limit. */
  private static final long HUGE = 100_000_000_000_000_000L;

  private Integers() {}

  /** Reads the next token of the line. */
  public static long next(Lines lines, String what) throws MatrixFormatException {
    if (!lines.hasToken()) {
      throw lines.refusal(what + " is missing" + cutShort(lines));
    }
    byte[] text = lines.text;
    int p = lines.position;
    long value = 0;
    for (int digit; (digit = text[p] - '0') >= 0 && digit <= 9 && value < HUGE; p++) {
      value = 10 * value + digit;
    }
    if (!Lines.endsToken(text[p])) {
      value = parse(lines.token(), lines, what);
      p = Lines.tokenEnd(text, p);
    }
    lines.position = p;
    return value;
  }

  /** Takes a sign, and the 3.0000000e+00 that MATLAB and NumPy write for a whole number. */
  public static long parse(String token, Lines lines, String what) throws MatrixFormatException {
    if (token.length() <= Limits.TOKEN && token.matches("[+-]?\\d+(\\.\\d*([eEdD][+-]?\\d+)?)?")) {
      double value = Double.parseDouble(token.replace('d', 'e').replace('D', 'e'));
      if (value == Math.rint(value)) {
        return (long) value;
      }
    }
    String hint = token.contains(",") ? "; separate numbers by blanks, with no comma" : "";
    throw lines.refusal(what + " must be a whole number, but is " + Lines.quote(token) + hint);
  }

  /** Checks an index that counts from 1, and returns it counting from 0. */
  public static int index(long value, int size, Lines lines, String what)
      throws MatrixFormatException {
    if (value < 1 || value > size) {
      String hint = value == 0 ? "; the file looks 0-based, but indices must count from 1" : "";
      throw lines.refusal(what + " " + show(value) + " is out of range 1.." + size + hint);
    }
    return (int) value - 1;
  }

  /** Checks a declared count against its limit. */
  public static int count(long value, int limit, Lines lines, String what)
      throws MatrixFormatException {
    return lines.source.count(value, limit, what, lines.number);
  }

  public static String cutShort(Lines lines) {
    return lines.atAbruptEnd() ? "; the file looks truncated" : "";
  }

  public static String show(long value) {
    return value == Long.MAX_VALUE ? "over " + HUGE : Long.toString(value);
  }
}
