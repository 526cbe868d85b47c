package org.mlstab.complex.doubles;

import static org.mlstab.kernel.Fma.fma;

import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SlicedStorage;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.slice.Terms;

/**
 * The kernels on slices, in plain loops that round exactly as {@code SimdSliceKernels} does. A term
 * holds four real parts, then four imaginary ones. Each kernel runs from slice {@code from} towards
 * {@code stop} and returns the first that it left undone. A substitution reads a triangle packed by
 * {@link TrianglePacker}.
 */
public class SliceKernels implements SlicedStorage.Sliced<Parts> {
  /** Returns whether the machine has the instructions that these kernels need to be fast. */
  boolean suitsMachine() {
    return true;
  }

  /** Sets y = A·x, which substitutes if y is x. Terms are stored in the order they are read. */
  int columns(Terms terms, double[] v, Parts x, Parts y, int from, int stop) {
    double[] lanes = new double[8];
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

  /** Sets y = A·x, where slice {@code from} starts at the given row. */
  int diagonals(int[] plan, double[] v, Parts x, Parts y, int row, int from, int stop) {
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      for (int lane = 0; lane < 4; lane++) {
        sumDiagonals(plan, v, s, lane, 0, 0, x, y, i + lane);
      }
    }
    return s;
  }

  /** Sets x = L⁻¹·x. */
  int forwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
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

  /** Sets x = U⁻¹·x. */
  int backwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row + 4);
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      for (int j = i, q = plan[3 * s + 2] + 8; j < i + 4; j++, q++) {
        double re = v[q] * x.re[j] - v[q + 4] * x.im[j];
        double im = v[q] * x.im[j] + v[q + 4] * x.re[j];
        sumDiagonals(plan, v, s, 16 + j - i, re, im, x, x, j);
      }
      nearest.finish(v, plan[3 * s + 2], x.re, x.im, i + 3, -1);
    }
    return s;
  }

  /** Writes one lane's real part to out[lane], and its imaginary part four further on. */
  private static void sumColumns(Terms terms, double[] v, int s, Parts x, int lane, double[] out) {
    double reRe = 0;
    double imIm = 0;
    double reIm = 0;
    double imRe = 0;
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
      double[] v,
      int s,
      int skip,
      double startRe,
      double startIm,
      Parts x,
      Parts y,
      int i) {
    double reRe = startRe;
    double imIm = 0;
    double mixed = startIm;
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

  @Override
  public final int multiply(Slices slices, PackedValues a, Parts x, Parts y, int from, int stop) {
    return slices.form == Form.COLUMNS
        ? columns(a.terms, a.values(), x, y, from, stop)
        : diagonals(a.plan, a.values(), x, y, slices.row[from], from, stop);
  }

  @Override
  public final int substitute(Slices slices, PackedValues a, Parts x, int from, int stop) {
    if (slices.form == Form.COLUMNS) {
      return columns(a.terms, a.values(), x, x, from, stop);
    }
    return from < stop
        ? forwardDiagonals(a.plan, a.values(), x, slices.row[from], from, stop)
        : backwardDiagonals(a.plan, a.values(), x, slices.row[from], from, stop);
  }
}
