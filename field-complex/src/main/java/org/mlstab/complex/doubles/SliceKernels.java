package org.mlstab.complex.doubles;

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
      sumTwoLanes(terms, v, s, x, 0, lanes);
      sumTwoLanes(terms, v, s, x, 2, lanes);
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
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      for (int lane = 0; lane < 4; lane++) {
        sumDiagonals(plan, v, s, 8 + lane, x.re[i + lane], x.im[i + lane], x, x, i + lane);
      }
      finish(v, plan[3 * s + 2], x.re, x.im, i, 1);
    }
    return s;
  }

  /** Sets x = U⁻¹·x. */
  int backwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      for (int j = i, q = plan[3 * s + 2] + 8; j < i + 4; j++, q++) {
        double re = v[q] * x.re[j] - v[q + 4] * x.im[j];
        double im = v[q] * x.im[j] + v[q + 4] * x.re[j];
        sumDiagonals(plan, v, s, 16 + j - i, re, im, x, x, j);
      }
      finish(v, plan[3 * s + 2], x.re, x.im, i + 3, -1);
    }
    return s;
  }

  /**
   * Applies the nearest diagonal to the four rows from i by step. The entry before them is read
   * only under a nonzero coefficient: otherwise it may not exist, or belong to a thread that has
   * not written it yet.
   */
  static void finish(double[] v, int at, double[] xRe, double[] xIm, int i, int step) {
    boolean coupled = v[at] != 0 || v[at + 4] != 0;
    double re = coupled ? xRe[i - step] : 0;
    double im = coupled ? xIm[i - step] : 0;
    // The second row of each pair skips over the first, which halves the chain between slices.
    for (int k = 0; k < 4; k += 2) {
      int j = i + k * step;
      double aRe = v[at + k];
      double aIm = v[at + k + 4];
      double bRe = v[at + k + 1];
      double bIm = v[at + k + 5];
      double tRe = xRe[j];
      double tIm = xIm[j];
      double skipRe = Math.fma(bRe, aRe, -bIm * aIm);
      double skipIm = Math.fma(bRe, aIm, bIm * aRe);
      double restRe = Math.fma(-bIm, tIm, Math.fma(bRe, tRe, xRe[j + step]));
      double restIm = Math.fma(bIm, tRe, Math.fma(bRe, tIm, xIm[j + step]));
      xRe[j] = Math.fma(-aIm, im, Math.fma(aRe, re, tRe));
      xIm[j] = Math.fma(aRe, im, Math.fma(aIm, re, tIm));
      double nextRe = Math.fma(-skipIm, im, Math.fma(skipRe, re, restRe));
      im = Math.fma(skipRe, im, Math.fma(skipIm, re, restIm));
      re = nextRe;
      xRe[j + step] = re;
      xIm[j + step] = im;
    }
  }

  /** Two lanes at a time leave a register for each accumulator. */
  private static void sumTwoLanes(Terms terms, double[] v, int s, Parts x, int lane, double[] out) {
    double reRe0 = 0;
    double imIm0 = 0;
    double reIm0 = 0;
    double imRe0 = 0;
    double reRe1 = 0;
    double imIm1 = 0;
    double reIm1 = 0;
    double imRe1 = 0;
    for (int t = terms.first[s], last = terms.end[s]; t < last; t++) {
      int q = 8 * t + lane;
      double xRe = x.re[terms.index[t]];
      double xIm = x.im[terms.index[t]];
      reRe0 = Math.fma(v[q], xRe, reRe0);
      imIm0 = Math.fma(v[q + 4], xIm, imIm0);
      reIm0 = Math.fma(v[q], xIm, reIm0);
      imRe0 = Math.fma(v[q + 4], xRe, imRe0);
      reRe1 = Math.fma(v[q + 1], xRe, reRe1);
      imIm1 = Math.fma(v[q + 5], xIm, imIm1);
      reIm1 = Math.fma(v[q + 1], xIm, reIm1);
      imRe1 = Math.fma(v[q + 5], xRe, imRe1);
    }
    out[lane] = reRe0 - imIm0;
    out[lane + 1] = reRe1 - imIm1;
    out[lane + 4] = reIm0 + imRe0;
    out[lane + 5] = reIm1 + imRe1;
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
      reRe = Math.fma(v[q], x.re[j], reRe);
      imIm = Math.fma(v[q + 4], x.im[j], imIm);
      mixed = Math.fma(v[q + 4], x.re[j], Math.fma(v[q], x.im[j], mixed));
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
