package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.Slices;

/**
 * The slice kernels. Each is one small method that takes and returns no vector, since the JIT boxes
 * any vector that crosses a call it did not inline.
 */
public final class SimdSliceKernels implements SliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;

  @Override
  public boolean isAccelerated() {
    return DoubleVector.SPECIES_PREFERRED.length() >= S.length();
  }

  @Override
  public int multiply(Slices slices, PackedValues a, double[] x, double[] y, int from, int stop) {
    return switch (slices.form) {
      case COLUMNS -> multiplyColumns(slices.row, a, x, y, from, stop);
      case DIAGONALS -> multiplyDiagonals(slices.row, a, x, y, from, stop);
      case BLOCKS -> multiplyBlocks(a, x, y, from, stop);
      case ROWS -> from;
    };
  }

  @Override
  public int substitute(
      Slices slices, PackedValues triangle, double[] b, double[] x, int from, int stop) {
    return switch (slices.form) {
      case COLUMNS -> substituteColumns(slices.row, triangle, b, x, from, stop);
      case BLOCKS -> substituteBlocks(triangle, b, x, from, stop);
      case DIAGONALS -> {
        boolean wide = slices.triangles().nearDiagonals > 1;
        yield from < stop
            ? forwardDiagonals(slices.row, triangle, wide, b, x, from, stop)
            : backwardDiagonals(slices.row, triangle, wide, x, from, stop);
      }
      case ROWS -> from;
    };
  }

  private static int multiplyColumns(
      int[] row, PackedValues a, double[] x, double[] y, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int s = from;
    for (; s < stop && first[s] >= 0; s++) {
      DoubleVector even = DoubleVector.zero(S);
      DoubleVector odd = DoubleVector.zero(S);
      // No slice is shared and none has a header, so term t is at 4·t.
      for (int t = first[s], last = end[s]; t < last; t += 2) {
        even = fromArray(S, v, 4 * t).fma(broadcast(S, x[index[t]]), even);
        odd = fromArray(S, v, 4 * t + 4).fma(broadcast(S, x[index[t + 1]]), odd);
      }
      even.add(odd).intoArray(y, row[s]);
    }
    return s;
  }

  private static int multiplyDiagonals(
      int[] row, PackedValues a, double[] x, double[] y, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int s = from;
    for (; s < stop && first[s] >= 0; s++) {
      int i = row[s];
      int base = a.start[s] - 4 * first[s];
      DoubleVector sum = DoubleVector.zero(S);
      for (int t = first[s], last = end[s]; t < last; t++) {
        sum = fromArray(S, v, base + 4 * t).fma(fromArray(S, x, i + index[t]), sum);
      }
      sum.intoArray(y, i);
    }
    return s;
  }

  private static int multiplyBlocks(PackedValues a, double[] x, double[] y, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    double[] lanes = new double[4];
    for (int s = from; s < stop; s++) {
      DoubleVector s0 = DoubleVector.zero(S);
      DoubleVector s1 = DoubleVector.zero(S);
      DoubleVector s2 = DoubleVector.zero(S);
      // The fourth lane holds the start of the next column, and is discarded.
      for (int t = first[s], last = end[s]; t < last; t++) {
        int j = index[t];
        s0 = fromArray(S, v, 9 * t).fma(broadcast(S, x[j]), s0);
        s1 = fromArray(S, v, 9 * t + 3).fma(broadcast(S, x[j + 1]), s1);
        s2 = fromArray(S, v, 9 * t + 6).fma(broadcast(S, x[j + 2]), s2);
      }
      s0.add(s1).add(s2).intoArray(lanes, 0);
      y[3 * s] = lanes[0];
      y[3 * s + 1] = lanes[1];
      y[3 * s + 2] = lanes[2];
    }
    return stop;
  }

  private static int substituteColumns(
      int[] row, PackedValues a, double[] b, double[] x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int step = from < stop ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s];
      DoubleVector even = fromArray(S, v, q).mul(broadcast(S, b[i]));
      DoubleVector odd = fromArray(S, v, q + 4).mul(broadcast(S, b[i + 1]));
      even = fromArray(S, v, q + 8).fma(broadcast(S, b[i + 2]), even);
      odd = fromArray(S, v, q + 12).fma(broadcast(S, b[i + 3]), odd);
      int base = q + 16 - 4 * first[s];
      for (int t = first[s], last = end[s]; t < last; t += 2) {
        even = fromArray(S, v, base + 4 * t).fma(broadcast(S, x[index[t]]), even);
        odd = fromArray(S, v, base + 4 * t + 4).fma(broadcast(S, x[index[t + 1]]), odd);
      }
      even.add(odd).intoArray(x, i);
    }
    return s;
  }

  private static int substituteBlocks(PackedValues a, double[] b, double[] x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    double[] lanes = new double[4];
    int step = from < stop ? 1 : -1;
    for (int s = from; s != stop; s += step) {
      int q = a.start[s];
      DoubleVector s0 = fromArray(S, v, q).mul(broadcast(S, b[3 * s]));
      DoubleVector s1 = fromArray(S, v, q + 3).mul(broadcast(S, b[3 * s + 1]));
      DoubleVector s2 = fromArray(S, v, q + 6).mul(broadcast(S, b[3 * s + 2]));
      int base = q + 9 - 9 * first[s];
      for (int t = first[s], last = end[s]; t < last; t++) {
        int j = index[t];
        s0 = fromArray(S, v, base + 9 * t).fma(broadcast(S, x[j]), s0);
        s1 = fromArray(S, v, base + 9 * t + 3).fma(broadcast(S, x[j + 1]), s1);
        s2 = fromArray(S, v, base + 9 * t + 6).fma(broadcast(S, x[j + 2]), s2);
      }
      s0.add(s1).add(s2).intoArray(lanes, 0);
      x[3 * s] = lanes[0];
      x[3 * s + 1] = lanes[1];
      x[3 * s + 2] = lanes[2];
    }
    return stop;
  }

  private static int forwardDiagonals(
      int[] row, PackedValues a, boolean wide, double[] b, double[] x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int header = wide ? 12 : 4;
    int s = from;
    for (; s < stop && first[s] >= 0; s++) {
      int i = row[s];
      int q = a.start[s];
      int base = q + header - 4 * first[s];
      DoubleVector sum = fromArray(S, b, i);
      for (int t = first[s], last = end[s]; t < last; t++) {
        sum = fromArray(S, v, base + 4 * t).fma(fromArray(S, x, i + index[t]), sum);
      }
      sum.intoArray(x, i);
      if (wide) {
        NearDiagonals.three(v, q, x, i, 1);
      } else {
        NearDiagonals.one(v, q, x, i, 1);
      }
    }
    return s;
  }

  private static int backwardDiagonals(
      int[] row, PackedValues a, boolean wide, double[] x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int header = wide ? 16 : 8;
    int s = from;
    for (; s > stop && first[s] >= 0; s--) {
      int i = row[s];
      int q = a.start[s];
      int base = q + header - 4 * first[s];
      DoubleVector sum = fromArray(S, x, i).mul(fromArray(S, v, q + header - 4));
      for (int t = first[s], last = end[s]; t < last; t++) {
        sum = fromArray(S, v, base + 4 * t).fma(fromArray(S, x, i + index[t]), sum);
      }
      sum.intoArray(x, i);
      if (wide) {
        NearDiagonals.three(v, q, x, i + 3, -1);
      } else {
        NearDiagonals.one(v, q, x, i + 3, -1);
      }
    }
    return s;
  }
}
