package org.mlstab.kernel;

/** The error-free transformation behind residuals in twice the working precision. */
public final class Compensated {
  private Compensated() {}

  /** Returns what {@code sum + a * b} loses by rounding the product and then the sum. */
  public static double errorOfAddingProduct(double sum, double a, double b) {
    double product = a * b;
    double next = sum + product;
    double added = next - sum;
    return sum - (next - added) + (product - added) + Math.fma(a, b, -product);
  }
}
