package org.mlstab.real.floats;

import static org.mlstab.kernel.Fma.fma;

import java.util.EnumSet;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.PrimitiveArrays;
import org.mlstab.kernel.slice.CompressedRows;
import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.slice.Terms;
import org.mlstab.kernel.slice.TrianglePacker;
import org.mlstab.real.doubles.RealTrianglePacker;

/** Plain loops on slices of floats, which round exactly as their SIMD twins do. */
public class FloatSliceKernels extends SliceKernels<float[], float[]> {
  FloatSliceKernels() {
    super(EnumSet.allOf(Form.class));
  }

  @Override
  public final float[] allocate(int length) {
    return new float[length];
  }

  @Override
  public final double[][] parts(float[] entries) {
    return new double[][] {PrimitiveArrays.widened(entries)};
  }

  @Override
  protected final float[] stored(double[] packed) {
    return PrimitiveArrays.rounded(packed);
  }

  @Override
  protected final CompressedRows<float[]> rows(Csr pattern, float[] values) {
    return new FloatRows(pattern, values);
  }

  @Override
  protected final TrianglePacker trianglePacker(Slices slices) {
    return new RealTrianglePacker(slices);
  }

  @Override
  protected int columns(Terms terms, float[] v, float[] x, float[] y, int from, int stop) {
    int t = terms.first[from];
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && !terms.isPlain(s); s += step) {
      float even0 = 0;
      float even1 = 0;
      float even2 = 0;
      float even3 = 0;
      float odd0 = 0;
      float odd1 = 0;
      float odd2 = 0;
      float odd3 = 0;
      for (int last = terms.end[s]; t < last; t += 2) {
        float even = x[terms.index[t]];
        float odd = x[terms.index[t + 1]];
        even0 = fma(v[4 * t], even, even0);
        even1 = fma(v[4 * t + 1], even, even1);
        even2 = fma(v[4 * t + 2], even, even2);
        even3 = fma(v[4 * t + 3], even, even3);
        odd0 = fma(v[4 * t + 4], odd, odd0);
        odd1 = fma(v[4 * t + 5], odd, odd1);
        odd2 = fma(v[4 * t + 6], odd, odd2);
        odd3 = fma(v[4 * t + 7], odd, odd3);
      }
      y[4 * s] = even0 + odd0;
      y[4 * s + 1] = even1 + odd1;
      y[4 * s + 2] = even2 + odd2;
      y[4 * s + 3] = even3 + odd3;
    }
    return s;
  }

  @Override
  protected int blocks(Terms terms, float[] v, float[] x, float[] y, int from, int stop) {
    int t = terms.first[from];
    for (int s = from, step = from < stop ? 1 : -1; s != stop; s += step) {
      float sum0 = 0;
      float sum1 = 0;
      float sum2 = 0;
      for (int last = terms.end[s]; t < last; t++) {
        int j = terms.index[t];
        int q = 9 * t;
        sum0 += fma(v[q + 6], x[j + 2], fma(v[q + 3], x[j + 1], v[q] * x[j]));
        sum1 += fma(v[q + 7], x[j + 2], fma(v[q + 4], x[j + 1], v[q + 1] * x[j]));
        sum2 += fma(v[q + 8], x[j + 2], fma(v[q + 5], x[j + 1], v[q + 2] * x[j]));
      }
      y[3 * s] = sum0;
      y[3 * s + 1] = sum1;
      y[3 * s + 2] = sum2;
    }
    return stop;
  }

  @Override
  protected int diagonals(
      int[] plan, float[] v, float[] x, float[] y, int row, int from, int stop) {
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      sumDiagonals(plan, v, s, 0, 0, 0, 0, 0, x, y, i);
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, float[] v, float[] x, int row, int from, int stop) {
    float carry = before(v[plan[3 * from + 2]], x, row - 1);
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      sumDiagonals(plan, v, s, 4, x[i], x[i + 1], x[i + 2], x[i + 3], x, x, i);
      carry = finish(v, plan[3 * s + 2], x[i], x[i + 1], x[i + 2], x[i + 3], x, i, 1, carry);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(int[] plan, float[] v, float[] x, int row, int from, int stop) {
    float carry = before(v[plan[3 * from + 2]], x, row + 4);
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      int q = plan[3 * s + 2];
      sumDiagonals(
          plan,
          v,
          s,
          8,
          x[i] * v[q + 4],
          x[i + 1] * v[q + 5],
          x[i + 2] * v[q + 6],
          x[i + 3] * v[q + 7],
          x,
          x,
          i);
      carry = finish(v, q, x[i + 3], x[i + 2], x[i + 1], x[i], x, i + 3, -1, carry);
    }
    return s;
  }

  /**
   * Returns the entry next to a range, but only under a nonzero coefficient: otherwise it may not
   * exist, or belong to a thread that has not written it yet.
   */
  static float before(float coefficient, float[] x, int index) {
    return coefficient == 0 ? 0 : x[index];
  }

  /** Adds the nearest diagonal to four sums, stores them from i by step, and returns the last. */
  static float finish(
      float[] v,
      int at,
      float t0,
      float t1,
      float t2,
      float t3,
      float[] x,
      int i,
      int step,
      float carry) {
    float a0 = v[at];
    float a1 = v[at + 1];
    float a2 = v[at + 2];
    float a3 = v[at + 3];
    float x0 = a0 == 0 ? t0 : fma(a0, carry, t0);
    float x1 = fma(a1, x0, t1);
    // x3 skips over x2, which shortens the chain from one slice to the next.
    float x3 = fma(a3 * a2, x1, fma(a3, t2, t3));
    x[i] = x0;
    x[i + step] = x1;
    x[i + 2 * step] = fma(a2, x1, t2);
    x[i + 3 * step] = x3;
    return x3;
  }

  private static void sumDiagonals(
      int[] plan,
      float[] v,
      int s,
      int header,
      float start0,
      float start1,
      float start2,
      float start3,
      float[] x,
      float[] y,
      int i) {
    float sum0 = start0;
    float sum1 = start1;
    float sum2 = start2;
    float sum3 = start3;
    for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2] + header;
        t < last;
        t++, q += 4) {
      int j = i + plan[t];
      sum0 = fma(v[q], x[j], sum0);
      sum1 = fma(v[q + 1], x[j + 1], sum1);
      sum2 = fma(v[q + 2], x[j + 2], sum2);
      sum3 = fma(v[q + 3], x[j + 3], sum3);
    }
    y[i] = sum0;
    y[i + 1] = sum1;
    y[i + 2] = sum2;
    y[i + 3] = sum3;
  }
}
