package org.mlstab.real;

/**
 * A binary floating-point format with subnormals, whose numbers are all doubles.
 *
 * @param largest the largest finite number
 * @param infinity what stands for a value beyond that: infinity, or NaN in a format without one
 * @param saturates whether arithmetic stops at the largest finite number instead
 */
record BinaryFormat(
    String name, int bits, int minExponent, double largest, double infinity, boolean saturates) {
  static final BinaryFormat DOUBLE = ieee("double", 53, 11);

  /** Picks one of the two numbers around a result, by magnitude. */
  interface Rule {
    Rule NEAREST_EVEN =
        (below, fraction, excess) ->
            fraction > 0.5 || (fraction == 0.5 && (excess > 0 || (excess == 0 && below % 2 == 1)));
    Rule TOWARD_ZERO = (below, fraction, excess) -> false;
    Rule AWAY_FROM_ZERO = (below, fraction, excess) -> true;

    /**
     * Returns whether below + fraction + excess, in units of the last place and not an integer,
     * rounds up. The excess is what a double could not hold.
     */
    boolean roundsUp(long below, double fraction, double excess);

    /** Runs work so that it changes no later choice. */
    default void runAside(Runnable work) {
      work.run();
    }
  }

  /** Results this many bits below the last place all round alike. */
  private static final int NEGLIGIBLE = 200;

  /** Returns the format with an exponent of this many bits, biased as in IEEE 754. */
  static BinaryFormat ieee(String name, int bits, int exponentBits) {
    int maxExponent = (1 << (exponentBits - 1)) - 1;
    double largest = scalb(2 - scalb(1.0, 1 - bits), maxExponent);
    return new BinaryFormat(name, bits, 1 - maxExponent, largest, Double.POSITIVE_INFINITY, false);
  }

  BinaryFormat saturating(boolean stops) {
    return new BinaryFormat(name, bits, minExponent, largest, infinity, stops);
  }

  /**
   * Rounds (hi + lo)·2^scale once. Here hi is the double nearest to hi + lo, and lo need be right
   * only in sign and roughly in size.
   */
  double round(double hi, double lo, long scale, Rule rule) {
    if (hi == 0 || !Double.isFinite(hi)) {
      return Double.isInfinite(hi) ? Math.copySign(infinity, hi) : hi;
    }
    double size = Math.abs(hi);
    double tail = hi < 0 ? -lo : lo;
    int own = exponent(tail < 0 ? Math.nextDown(size) : size);
    if (own + scale > Math.getExponent(largest)) {
      return overflow(hi, rule);
    }
    int lastPlace = (int) Math.max(own + scale, minExponent) - bits + 1;
    int shift = (int) Math.max(scale - lastPlace, -own - NEGLIGIBLE);
    double units = scalb(size, shift);
    long below = (long) (tail < 0 ? Math.nextDown(units) : units);
    double fraction = units - (double) below;
    double excess =
        tail == 0
            ? 0
            : Math.copySign(Math.max(scalb(Math.abs(tail), shift), Double.MIN_NORMAL), tail);
    boolean up = (fraction != 0 || excess != 0) && rule.roundsUp(below, fraction, excess);
    double result = scalb((double) (up ? below + 1 : below), lastPlace);
    return result > largest ? overflow(hi, rule) : Math.copySign(result, hi);
  }

  /** As {@link Math#scalb(double, int)}, which loops. */
  static double scalb(double value, int power) {
    return Math.abs(power) < Double.MAX_EXPONENT
        ? value * Double.longBitsToDouble((long) (power + Double.MAX_EXPONENT) << 52)
        : Math.scalb(value, power);
  }

  private double overflow(double sign, Rule rule) {
    return Math.copySign(saturates || rule == Rule.TOWARD_ZERO ? largest : infinity, sign);
  }

  private static int exponent(double size) {
    return size < Double.MIN_NORMAL ? Math.getExponent(size * 0x1p64) - 64 : Math.getExponent(size);
  }

  /** Returns whether a double is one of the format's normal numbers. */
  boolean holdsAsNormal(double value) {
    int exponent = Math.getExponent(value);
    long dropped = (1L << (53 - bits)) - 1;
    return exponent >= minExponent
        && Math.abs(value) <= largest
        && (Double.doubleToRawLongBits(value) & dropped) == 0;
  }
}
