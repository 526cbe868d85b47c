package org.mlstab.real.dd;

/**
 * The errors of single operations. A running sum (s, t) takes a product p by s' = s + p and t +=
 * ofSum(s, p, s') + ofProduct(…, p), and is normalised only at the end.
 */
final class RoundOff {
  private RoundOff() {}

  /** Returns a + b − sum exactly, where sum is a + b rounded. */
  static double ofSum(double a, double b, double sum) {
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }

  /** Returns (aHi + aLo)·(bHi + bLo) − product less aLo·bLo, where product is aHi·bHi rounded. */
  static double ofProduct(double aHi, double aLo, double bHi, double bLo, double product) {
    return Math.fma(aLo, bHi, Math.fma(aHi, bLo, Math.fma(aHi, bHi, -product)));
  }
}
