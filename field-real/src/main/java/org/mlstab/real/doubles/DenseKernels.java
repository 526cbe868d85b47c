package org.mlstab.real.doubles;

import org.mlstab.kernel.Stripes;

/**
 * Loops over ranges of arrays, from inclusive to exclusive. The output may be any input. These are
 * the scalar twins; {@code SimdDenseKernels} overrides each, and calls them for what is left over.
 */
public class DenseKernels {
  /** Sets out = a·u. */
  void scale(double[] out, double a, double[] u, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * u[i];
    }
  }

  /** Sets out = base + a·u. */
  void add1(double[] out, double[] base, double a, double[] u, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Math.fma(a, u[i], base[i]);
    }
  }

  /** Sets out = base + c[j]·v[j] + c[j + 1]·v[j + 1]. */
  void add2(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    double c0 = c[j];
    double c1 = c[j + 1];
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    for (int i = from; i < to; i++) {
      out[i] = Math.fma(c1, v1[i], Math.fma(c0, v0[i], base[i]));
    }
  }

  /** Sets out = base + Σ c[k]·v[k] over three k from j. */
  void add3(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    double c0 = c[j];
    double c1 = c[j + 1];
    double c2 = c[j + 2];
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    double[] v2 = v[j + 2];
    for (int i = from; i < to; i++) {
      out[i] = Math.fma(c2, v2[i], Math.fma(c1, v1[i], Math.fma(c0, v0[i], base[i])));
    }
  }

  /** Sets out = base + Σ c[k]·v[k] over four k from j. */
  void add4(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    double c0 = c[j];
    double c1 = c[j + 1];
    double c2 = c[j + 2];
    double c3 = c[j + 3];
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    double[] v2 = v[j + 2];
    double[] v3 = v[j + 3];
    for (int i = from; i < to; i++) {
      out[i] =
          Math.fma(
              c3, v3[i], Math.fma(c2, v2[i], Math.fma(c1, v1[i], Math.fma(c0, v0[i], base[i]))));
    }
  }

  /** Returns Σ u·v. */
  double dot(double[] u, double[] v, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 = Math.fma(u[i], v[i], s0);
      s1 = Math.fma(u[i + 1], v[i + 1], s1);
      s2 = Math.fma(u[i + 2], v[i + 2], s2);
      s3 = Math.fma(u[i + 3], v[i + 3], s3);
    }
    for (; i < to; i++) {
      s0 = Math.fma(u[i], v[i], s0);
    }
    return s0 + s1 + (s2 + s3);
  }

  /** Sets out += a·u and returns Σ out². */
  double addThenSquare(double[] out, double a, double[] u, int from, int to) {
    add1(out, out, a, u, from, to);
    return dot(out, out, from, to);
  }

  /** See {@link Stripes.Kernel}. */
  void sumLanes(double[] v, double[] signs, int from, int stride, int rounds, double[] lanes) {
    Stripes.sumLanes(v, signs, from, stride, rounds, lanes);
  }

  /** Sets w[at + k] += a·u[from + k] for k below length. */
  void addRun(double[] w, int at, double a, double[] u, int from, int length) {
    for (int k = 0; k < length; k++) {
      w[at + k] = Math.fma(a, u[from + k], w[at + k]);
    }
  }
}
