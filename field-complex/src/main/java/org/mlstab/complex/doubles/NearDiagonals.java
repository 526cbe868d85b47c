package org.mlstab.complex.doubles;

/**
 * Finishes a slice of a substitution with the diagonals that couple its own rows. Rows run from i
 * by {@code step}, and row k's coefficient for the row d before it is at {@code at + 8·(d − 1) +
 * k}.
 *
 * <p>An entry before the slice is read only under a nonzero coefficient: it may not exist, or
 * belong to a thread that has not written it yet.
 */
final class NearDiagonals {
  private NearDiagonals() {}

  static void one(double[] v, int at, Parts x, int i, int step) {
    boolean coupled = v[at] != 0 || v[at + 4] != 0;
    double re = coupled ? x.re[i - step] : 0;
    double im = coupled ? x.im[i - step] : 0;
    for (int k = 0; k < 4; k++) {
      int j = i + k * step;
      double nextRe = Math.fma(-v[at + 4 + k], im, Math.fma(v[at + k], re, x.re[j]));
      im = Math.fma(v[at + 4 + k], re, Math.fma(v[at + k], im, x.im[j]));
      re = nextRe;
      x.re[j] = re;
      x.im[j] = im;
    }
  }

  static void three(double[] v, int at, Parts x, int i, int step) {
    for (int k = 0; k < 4; k++) {
      int j = i + k * step;
      for (int d = 3; d >= 1; d--) {
        int q = at + 8 * (d - 1) + k;
        if (v[q] != 0 || v[q + 4] != 0) {
          x.addProduct(j, v[q], v[q + 4], x.re[j - d * step], x.im[j - d * step]);
        }
      }
    }
  }
}
