package org.mlstab.complex.floats;

import static org.mlstab.kernel.Fma.fma;

import java.util.EnumSet;
import org.mlstab.complex.doubles.ComplexTrianglePacker;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.PrimitiveArrays;
import org.mlstab.kernel.slice.CompressedRows;
import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.slice.Terms;
import org.mlstab.kernel.slice.TrianglePacker;

/**
 * Plain loops on slices of complex floats, which round exactly as their SIMD twins do. A term holds
 * four real parts, then four imaginary ones.
 */
public class ComplexFloatSliceKernels extends SliceKernels<FloatParts, float[]> {
  ComplexFloatSliceKernels() {
    super(EnumSet.of(Form.COLUMNS, Form.DIAGONALS));
  }

  @Override
  public final FloatParts allocate(int length) {
    return new FloatParts(length);
  }

  @Override
  public final double[][] parts(FloatParts entries) {
    return new double[][] {
      PrimitiveArrays.widened(entries.re), PrimitiveArrays.widened(entries.im)
    };
  }

  @Override
  protected final float[] stored(double[] packed) {
    return PrimitiveArrays.rounded(packed);
  }

  @Override
  protected final CompressedRows<FloatParts> rows(Csr pattern, FloatParts values) {
    return new ComplexFloatRows(pattern, values);
  }

  @Override
  protected final TrianglePacker trianglePacker(Slices slices) {
    return new ComplexTrianglePacker(slices);
  }

  @Override
  protected int columns(Terms terms, float[] v, FloatParts x, FloatParts y, int from, int stop) {
    float[] lanes = new float[8];
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && !terms.isPlain(s); s += step) {
      for (int lane = 0; lane < 4; lane++) {
        sumColumns(terms, v, s, x, lane, lanes);
      }
      for (int lane = 0; lane < 4; lane++) {
        y.re[4 * s + lane] = lanes[lane];
        y.im[4 * s + lane] = lanes[lane + 4];
      }
    }
    return s;
  }

  @Override
  protected int diagonals(
      int[] plan, float[] v, FloatParts x, FloatParts y, int row, int from, int stop) {
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      for (int lane = 0; lane < 4; lane++) {
        sumDiagonals(plan, v, s, lane, 0, 0, x, y, i + lane);
      }
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, float[] v, FloatParts x, int row, int from, int stop) {
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row - 1);
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      for (int lane = 0; lane < 4; lane++) {
        sumDiagonals(plan, v, s, 8 + lane, x.re[i + lane], x.im[i + lane], x, x, i + lane);
      }
      nearest.finish(v, plan[3 * s + 2], x.re, x.im, i, 1);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(
      int[] plan, float[] v, FloatParts x, int row, int from, int stop) {
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row + 4);
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      for (int j = i, q = plan[3 * s + 2] + 8; j < i + 4; j++, q++) {
        float re = v[q] * x.re[j] - v[q + 4] * x.im[j];
        float im = v[q] * x.im[j] + v[q + 4] * x.re[j];
        sumDiagonals(plan, v, s, 16 + j - i, re, im, x, x, j);
      }
      nearest.finish(v, plan[3 * s + 2], x.re, x.im, i + 3, -1);
    }
    return s;
  }

  /** Writes one lane's real part to out[lane], and its imaginary part four further on. */
  private static void sumColumns(
      Terms terms, float[] v, int s, FloatParts x, int lane, float[] out) {
    float reRe = 0;
    float imIm = 0;
    float reIm = 0;
    float imRe = 0;
    for (int t = terms.first[s], last = terms.end[s]; t < last; t += 2) {
      int q = 8 * t + lane;
      int j = terms.index[t];
      int k = terms.index[t + 1];
      reRe += fma(v[q + 8], x.re[k], v[q] * x.re[j]);
      imIm += fma(v[q + 12], x.im[k], v[q + 4] * x.im[j]);
      reIm += fma(v[q + 8], x.im[k], v[q] * x.im[j]);
      imRe += fma(v[q + 12], x.re[k], v[q + 4] * x.re[j]);
    }
    out[lane] = reRe - imIm;
    out[lane + 4] = reIm + imRe;
  }

  private static void sumDiagonals(
      int[] plan,
      float[] v,
      int s,
      int skip,
      float startRe,
      float startIm,
      FloatParts x,
      FloatParts y,
      int i) {
    float reRe = startRe;
    float imIm = 0;
    float mixed = startIm;
    for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2] + skip;
        t < last;
        t++, q += 8) {
      int j = i + plan[t];
      reRe = fma(v[q], x.re[j], reRe);
      imIm = fma(v[q + 4], x.im[j], imIm);
      mixed = fma(v[q + 4], x.re[j], fma(v[q], x.im[j], mixed));
    }
    y.re[i] = reRe - imIm;
    y.im[i] = mixed;
  }
}
