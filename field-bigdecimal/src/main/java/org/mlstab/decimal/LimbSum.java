package org.mlstab.decimal;

import static org.mlstab.decimal.Limbs.BASE;
import static org.mlstab.decimal.Limbs.DIGITS;
import static org.mlstab.decimal.Limbs.POWERS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Accumulates products exactly and rounds once. The sum lives in a window of uncarried columns
 * around its first term; a term far outside it is kept as a BigDecimal. Reusable; not thread-safe.
 */
final class LimbSum {
  /** A column holds this many products of limbs between carries, so no operand may be longer. */
  static final int CAPACITY = 400;

  /** Lent to each column, so that carries divide a positive number. */
  private static final long LOAN = 45_000_000_000L;

  /** Columns above the highest term, for carries and for the padding of short operands. */
  private static final int HEADROOM = 8;

  private final MathContext context;
  private final long[] columns;
  private final List<BigDecimal> distant = new ArrayList<>();

  /** Column k weighs 10^(8·(origin + k)); those outside low ≤ k ≤ high are zero. */
  private int origin;

  private int low = Integer.MAX_VALUE;
  private int high = -1;
  private int load;

  LimbSum(MathContext context) {
    this.context = context;
    this.columns = new long[8 * Limbs.width(context) + 64];
  }

  /** Adds sign·a[i]. */
  void add(int sign, Limbs a, int i) {
    int count = a.length[i];
    if (count == 0) {
      return;
    }
    int at = reserve(a.exponent[i], count, 1);
    if (at < 0) {
      distant.add(a.get(i).multiply(BigDecimal.valueOf(sign)));
      return;
    }
    for (int k = 0; k < count; k++) {
      columns[at + k] += (long) sign * a.limbs[i * a.stride + k];
    }
  }

  /** Adds sign·a[i]·b[j]. */
  void addProduct(int sign, Limbs a, int i, Limbs b, int j) {
    int m = a.length[i];
    int n = b.length[j];
    if (m == 0 || n == 0) {
      return;
    }
    int at = reserve(a.exponent[i] + b.exponent[j], m + n - 1, Math.min(m, n));
    if (at < 0) {
      distant.add(a.get(i).multiply(b.get(j)).multiply(BigDecimal.valueOf(sign)));
    } else if (m <= n) {
      convolve(sign, a.limbs, i * a.stride, m, b.limbs, j * b.stride, n, at);
    } else {
      convolve(sign, b.limbs, j * b.stride, n, a.limbs, i * a.stride, m, at);
    }
  }

  /**
   * Slides up to four limbs of the shorter operand along the longer, to touch columns less often.
   */
  private void convolve(long sign, int[] a, int aFrom, int m, int[] b, int bFrom, int n, int at) {
    for (int k = 0; k < m; k += 4) {
      long a0 = sign * a[aFrom + k];
      long a1 = k + 1 < m ? sign * a[aFrom + k + 1] : 0;
      if (k + 2 >= m) {
        slideTwo(a0, a1, b, bFrom, n, at + k);
      } else {
        long a3 = k + 3 < m ? sign * a[aFrom + k + 3] : 0;
        slideFour(a0, a1, sign * a[aFrom + k + 2], a3, b, bFrom, n, at + k);
      }
    }
  }

  private void slideTwo(long a0, long a1, int[] b, int from, int n, int at) {
    long next = 0;
    for (int k = 0; k < n; k++) {
      long limb = b[from + k];
      columns[at + k] += next + a0 * limb;
      next = a1 * limb;
    }
    columns[at + n] += next;
  }

  private void slideFour(long a0, long a1, long a2, long a3, int[] b, int from, int n, int at) {
    long next = 0;
    long second = 0;
    long third = 0;
    for (int k = 0; k < n; k++) {
      long limb = b[from + k];
      columns[at + k] += next + a0 * limb;
      next = second + a1 * limb;
      second = third + a2 * limb;
      third = a3 * limb;
    }
    columns[at + n] += next;
    columns[at + n + 1] += second;
    columns[at + n + 2] += third;
  }

  /** Returns the first column of a term, or −1 if it does not fit the window. */
  private int reserve(int exponent, int count, int products) {
    if (high < 0) {
      origin = exponent + count - columns.length / 2;
    }
    int at = exponent - origin;
    if (at < 0 || at + count > columns.length - HEADROOM) {
      return -1;
    }
    if (load + products > CAPACITY) {
      spread();
    }
    load += products;
    low = Math.min(low, at);
    high = Math.max(high, at + count - 1);
    return at;
  }

  /** Makes every column shorter than a limb, whatever its sign. */
  private void spread() {
    long carry = 0;
    for (int k = low; k <= high || carry != 0; k++) {
      long total = columns[k] + carry;
      carry = total / BASE;
      columns[k] = total % BASE;
      high = Math.max(high, k);
    }
    load = 0;
  }

  /** Sets result[i] to the rounded sum, and starts again from zero. */
  void roundInto(Limbs result, int i) {
    if (high < 0) {
      low = 0;
      high = 0;
    }
    int sign = carry();
    if (distant.isEmpty()) {
      int first = round(sign);
      result.store(i, columns, first, high, origin, sign);
    } else {
      for (int k = low; k <= high; k++) {
        distant.add(BigDecimal.valueOf(sign * columns[k], Math.multiplyExact(-DIGITS, origin + k)));
      }
      result.set(i, DecimalSum.round(distant, context));
      distant.clear();
    }
    Arrays.fill(columns, low, high + 1, 0);
    low = Integer.MAX_VALUE;
    high = -1;
    load = 0;
  }

  /** Returns the rounded sum, and starts again from zero. */
  BigDecimal take() {
    Limbs result = new Limbs(context, 1);
    roundInto(result, 0);
    return result.get(0);
  }

  /** Turns the columns into the limbs of |sum|, and returns its sign. */
  private int carry() {
    // The sum is below 10^(8·(high + 3)), so the carry out of two more columns is its sign.
    high += 2;
    long carry = LOAN;
    for (int k = low; k <= high; k++) {
      long total = columns[k] + LOAN * (BASE - 1) + carry;
      carry = total / BASE;
      columns[k] = total - carry * BASE;
    }
    int sign = carry < LOAN ? -1 : 1;
    if (sign < 0) {
      long borrow = 0;
      for (int k = low; k <= high; k++) {
        long limb = borrow - columns[k];
        borrow = limb >> (Long.SIZE - 1);
        columns[k] = limb + (borrow & BASE);
      }
    }
    while (high > low && columns[high] == 0) {
      high--;
    }
    return sign;
  }

  /** Rounds the limbs to the precision, and returns the lowest one that counts. */
  private int round(int sign) {
    int dropped = DIGITS * (high - low) + digitsOf(columns[high]) - context.getPrecision();
    if (dropped <= 0) {
      return low;
    }
    // The unit of the last place may be a whole limb, so that the first dropped digit is in this.
    int cut = low + (dropped - 1) / DIGITS;
    int unit = POWERS[(dropped - 1) % DIGITS + 1];
    int kept = (int) columns[cut] / unit;
    long rest = columns[cut] - (long) kept * unit;
    boolean more = false;
    for (int k = cut - 1; k >= low && !more; k--) {
      more = columns[k] != 0;
    }
    long excess = 4 * rest + (more ? 1 : 0);
    boolean odd = ((unit == BASE ? columns[cut + 1] : kept) & 1) != 0;
    boolean up = excess != 0 && roundsUp(excess - 2L * unit, odd, sign);
    columns[cut] += (up ? unit : 0) - rest;
    for (int k = cut; columns[k] == BASE; k++) {
      columns[k] = 0;
      columns[k + 1]++;
      high = Math.max(high, k + 1);
    }
    return cut;
  }

  private boolean roundsUp(long aboveHalf, boolean odd, int sign) {
    return switch (context.getRoundingMode()) {
      case HALF_EVEN -> aboveHalf + (odd ? 1 : 0) > 0;
      case HALF_UP -> aboveHalf >= 0;
      case HALF_DOWN -> aboveHalf > 0;
      case UP -> true;
      case DOWN -> false;
      case CEILING -> sign > 0;
      case FLOOR -> sign < 0;
      case UNNECESSARY -> throw new ArithmeticException("Rounding necessary");
    };
  }

  private static int digitsOf(long limb) {
    // 1233/4096 is just below log₁₀ 2.
    int guess = (Long.SIZE - Long.numberOfLeadingZeros(limb)) * 1233 >> 12;
    return guess + (limb >= POWERS[guess] ? 1 : 0);
  }
}
