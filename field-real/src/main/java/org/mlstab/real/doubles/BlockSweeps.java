package org.mlstab.real.doubles;

import static org.mlstab.kernel.Fma.fma;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/**
 * Substitutions with triangles of block columns. The SIMD twin rounds alike. The inner loops end on
 * !=, or the JIT would split their few turns into three loops.
 */
public class BlockSweeps {
  static final SimdWarmUp<BlockSweeps> TWINS =
      new SimdWarmUp<>(
          new BlockSweeps(),
          () ->
              Simd.doubleBits() < 256
                  ? Optional.empty()
                  : Simd.load(BlockSweeps.class, "SimdBlockSweeps"),
          BlockSweeps::drills);

  private static final int DRILLED_ROWS = 32;

  /** Sets x = (I + L)⁻¹·D⁻¹·b, given the blocks of D⁻¹ by columns. */
  void forward(int[] first, int[] column, double[] v, double[] d, double[] b, double[] x) {
    int t = 0;
    for (int k = 1; k < first.length; k++) {
      int i = 3 * k - 3;
      double s0 = rowDot(d, 3 * i, b[i], b[i + 1], b[i + 2]);
      double s1 = rowDot(d, 3 * i + 1, b[i], b[i + 1], b[i + 2]);
      double s2 = rowDot(d, 3 * i + 2, b[i], b[i + 1], b[i + 2]);
      for (int last = first[k]; t != last; t++) {
        double known = -x[column[t]];
        s0 = fma(v[3 * t], known, s0);
        s1 = fma(v[3 * t + 1], known, s1);
        s2 = fma(v[3 * t + 2], known, s2);
      }
      x[i] = s0;
      x[i + 1] = s1;
      x[i + 2] = s2;
    }
  }

  /** Sets x = (I + U)⁻¹·x. */
  void backward(int[] first, int[] column, double[] v, double[] x) {
    int t = first[first.length - 1] - 1;
    for (int k = first.length - 2; k >= 0; k--) {
      int i = 3 * k;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      for (int last = first[k] - 1; t != last; t--) {
        double known = x[column[t]];
        s0 = fma(v[3 * t], known, s0);
        s1 = fma(v[3 * t + 1], known, s1);
        s2 = fma(v[3 * t + 2], known, s2);
      }
      x[i] -= s0;
      x[i + 1] -= s1;
      x[i + 2] -= s2;
    }
  }

  /** Returns the row that starts at p, of a block stored by columns, times (x, y, z). */
  static double rowDot(double[] a, int p, double x, double y, double z) {
    return fma(a[p + 6], z, fma(a[p + 3], y, a[p] * x));
  }

  /** The rows have from none to seven terms, all zero. */
  private static List<Consumer<BlockSweeps>> drills() {
    int[] first = new int[DRILLED_ROWS + 1];
    IntStream.range(1, first.length).forEach(k -> first[k] = first[k - 1] + k % 8);
    int[] column = new int[first[DRILLED_ROWS]];
    double[] v = new double[3 * column.length + 1];
    double[] d = new double[9 * DRILLED_ROWS + 1];
    double[] x = new double[3 * DRILLED_ROWS];
    return List.of(
        sweeps -> sweeps.forward(first, column, v, d, x, x),
        sweeps -> sweeps.backward(first, column, v, x));
  }
}
