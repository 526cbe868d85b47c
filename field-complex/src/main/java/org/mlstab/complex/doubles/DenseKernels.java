package org.mlstab.complex.doubles;

import static org.mlstab.kernel.Fma.fma;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/**
 * Loops over ranges of entries, from inclusive to exclusive. The output may be any input. These are
 * the scalar twins; {@code SimdDenseKernels} overrides them, and calls them for what is left over.
 */
public class DenseKernels implements LaneSums.Kernel {
  static final SimdWarmUp<DenseKernels> TWINS =
      new SimdWarmUp<>(
          new DenseKernels(),
          () -> Simd.load(DenseKernels.class, "SimdDenseKernels"),
          DenseKernels::drills);

  private static final int DRILL_LENGTH = 259;

  /** Sets out = a·u. */
  final void scale(Parts out, Complex a, Parts u, int from, int to) {
    double aRe = a.real();
    double aIm = a.imag();
    for (int i = from; i < to; i++) {
      double re = aRe * u.re[i] - aIm * u.im[i];
      out.im[i] = aRe * u.im[i] + aIm * u.re[i];
      out.re[i] = re;
    }
  }

  /** Sets out = base + a·u. */
  void add1(Parts out, Parts base, Complex a, Parts u, int from, int to) {
    double aRe = a.real();
    double aIm = a.imag();
    for (int i = from; i < to; i++) {
      double re = fma(-aIm, u.im[i], fma(aRe, u.re[i], base.re[i]));
      out.im[i] = fma(aIm, u.re[i], fma(aRe, u.im[i], base.im[i]));
      out.re[i] = re;
    }
  }

  /** Sets out = base + a·u + b·v. */
  void add2(Parts out, Parts base, Complex a, Parts u, Complex b, Parts v, int from, int to) {
    double aRe = a.real();
    double aIm = a.imag();
    double bRe = b.real();
    double bIm = b.imag();
    for (int i = from; i < to; i++) {
      double re = fma(-aIm, u.im[i], fma(aRe, u.re[i], base.re[i]));
      double im = fma(aIm, u.re[i], fma(aRe, u.im[i], base.im[i]));
      re = fma(-bIm, v.im[i], fma(bRe, v.re[i], re));
      out.im[i] = fma(bIm, v.re[i], fma(bRe, v.im[i], im));
      out.re[i] = re;
    }
  }

  /** Sets w += a·u and returns Σ |w|², each part summed as {@link LaneSums#dot} does. */
  double addThenSquares(Parts w, Complex a, Parts u, int from, int to, double[] lanes) {
    add1(w, w, a, u, from, to);
    return LaneSums.dot(this, w.re, w.re, from, to, lanes)
        + LaneSums.dot(this, w.im, w.im, from, to, lanes);
  }

  /** Sets w[at + k] += a·u[from + k] for k below length. */
  void addRun(Parts w, int at, double aRe, double aIm, Parts u, int from, int length) {
    for (int k = 0; k < length; k++) {
      w.addProduct(at + k, aRe, aIm, u.re[from + k], u.im[from + k]);
    }
  }

  private static List<Consumer<DenseKernels>> drills() {
    Parts x = new Parts(DRILL_LENGTH);
    double[] lanes = new double[LaneSums.WIDTH];
    return List.of(
        kernels -> kernels.add1(x, x, Complex.I, x, 0, DRILL_LENGTH),
        kernels -> kernels.add2(x, x, Complex.I, x, Complex.I, x, 0, DRILL_LENGTH),
        kernels -> kernels.addThenSquares(x, Complex.I, x, 0, DRILL_LENGTH, LaneSums.lanes()),
        kernels -> kernels.addRun(x, 0, 1, 1, x, 0, DRILL_LENGTH),
        kernels ->
            kernels.sumLanes(x.re, x.im, 0, lanes.length, DRILL_LENGTH / lanes.length, lanes));
  }
}
