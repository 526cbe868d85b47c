package org.mlstab.complex.doubles;

import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SliceKernel;
import org.mlstab.kernel.slice.Slices;

/**
 * The kernels on slices, in plain loops that round exactly as {@code SimdSliceKernels} does. A term
 * holds four real parts, then four imaginary ones. Each kernel runs from slice {@code from} towards
 * {@code stop} and returns as {@link SliceKernel#slices} does. A substitution reads a triangle
 * packed by {@link TrianglePacker}, and its b may be x.
 */
public class SliceKernels {
  /** Returns whether the machine has the instructions that these kernels need to be fast. */
  boolean suitsMachine() {
    return true;
  }

  /** Sets y to the header's terms times the slice's own entries of b, plus the others times x. */
  int columns(
      int[] row, PackedValues a, int header, Parts b, Parts x, Parts y, int from, int stop) {
    int step = from < stop ? 1 : -1;
    double[] lanes = new double[8];
    int s = from;
    for (; s != stop && a.terms.first[s] >= 0; s += step) {
      sumTwoLanes(a, s, header, b, row[s], x, 0, lanes);
      sumTwoLanes(a, s, header, b, row[s], x, 2, lanes);
      for (int lane = 0; lane < 4; lane++) {
        y.re[row[s] + lane] = lanes[lane];
        y.im[row[s] + lane] = lanes[lane + 4];
      }
    }
    return s;
  }

  /** Sets y = A·x. */
  int diagonals(int[] row, PackedValues a, Parts x, Parts y, int from, int stop) {
    int s = from;
    for (; s < stop && a.terms.first[s] >= 0; s++) {
      for (int lane = 0; lane < 4; lane++) {
        sumDiagonals(a, s, a.start[s] + lane, 0, 0, x, y, row[s] + lane);
      }
    }
    return s;
  }

  /** Solves L·x = b upwards, or U·x = b downwards. */
  int substituteDiagonals(int[] row, PackedValues a, Parts b, Parts x, int from, int stop) {
    double[] v = a.values();
    boolean forward = from < stop;
    int step = forward ? 1 : -1;
    int s = from;
    for (; s != stop && a.terms.first[s] >= 0; s += step) {
      for (int lane = 0; lane < 4; lane++) {
        int i = row[s] + lane;
        int q = a.start[s] + 8 + lane;
        double re = forward ? b.re[i] : v[q] * b.re[i] - v[q + 4] * b.im[i];
        double im = forward ? b.im[i] : v[q] * b.im[i] + v[q + 4] * b.re[i];
        sumDiagonals(a, s, forward ? q : q + 8, re, im, x, x, i);
      }
      finish(v, a.start[s], x.re, x.im, forward ? row[s] : row[s] + 3, step);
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
    for (int k = 0; k < 4; k++) {
      int j = i + k * step;
      double nextRe = Math.fma(-v[at + 4 + k], im, Math.fma(v[at + k], re, xRe[j]));
      im = Math.fma(v[at + k], im, Math.fma(v[at + 4 + k], re, xIm[j]));
      re = nextRe;
      xRe[j] = re;
      xIm[j] = im;
    }
  }

  /** Two lanes at a time leave a register for each accumulator. */
  private static void sumTwoLanes(
      PackedValues a, int s, int header, Parts b, int i, Parts x, int lane, double[] out) {
    double[] v = a.values();
    int shift = a.terms.first[s] - header;
    double reRe0 = 0;
    double imIm0 = 0;
    double reIm0 = 0;
    double imRe0 = 0;
    double reRe1 = 0;
    double imIm1 = 0;
    double reIm1 = 0;
    double imRe1 = 0;
    for (int k = 0, count = header + a.terms.count(s), q = a.start[s] + lane;
        k < count;
        k++, q += 8) {
      double xRe = k < header ? b.re[i + k] : x.re[a.terms.index[shift + k]];
      double xIm = k < header ? b.im[i + k] : x.im[a.terms.index[shift + k]];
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
      PackedValues a, int s, int at, double startRe, double startIm, Parts x, Parts y, int i) {
    double[] v = a.values();
    double reRe = startRe;
    double imIm = 0;
    double mixed = startIm;
    for (int t = a.terms.first[s], last = a.terms.end[s], q = at; t < last; t++, q += 8) {
      int j = i + a.terms.index[t];
      reRe = Math.fma(v[q], x.re[j], reRe);
      imIm = Math.fma(v[q + 4], x.im[j], imIm);
      mixed = Math.fma(v[q + 4], x.re[j], Math.fma(v[q], x.im[j], mixed));
    }
    y.re[i] = reRe - imIm;
    y.im[i] = mixed;
  }

  /** Sets y = A·x in any form. */
  final int multiply(Slices slices, PackedValues a, Parts x, Parts y, int from, int stop) {
    return slices.form == Form.COLUMNS
        ? columns(slices.row, a, 0, x, x, y, from, stop)
        : diagonals(slices.row, a, x, y, from, stop);
  }

  /** Substitutes in any form. */
  final int substitute(Slices slices, PackedValues a, Parts b, Parts x, int from, int stop) {
    return slices.form == Form.COLUMNS
        ? columns(slices.row, a, Slices.LANES, b, x, x, from, stop)
        : substituteDiagonals(slices.row, a, b, x, from, stop);
  }
}
