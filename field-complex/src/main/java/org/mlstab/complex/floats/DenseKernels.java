package org.mlstab.complex.floats;

import static org.mlstab.kernel.Fma.fma;

import java.util.List;
import java.util.function.Consumer;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/** Plain loops over complex floats. {@code SimdDenseKernels} calls them for what it leaves over. */
public class DenseKernels {
  /** The sums that an inner product keeps, whatever the vector width. */
  static final int LANES = 16;

  static final SimdWarmUp<DenseKernels> TWINS =
      new SimdWarmUp<>(
          new DenseKernels(),
          () -> Simd.load(DenseKernels.class, "SimdDenseKernels"),
          DenseKernels::drills);

  private static final int DRILL_LENGTH = 515;

  /** Sets out = a·u. */
  final void scale(FloatParts out, float aRe, float aIm, FloatParts u, int from, int to) {
    for (int i = from; i < to; i++) {
      out.set(i, aRe * u.re[i] - aIm * u.im[i], aRe * u.im[i] + aIm * u.re[i]);
    }
  }

  /** Sets out[at + k] = base[at + k] + a·u[from + k] for k below length. */
  void add(
      FloatParts out,
      FloatParts base,
      int at,
      float aRe,
      float aIm,
      FloatParts u,
      int from,
      int length) {
    for (int k = 0; k < length; k++) {
      float uRe = u.re[from + k];
      float uIm = u.im[from + k];
      out.re[at + k] = fma(-aIm, uIm, fma(aRe, uRe, base.re[at + k]));
      out.im[at + k] = fma(aIm, uRe, fma(aRe, uIm, base.im[at + k]));
    }
  }

  /** Adds each conj(u[i])·v[i] to lane (i − from) mod {@link #LANES}. */
  void dot(FloatParts u, FloatParts v, int from, int to, FloatParts lanes) {
    for (int i = from; i < to; i++) {
      lanes.addProduct((i - from) & (LANES - 1), u.re[i], -u.im[i], v.re[i], v.im[i]);
    }
  }

  private static List<Consumer<DenseKernels>> drills() {
    FloatParts x = new FloatParts(DRILL_LENGTH);
    FloatParts lanes = new FloatParts(LANES);
    return List.of(
        kernels -> kernels.add(x, x, 0, 1, 1, x, 0, DRILL_LENGTH),
        kernels -> kernels.dot(x, x, 0, DRILL_LENGTH, lanes));
  }
}
