package org.mlstab.real.floats;

import static org.mlstab.kernel.Fma.fma;

import java.util.List;
import java.util.function.Consumer;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/** Plain loops over floats. {@code SimdDenseKernels} calls them for what it leaves over. */
public class DenseKernels {
  /** The sums that an inner product keeps, whatever the vector width. */
  static final int LANES = 16;

  static final SimdWarmUp<DenseKernels> TWINS =
      new SimdWarmUp<>(
          new DenseKernels(),
          () -> Simd.load(DenseKernels.class, "SimdDenseKernels"),
          DenseKernels::drills);

  private static final int DRILL_LENGTH = 1027;

  /** Sets out = a·u. */
  final void scale(float[] out, float a, float[] u, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * u[i];
    }
  }

  /** Sets out[at + k] = base[at + k] + a·u[from + k] for k below length. */
  void add(float[] out, float[] base, int at, float a, float[] u, int from, int length) {
    for (int k = 0; k < length; k++) {
      out[at + k] = fma(a, u[from + k], base[at + k]);
    }
  }

  /** Adds each u[i]·v[i] to lane (i − from) mod {@link #LANES}. */
  void dot(float[] u, float[] v, int from, int to, float[] lanes) {
    for (int i = from; i < to; i++) {
      int lane = (i - from) & (LANES - 1);
      lanes[lane] = fma(u[i], v[i], lanes[lane]);
    }
  }

  private static List<Consumer<DenseKernels>> drills() {
    float[] x = new float[DRILL_LENGTH];
    float[] lanes = new float[LANES];
    return List.of(
        kernels -> kernels.add(x, x, 0, 1, x, 0, x.length),
        kernels -> kernels.dot(x, x, 0, x.length, lanes));
  }
}
