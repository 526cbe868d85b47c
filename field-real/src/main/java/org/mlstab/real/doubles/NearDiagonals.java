package org.mlstab.real.doubles;

/**
 * Finishes a slice of a substitution with the diagonals that couple its own rows. Rows run from i
 * by {@code step}, and row k's coefficient for the row d before it is at {@code at + 4·(d − 1) +
 * k}.
 *
 * <p>An entry before the slice is read only under a nonzero coefficient: it may not exist, or
 * belong to a thread that has not written it yet.
 */
final class NearDiagonals {
  private NearDiagonals() {}

  static void one(double[] v, int at, double[] x, int i, int step) {
    double x0 = v[at] == 0 ? x[i] : Math.fma(v[at], x[i - step], x[i]);
    double x1 = Math.fma(v[at + 1], x0, x[i + step]);
    double x2 = Math.fma(v[at + 2], x1, x[i + 2 * step]);
    double x3 = Math.fma(v[at + 3], x2, x[i + 3 * step]);
    x[i] = x0;
    x[i + step] = x1;
    x[i + 2 * step] = x2;
    x[i + 3 * step] = x3;
  }

  static void three(double[] v, int at, double[] x, int i, int step) {
    double back1 = v[at] == 0 && v[at + 5] == 0 && v[at + 10] == 0 ? 0 : x[i - step];
    double back2 = v[at + 4] == 0 && v[at + 9] == 0 ? 0 : x[i - 2 * step];
    double back3 = v[at + 8] == 0 ? 0 : x[i - 3 * step];
    double x0 = row(v, at, x[i], back1, back2, back3);
    double x1 = row(v, at + 1, x[i + step], x0, back1, back2);
    double x2 = row(v, at + 2, x[i + 2 * step], x1, x0, back1);
    double x3 = row(v, at + 3, x[i + 3 * step], x2, x1, x0);
    x[i] = x0;
    x[i + step] = x1;
    x[i + 2 * step] = x2;
    x[i + 3 * step] = x3;
  }

  private static double row(
      double[] v, int at, double far, double back1, double back2, double back3) {
    return Math.fma(v[at], back1, Math.fma(v[at + 4], back2, Math.fma(v[at + 8], back3, far)));
  }
}
