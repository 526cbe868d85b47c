package org.mlstab.decimal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * An array of decimals in primitive storage. Entry i is Σₖ limbₖ·10^(8·(exponent[i] + k)) over k
 * &lt; length[i]. Its limbs share its sign, and the first and last are not zero. Unlike
 * BigDecimal's binary digits, these round without a long division.
 */
final class Limbs {
  static final int DIGITS = 8;
  static final int BASE = 100_000_000;
  static final int[] POWERS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, BASE};

  /** The entries of a matrix are mostly short, so the room per entry grows only on demand. */
  private static final int FIRST_STRIDE = 4;

  private static final int MAX_EXPONENT = Integer.MAX_VALUE / DIGITS - 1000;
  private static final BigInteger BASE_SQUARED = BigInteger.valueOf((long) BASE * BASE);

  final MathContext context;
  final int[] length;
  final int[] exponent;

  /** Entry i starts at i·stride. */
  int[] limbs;

  int stride;

  Limbs(MathContext context, int size) {
    this.context = context;
    this.length = new int[size];
    this.exponent = new int[size];
    this.stride = Math.min(FIRST_STRIDE, width(context));
    this.limbs = new int[size * stride];
  }

  /** Returns the most limbs that a rounded value spans. */
  static int width(MathContext context) {
    return (context.getPrecision() + DIGITS - 2) / DIGITS + 1;
  }

  /** Returns an entry with no trailing zeros, except those of an integer within the precision. */
  BigDecimal get(int i) {
    if (length[i] == 0) {
      return BigDecimal.ZERO;
    }
    int first = limbs[i * stride];
    int zeros = 0;
    for (; first % 10 == 0; first /= 10) {
      zeros++;
    }
    int scale = -(DIGITS * exponent[i] + zeros);
    long upper = pair(i, 1);
    int shift = POWERS[DIGITS - zeros];
    BigDecimal value =
        length[i] <= 3 && Math.abs((double) upper * shift) < 1e18
            ? BigDecimal.valueOf(upper * shift + first, scale)
            : new BigDecimal(
                upperLimbs(i).multiply(BigInteger.valueOf(shift)).add(BigInteger.valueOf(first)),
                scale);
    boolean whole =
        value.scale() < 0 && value.precision() - value.scale() <= context.getPrecision();
    return whole ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
  }

  /** Returns the integer made of all limbs but the first. */
  private BigInteger upperLimbs(int i) {
    int top = length[i] / 2 * 2 - 1;
    BigInteger result = BigInteger.valueOf(pair(i, top));
    for (int k = top - 2; k > 0; k -= 2) {
      result = result.multiply(BASE_SQUARED).add(BigInteger.valueOf(pair(i, k)));
    }
    return result;
  }

  /** Returns the integer made of limbs k and k + 1. */
  long pair(int i, int k) {
    return (long) limb(i, k + 1) * BASE + limb(i, k);
  }

  /** Returns limb k of entry i, which is zero beyond its ends. */
  int limb(int i, int k) {
    return k < 0 || k >= length[i] ? 0 : limbs[i * stride + k];
  }

  /** Sets an entry, rounding it to the precision. */
  void set(int i, BigDecimal unrounded) {
    BigDecimal value = unrounded.round(context);
    long power = -(long) value.scale();
    BigInteger whole =
        value.unscaledValue().abs().multiply(Decimals.tenTo(Math.floorMod(power, DIGITS)));
    byte[] bytes = whole.toByteArray();
    long[] words = new long[(bytes.length + 3) / 4];
    for (int k = 0; k < bytes.length; k++) {
      words[k / 4] |= (bytes[bytes.length - 1 - k] & 0xFFL) << (Byte.SIZE * (k % 4));
    }
    // 2³² is below 10¹⁰, so four words fill at most five limbs.
    long[] digits = new long[words.length * 5 / 4 + 1];
    int count = 0;
    for (int top = words.length - 1; top >= 0; top -= words[top] == 0 ? 1 : 0) {
      long rest = 0;
      for (int k = top; k >= 0; k--) {
        long current = rest << Integer.SIZE | words[k];
        words[k] = current / BASE;
        rest = current % BASE;
      }
      digits[count++] = rest;
    }
    store(i, digits, 0, count - 1, (int) Math.floorDiv(power, DIGITS), value.signum());
  }

  /** Sets entry i to sign·Σ digits[k]·10^(8·(origin + k)) over first ≤ k ≤ last, which must fit. */
  void store(int i, long[] digits, int first, int last, int origin, int sign) {
    int low = first;
    int high = last;
    while (low <= high && digits[low] == 0) {
      low++;
    }
    while (low <= high && digits[high] == 0) {
      high--;
    }
    int count = Math.max(0, high - low + 1);
    if (count > 0 && Math.abs(origin + low) > MAX_EXPONENT) {
      throw new ArithmeticException("a decimal exponent is out of range");
    }
    makeRoom(count);
    for (int k = 0; k < count; k++) {
      limbs[i * stride + k] = sign * (int) digits[low + k];
    }
    length[i] = count;
    exponent[i] = origin + low;
  }

  /** Sets entry i to an entry of an array that has the same precision. */
  void copy(int i, Limbs source, int j) {
    makeRoom(source.length[j]);
    System.arraycopy(source.limbs, j * source.stride, limbs, i * stride, source.length[j]);
    length[i] = source.length[j];
    exponent[i] = source.exponent[j];
  }

  private void makeRoom(int count) {
    if (count > stride) {
      int wider = Math.max(count, Math.min(width(context), 4 * stride));
      int[] moved = new int[length.length * wider];
      for (int i = 0; i < length.length; i++) {
        System.arraycopy(limbs, i * stride, moved, i * wider, length[i]);
      }
      limbs = moved;
      stride = wider;
    }
  }
}
