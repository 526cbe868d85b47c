package org.mlstab.kernel;

/** The rounding errors behind residuals in twice the working precision. */
public final class Compensated {
  private Compensated() {}

  /** Returns what {@code sum + a * b} loses by rounding twice, itself within u² times the terms. */
  public static double errorOfAddingProduct(double sum, double a, double b) {
    double next = sum + a * b;
    double back = sum - next;
    return sum - (next + back) + Fma.exactProductPlus(a, b, back);
  }
}
