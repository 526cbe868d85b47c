package org.mlstab.real.doubles;

import static org.mlstab.kernel.Fma.fma;

import java.util.List;
import java.util.function.Consumer;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/**
 * Loops over ranges of arrays, from inclusive to exclusive. The output may be any input. These are
 * the scalar twins; {@code SimdDenseKernels} overrides each, and calls them for what is left over.
 */
public class DenseKernels implements LaneSums.Kernel {
  static final SimdWarmUp<DenseKernels> TWINS =
      new SimdWarmUp<>(
          new DenseKernels(),
          () -> Simd.load(DenseKernels.class, "SimdDenseKernels"),
          DenseKernels::drills);

  private static final int DRILL_LENGTH = 515;

  /** Sets out = a·u. */
  final void scale(double[] out, double a, double[] u, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * u[i];
    }
  }

  /** Sets out = base + a·u. */
  void add1(double[] out, double[] base, double a, double[] u, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = fma(a, u[i], base[i]);
    }
  }

  /** Sets out = base + c[j]·v[j] + c[j + 1]·v[j + 1]. */
  void add2(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    double c0 = c[j];
    double c1 = c[j + 1];
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    for (int i = from; i < to; i++) {
      out[i] = fma(c1, v1[i], fma(c0, v0[i], base[i]));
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
      out[i] = fma(c2, v2[i], fma(c1, v1[i], fma(c0, v0[i], base[i])));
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
      out[i] = fma(c3, v3[i], fma(c2, v2[i], fma(c1, v1[i], fma(c0, v0[i], base[i]))));
    }
  }

  /** Sets w += a·u and returns Σ w², summed as {@link LaneSums#dot} does. */
  double addThenSquares(double[] w, double a, double[] u, int from, int to, double[] lanes) {
    add1(w, w, a, u, from, to);
    return LaneSums.dot(this, w, w, from, to, lanes);
  }

  /** Sets w[at + k] += a·u[from + k] for k below length. */
  void addRun(double[] w, int at, double a, double[] u, int from, int length) {
    for (int k = 0; k < length; k++) {
      w[at + k] = fma(a, u[from + k], w[at + k]);
    }
  }

  private static List<Consumer<DenseKernels>> drills() {
    double[] x = new double[DRILL_LENGTH];
    double[][] v = {x, x, x, x};
    double[] lanes = new double[LaneSums.WIDTH];
    return List.of(
        kernels -> kernels.add1(x, x, 1, x, 0, x.length),
        kernels -> kernels.add2(x, x, lanes, v, 0, 0, x.length),
        kernels -> kernels.add3(x, x, lanes, v, 0, 0, x.length),
        kernels -> kernels.add4(x, x, lanes, v, 0, 0, x.length),
        kernels -> kernels.addThenSquares(x, 1, x, 0, x.length, lanes),
        kernels -> kernels.addRun(x, 0, 1, x, 0, x.length),
        kernels -> kernels.sumLanes(x, x, 0, lanes.length, x.length / lanes.length, lanes));
  }
}
