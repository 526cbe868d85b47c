package org.mlstab.real.dd;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * The exact sum of products of doubles, in a fixed-point register wide enough for all of them.
 * Reusable; not thread-safe.
 */
public final class ExactSum {
  private static final int DIGIT = 32;
  private static final long MASK = (1L << DIGIT) - 1;
  private static final int FRACTION_BITS = 52;
  private static final int LOWEST_BIT = Double.MIN_EXPONENT - FRACTION_BITS;

  /** Digit k weighs 2^(32k + ORIGIN). The room below the least product is for subtracted parts. */
  private static final int ORIGIN = 2 * LOWEST_BIT - 2 * DIGIT;

  /** Each product adds less than 2³³ to a digit. */
  private static final int PRODUCTS_PER_CARRY = 1 << 28;

  private static final int HEADROOM = 900;

  private final long[] digits = new long[140];
  private int low = digits.length;
  private int high = -1;
  private int uncarried;
  private double notFinite;

  /** The sum as (hi + lo)·2^scale: hi is nearest, and lo has 53 more bits and the right sign. */
  public record Parts(double hi, double lo, int scale) {}

  /** Adds a·b. */
  public void add(double a, double b) {
    if (!Double.isFinite(a) || !Double.isFinite(b)) {
      notFinite += a * b;
    } else if (a != 0 && b != 0) {
      long sign = (Double.doubleToRawLongBits(a) ^ Double.doubleToRawLongBits(b)) >> 63 | 1;
      addScaled(significand(a), significand(b), lastBit(a) + lastBit(b), sign);
    }
  }

  /** Adds (aHi + aLo)·(bHi + bLo). */
  public void add(double aHi, double aLo, double bHi, double bLo) {
    add(aHi, bHi);
    add(aHi, bLo);
    add(aLo, bHi);
    add(aLo, bLo);
  }

  private void addScaled(long a, long b, int exponent, long sign) {
    int at = (exponent - ORIGIN) / DIGIT;
    int shift = (exponent - ORIGIN) & (DIGIT - 1);
    long bottom = a * b;
    long top = Math.multiplyHigh(a, b);
    long d0 = (bottom & MASK) << shift;
    long d1 = (bottom >>> DIGIT) << shift;
    long d2 = (top & MASK) << shift;
    long d3 = (top >>> DIGIT) << shift;
    digits[at] += sign * (d0 & MASK);
    digits[at + 1] += sign * ((d0 >>> DIGIT) + (d1 & MASK));
    digits[at + 2] += sign * ((d1 >>> DIGIT) + (d2 & MASK));
    digits[at + 3] += sign * ((d2 >>> DIGIT) + (d3 & MASK));
    digits[at + 4] += sign * (d3 >>> DIGIT);
    low = Math.min(low, at);
    high = Math.max(high, at + 4);
    if (++uncarried == PRODUCTS_PER_CARRY) {
      carry();
    }
  }

  /** Returns the sum and starts again from zero. */
  public Parts take() {
    Parts result = new Parts(notFinite, 0, 0);
    carry();
    if (notFinite == 0 && high >= low) {
      // Scaled to lie near 2⁹⁰⁰, so that a far smaller lo keeps its bits.
      int scale = DIGIT * high + ORIGIN - HEADROOM;
      double hi = leading(scale);
      addScaled(significand(hi), 1, lastBit(hi) + scale, hi < 0 ? 1 : -1);
      carry();
      result = new Parts(hi, high >= low ? leading(scale) : 0, scale);
    }
    Arrays.fill(digits, Math.min(low, high + 1), high + 1, 0);
    low = digits.length;
    high = -1;
    notFinite = 0;
    return result;
  }

  /** As {@link #take}, rounded to a double-double that is zero only if the sum is. */
  public DD takeDoubleDouble() {
    Parts sum = take();
    double hi = Math.scalb(sum.hi(), sum.scale());
    return hi == 0 && sum.hi() != 0
        ? DD.of(Math.copySign(Double.MIN_VALUE, sum.hi()))
        : DD.ofSum(hi, Math.scalb(sum.lo(), sum.scale()));
  }

  /** Leaves digits in [−2³¹, 2³¹), so that the highest nonzero one has the sign of the sum. */
  private void carry() {
    long carry = 0;
    for (int k = low; k <= high || carry != 0; k++) {
      long total = digits[k] + carry;
      digits[k] = (int) total;
      carry = (total - digits[k]) >> DIGIT;
      high = Math.max(high, k);
    }
    while (high >= low && digits[high] == 0) {
      high--;
    }
    uncarried = 0;
  }

  /** Returns the double nearest to sum·2^−scale, or the least one if that underflows. */
  private double leading(int scale) {
    long head = digits[high];
    int k = high - 1;
    for (; Math.abs(head) < 1L << (DIGIT - 2); k--) {
      head = (head << DIGIT) + digit(k);
    }
    // Fill to 60 bits from the next digit; what remains then only decides the last, odd bit.
    int room = Math.max(0, Long.numberOfLeadingZeros(Math.abs(head)) - 4);
    long next = digit(k);
    long rest = next & (MASK >>> room);
    head = (head << room) + (next >> (DIGIT - room));
    for (int j = k - 1; rest == 0 && j >= low; j--) {
      rest = digits[j];
    }
    long odd = 2 * head + Long.signum(rest);
    double value = Math.scalb((double) odd, DIGIT * (k + 1) - room - 1 + ORIGIN - scale);
    return value == 0 ? Math.copySign(Double.MIN_VALUE, value) : value;
  }

  private long digit(int k) {
    return k < low ? 0 : digits[k];
  }

  private static long significand(double value) {
    long fraction = Double.doubleToRawLongBits(value) & ((1L << FRACTION_BITS) - 1);
    return Math.getExponent(value) < Double.MIN_EXPONENT
        ? fraction
        : fraction | 1L << FRACTION_BITS;
  }

  private static int lastBit(double value) {
    return Math.max(LOWEST_BIT, Math.getExponent(value) - FRACTION_BITS);
  }
}
