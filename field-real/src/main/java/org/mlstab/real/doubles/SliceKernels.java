package org.mlstab.real.doubles;

import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SliceKernel;
import org.mlstab.kernel.slice.Slices;

/**
 * The kernels on slices, in plain loops that round exactly as {@code SimdSliceKernels} does. Each
 * runs from slice {@code from} towards {@code stop} and returns as {@link SliceKernel#slices} does.
 * A substitution reads a triangle packed by {@link TrianglePacker}, and its b may be x.
 */
public class SliceKernels {
  /** Returns whether the machine has the instructions that these kernels need to be fast. */
  boolean suitsMachine() {
    return true;
  }

  /** Sets y = A·x, or with a header substitutes; the header's terms multiply the slice's own b. */
  int columns(
      int[] row,
      PackedValues a,
      double @Nullable [] b,
      double[] x,
      double[] y,
      int from,
      int stop) {
    int[] first = a.terms.first;
    int[] index = a.terms.index;
    double[] v = a.values();
    int step = from < stop ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s];
      double even0 = 0;
      double even1 = 0;
      double even2 = 0;
      double even3 = 0;
      double odd0 = 0;
      double odd1 = 0;
      double odd2 = 0;
      double odd3 = 0;
      int start = first[s];
      for (int t = b == null ? start : start - 4, last = a.terms.end[s]; t < last; t += 2, q += 8) {

        double even = b != null && t < start ? b[i + 4 + t - start] : x[index[t]];
        double odd = b != null && t < start ? b[i + 5 + t - start] : x[index[t + 1]];
        even0 = Math.fma(v[q], even, even0);
        even1 = Math.fma(v[q + 1], even, even1);
        even2 = Math.fma(v[q + 2], even, even2);
        even3 = Math.fma(v[q + 3], even, even3);
        odd0 = Math.fma(v[q + 4], odd, odd0);
        odd1 = Math.fma(v[q + 5], odd, odd1);
        odd2 = Math.fma(v[q + 6], odd, odd2);
        odd3 = Math.fma(v[q + 7], odd, odd3);
      }
      y[i] = even0 + odd0;
      y[i + 1] = even1 + odd1;
      y[i + 2] = even2 + odd2;
      y[i + 3] = even3 + odd3;
    }
    return s;
  }

  /** As {@link #columns}, for 3×3 blocks. */
  int blocks(PackedValues a, double @Nullable [] b, double[] x, double[] y, int from, int stop) {
    int[] index = a.terms.index;
    double[] v = a.values();
    int step = from < stop ? 1 : -1;
    for (int s = from; s != stop; s += step) {
      int start = a.terms.first[s];
      int q = a.start[s];
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      for (int t = b == null ? start : start - 1, last = a.terms.end[s]; t < last; t++, q += 9) {
        double[] source = b != null && t < start ? b : x;
        int j = t < start ? 3 * s : index[t];
        double x0 = source[j];
        double x1 = source[j + 1];
        double x2 = source[j + 2];
        sum0 += Math.fma(v[q + 6], x2, Math.fma(v[q + 3], x1, v[q] * x0));
        sum1 += Math.fma(v[q + 7], x2, Math.fma(v[q + 4], x1, v[q + 1] * x0));
        sum2 += Math.fma(v[q + 8], x2, Math.fma(v[q + 5], x1, v[q + 2] * x0));
      }
      y[3 * s] = sum0;
      y[3 * s + 1] = sum1;
      y[3 * s + 2] = sum2;
    }
    return stop;
  }

  /** Sets y = A·x. */
  int diagonals(int[] row, PackedValues a, double[] x, double[] y, int from, int stop) {
    int s = from;
    for (; s < stop && a.terms.first[s] >= 0; s++) {
      int i = row[s];
      sumDiagonals(a, s, a.start[s], 0, 0, 0, 0, x, y, i);
    }
    return s;
  }

  /** Solves L·x = b. */
  int forwardDiagonals(int[] row, PackedValues a, double[] b, double[] x, int from, int stop) {
    double[] v = a.values();
    double carry = before(a, from, x, row[from] - 1);
    int s = from;
    for (; s < stop && a.terms.first[s] >= 0; s++) {
      int i = row[s];
      int q = a.start[s];
      sumDiagonals(a, s, q + 4, b[i], b[i + 1], b[i + 2], b[i + 3], x, x, i);
      carry = finish(v, q, x, i, 1, carry);
    }
    return s;
  }

  /** Sets x = U⁻¹·x. */
  int backwardDiagonals(int[] row, PackedValues a, double[] x, int from, int stop) {
    double[] v = a.values();
    double carry = before(a, from, x, row[from + 1]);
    int s = from;
    for (; s > stop && a.terms.first[s] >= 0; s--) {
      int i = row[s];
      int q = a.start[s];
      sumDiagonals(
          a,
          s,
          q + 8,
          x[i] * v[q + 4],
          x[i + 1] * v[q + 5],
          x[i + 2] * v[q + 6],
          x[i + 3] * v[q + 7],
          x,
          x,
          i);
      carry = finish(v, q, x, i + 3, -1, carry);
    }
    return s;
  }

  /**
   * Returns the entry next to a range, but only under a nonzero coefficient: otherwise it may not
   * exist, or belong to a thread that has not written it yet.
   */
  static double before(PackedValues a, int from, double[] x, int index) {
    return a.values()[a.start[from]] != 0 ? x[index] : 0;
  }

  /** Applies the nearest diagonal to the four rows from i by step, and returns the last result. */
  static double finish(double[] v, int at, double[] x, int i, int step, double carry) {
    double x0 = v[at] == 0 ? x[i] : Math.fma(v[at], carry, x[i]);
    double x1 = Math.fma(v[at + 1], x0, x[i + step]);
    double t2 = x[i + 2 * step];
    // x3 skips over x2, which shortens the chain from one slice to the next.
    double x3 = Math.fma(v[at + 3] * v[at + 2], x1, Math.fma(v[at + 3], t2, x[i + 3 * step]));
    x[i] = x0;
    x[i + step] = x1;
    x[i + 2 * step] = Math.fma(v[at + 2], x1, t2);
    x[i + 3 * step] = x3;
    return x3;
  }

  private static void sumDiagonals(
      PackedValues a,
      int s,
      int at,
      double start0,
      double start1,
      double start2,
      double start3,
      double[] x,
      double[] y,
      int i) {
    double[] v = a.values();
    double sum0 = start0;
    double sum1 = start1;
    double sum2 = start2;
    double sum3 = start3;
    for (int t = a.terms.first[s], last = a.terms.end[s], q = at; t < last; t++, q += 4) {
      int j = i + a.terms.index[t];
      sum0 = Math.fma(v[q], x[j], sum0);
      sum1 = Math.fma(v[q + 1], x[j + 1], sum1);
      sum2 = Math.fma(v[q + 2], x[j + 2], sum2);
      sum3 = Math.fma(v[q + 3], x[j + 3], sum3);
    }
    y[i] = sum0;
    y[i + 1] = sum1;
    y[i + 2] = sum2;
    y[i + 3] = sum3;
  }

  /** Sets y = A·x in any form. */
  final int multiply(Slices slices, PackedValues a, double[] x, double[] y, int from, int stop) {
    return switch (slices.form) {
      case COLUMNS -> columns(slices.row, a, null, x, y, from, stop);
      case BLOCKS -> blocks(a, null, x, y, from, stop);
      case DIAGONALS -> diagonals(slices.row, a, x, y, from, stop);
      case ROWS -> from;
    };
  }

  /** Substitutes in any form. */
  final int substitute(Slices slices, PackedValues a, double[] b, double[] x, int from, int stop) {
    return switch (slices.form) {
      case COLUMNS -> columns(slices.row, a, b, x, x, from, stop);
      case BLOCKS -> blocks(a, b, x, x, from, stop);
      case DIAGONALS ->
          from < stop
              ? forwardDiagonals(slices.row, a, b, x, from, stop)
              : backwardDiagonals(slices.row, a, x, from, stop);
      case ROWS -> from;
    };
  }
}
