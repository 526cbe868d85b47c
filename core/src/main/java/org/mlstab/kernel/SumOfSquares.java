package org.mlstab.kernel;

import org.mlstab.algebra.Magnitude;

/** Turns a fast sum of squares into a norm, starting again with scaling if it left the range. */
public final class SumOfSquares {
  private static final double SMALLEST_TRUSTED = 0x1p-900;

  private SumOfSquares() {}

  /** Returns whether a plain sum of squares lost nothing to overflow or underflow. */
  public static boolean isTrusted(double squares) {
    return squares >= SMALLEST_TRUSTED && Double.isFinite(squares);
  }

  /** Returns the norm of all entries of the arrays, given their plain sum of squares. */
  public static Magnitude norm(double squares, double[]... parts) {
    if (isTrusted(squares)) {
      return Magnitude.of(Math.sqrt(squares));
    }
    double largest = 0;
    for (double[] part : parts) {
      for (double entry : part) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return Magnitude.of(largest);
    }
    int exponent = Math.getExponent(largest);
    double factor = Math.scalb(1.0, -exponent);
    double scaled = 0;
    for (double[] part : parts) {
      for (double entry : part) {
        scaled += entry * factor * (entry * factor);
      }
    }
    return Magnitude.of(Math.sqrt(scaled), exponent);
  }
}
