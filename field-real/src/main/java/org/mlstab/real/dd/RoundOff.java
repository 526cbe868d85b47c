package org.mlstab.real.dd;

import static org.mlstab.kernel.Fma.fma;

import org.mlstab.kernel.Fma;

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
    return fma(aLo, bHi, fma(aHi, bLo, Fma.exactProductPlus(aHi, bHi, -product)));
  }

  /** Returns s + (aHi + aLo)·(bHi + bLo) − sum less aLo·bLo, where sum is s + aHi·bHi in double. */
  static double ofAddedProduct(
      double s, double aHi, double aLo, double bHi, double bLo, double sum) {
    double back = s - sum;
    return (s - (sum + back)) + fma(aLo, bHi, fma(aHi, bLo, Fma.exactProductPlus(aHi, bHi, back)));
  }
}
