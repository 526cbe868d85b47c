package org.mlstab.kernel.residual;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/**
 * A sum of products of decimals, without round-off. It serves every field, since each can write its
 * scalars as exact decimals. Only the columns in use are stored, so wide gaps cost nothing.
 */
final class ExactDecimalSum {
  private static final int DIGITS = 6;
  private static final long BASE = 1_000_000;

  /** So many columns hold the digits of a double. */
  private static final int LEADING_COLUMNS = 4;

  /** Column k weighs BASEᵏ. */
  private final TreeMap<Long, Long> columns = new TreeMap<>();

  /** The number ±Σ limbs[k]·BASE^(lowest + k). */
  static final class Decimal {
    static final Decimal ONE = new Decimal("1");

    private final int sign;
    private final long lowest;
    private final long[] limbs;

    Decimal(String text) {
      int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
      long exponent = mark < 0 ? 0 : Long.parseLong(text.substring(mark + 1));
      StringBuilder digits = new StringBuilder();
      boolean fraction = false;
      for (int i = 0; i < (mark < 0 ? text.length() : mark); i++) {
        char c = text.charAt(i);
        fraction |= c == '.';
        if (c >= '0' && c <= '9') {
          digits.append(c);
          exponent -= fraction ? 1 : 0;
        }
      }
      digits.append("0".repeat(Math.floorMod(exponent, DIGITS)));
      sign = text.startsWith("-") ? -1 : 1;
      lowest = Math.floorDiv(exponent, DIGITS);
      limbs = new long[(digits.length() + DIGITS - 1) / DIGITS];
      for (int k = 0, end = digits.length(); k < limbs.length; k++, end -= DIGITS) {
        limbs[k] = Long.parseLong(digits, Math.max(0, end - DIGITS), end, 10);
      }
    }
  }

  /** A sum to about 15 digits: leading·10^exponent. */
  record Rounded(double leading, long exponent) {
    Magnitude magnitude() {
      return Magnitude.of(leading).times(Magnitude.powerOfTen(exponent));
    }

    /** Returns the nearest scalar, or throws an {@link ArithmeticException} if there is none. */
    <T> T in(Field<T> field) {
      return field.parse(String.format(Locale.ROOT, "%.17fe%d", leading, exponent));
    }
  }

  /** Adds sign·a·b. */
  void add(int sign, Decimal a, Decimal b) {
    long[] product = new long[a.limbs.length + b.limbs.length];
    for (int i = 0; i < a.limbs.length; i++) {
      for (int j = 0; j < b.limbs.length; j++) {
        product[i + j] += a.limbs[i] * b.limbs[j];
      }
    }
    long carry = 0;
    for (int k = 0; k < product.length; k++) {
      carry += product[k];
      if (carry % BASE != 0) {
        columns.merge(a.lowest + b.lowest + k, sign * a.sign * b.sign * (carry % BASE), Long::sum);
      }
      carry /= BASE;
    }
  }

  /** Returns the sum, which is zero only if the exact one is, and starts again from zero. */
  Rounded take() {
    // With digits of either sign no borrow crosses a gap, and the top one sets the size.
    TreeMap<Long, Long> digits = new TreeMap<>();
    while (!columns.isEmpty()) {
      Map.Entry<Long, Long> column = columns.pollFirstEntry();
      long carry = Math.floorDiv(column.getValue() + BASE / 2, BASE);
      if (column.getValue() != carry * BASE) {
        digits.put(column.getKey(), column.getValue() - carry * BASE);
      }
      if (carry != 0) {
        columns.merge(column.getKey() + 1, carry, Long::sum);
      }
    }
    long top = digits.isEmpty() ? 0 : digits.lastKey();
    double leading = 0;
    for (long k = top - LEADING_COLUMNS + 1; k <= top; k++) {
      leading = leading / BASE + (double) digits.getOrDefault(k, 0L);
    }
    return new Rounded(leading, top * DIGITS);
  }
}
