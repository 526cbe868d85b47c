package org.mlstab.kernel;

import java.nio.charset.StandardCharsets;

/** Guards for fields that hand decimal text to a parser of Java literals. */
public final class DecimalText {
  private DecimalText() {}

  /** Refuses what Java accepts beyond decimals: NaN, Infinity, hexadecimal and type suffixes. */
  public static void check(byte[] text, int from, int to) {
    boolean plain = to > from && text[from] > ' ' && text[to - 1] >= '.' && text[to - 1] <= '9';
    for (int p = from + 1; plain && p < Math.min(to, from + 3); p++) {
      plain = text[p] != 'x' && text[p] != 'X';
    }
    if (!plain) {
      throw new NumberFormatException("'" + string(text, from, to) + "' is not a decimal number");
    }
  }

  /** Returns the exception for a value beyond a field's range. */
  public static ArithmeticException tooLarge(byte[] text, int from, int to, String field) {
    return new ArithmeticException(string(text, from, to) + " is too large for " + field);
  }

  private static String string(byte[] text, int from, int to) {
    return new String(text, from, to - from, StandardCharsets.ISO_8859_1);
  }
}
