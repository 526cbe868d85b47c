package org.mlstab.real.dd;

/**
 * The errors of single operations. A running sum (s, t) takes a product p by s' = s + p and t +=
 * ofAddedProduct(s, …, s'), and is normalised only at the end.
 */
final class RoundOff {
  private RoundOff() {}

  /** Returns a + b − sum exactly, where sum is a + b rounded. */
  static double ofSum(double a, double b, double sum) {
    double back = a - sum;
    return (a - (sum + back)) + (b + back);
  }

  /** Returns (aHi + aLo)·(bHi + bLo) − product less aLo·bLo, where product is aHi·bHi rounded. */
  static double ofProduct(double aHi, double aLo, double bHi, double bLo, double product) {
    return Math.fma(aLo, bHi, Math.fma(aHi, bLo, Math.fma(aHi, bHi, -product)));
  }

  /** Returns s + (aHi + aLo)·(bHi + bLo) − sum less aLo·bLo, where sum is s + aHi·bHi in double. */
  static double ofAddedProduct(
      double s, double aHi, double aLo, double bHi, double bLo, double sum) {
    double back = s - sum;
    return (s - (sum + back)) + Math.fma(aLo, bHi, Math.fma(aHi, bLo, Math.fma(aHi, bHi, back)));
  }
}
