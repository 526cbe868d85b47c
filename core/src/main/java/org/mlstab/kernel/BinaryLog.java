package org.mlstab.kernel;

import java.util.stream.IntStream;

/**
 * Logarithms to base 2 that are multiples of 2⁻¹⁰, so that their sums are exact. They come from
 * tables, and so are quick and the same on every machine.
 */
public final class BinaryLog {
  private static final int GRID_BITS = 10;
  private static final int GRID = 1 << GRID_BITS;
  private static final int INDEX_BITS = 12;
  private static final int FRACTION_BITS = 52;

  private static final double[] LOGS =
      IntStream.rangeClosed(0, 1 << INDEX_BITS)
          .mapToDouble(k -> StrictMath.log1p((double) k / (1 << INDEX_BITS)) / StrictMath.log(2))
          .map(log -> Math.rint(log * GRID) / GRID)
          .toArray();

  private static final double[] POWERS =
      IntStream.range(0, GRID).mapToDouble(k -> StrictMath.pow(2, (double) k / GRID)).toArray();

  private BinaryLog() {}

  /** Returns log₂|x| within 2⁻¹⁰: −∞ for zero, and |x| if that is not finite. */
  public static double of(double x) {
    int exponent = Math.getExponent(x);
    if (exponent < Double.MIN_EXPONENT) {
      return x == 0 ? Double.NEGATIVE_INFINITY : of(x * 0x1p64) - 64;
    }
    if (exponent > Double.MAX_EXPONENT) {
      return Math.abs(x);
    }
    long fraction = Double.doubleToRawLongBits(x) & ((1L << FRACTION_BITS) - 1);
    return exponent + LOGS[(int) ((fraction >> (FRACTION_BITS - INDEX_BITS - 1)) + 1) >> 1];
  }

  /** Returns log₂√(x² + y²) likewise, without overflow or underflow. */
  public static double ofHypot(double x, double y) {
    double larger = Math.max(Math.abs(x), Math.abs(y));
    if (larger == 0 || !Double.isFinite(larger)) {
      return of(larger);
    }
    double ratio = Math.min(Math.abs(x), Math.abs(y)) / larger;
    double stretch = Math.sqrt(1 + ratio * ratio);
    return larger > 1 ? of(larger / 2 * stretch) + 1 : of(larger * 0x1p64 * stretch) - 64;
  }

  /** Returns 2 to a power that is such a logarithm and not positive; 0 below the normal range. */
  public static double power(double log) {
    if (log < Double.MIN_EXPONENT) {
      return 0;
    }
    int steps = (int) (log * GRID);
    long biased = (long) (steps >> GRID_BITS) + Double.MAX_EXPONENT;
    return POWERS[steps & (GRID - 1)] * Double.longBitsToDouble(biased << FRACTION_BITS);
  }
}
