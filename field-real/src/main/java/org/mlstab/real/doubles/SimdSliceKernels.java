package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.slice.PackedValues;

/**
 * The slice kernels on the Vector API. None takes or returns a vector, since the JIT boxes any
 * vector that crosses a call it did not inline.
 */
public final class SimdSliceKernels extends SliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;

  @Override
  boolean suitsMachine() {
    return DoubleVector.SPECIES_PREFERRED.length() >= S.length();
  }

  @Override
  int columns(
      int[] row,
      PackedValues a,
      double @Nullable [] b,
      double[] x,
      double[] y,
      int from,
      int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int step = from < stop ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s];
      DoubleVector even = DoubleVector.zero(S);
      DoubleVector odd = DoubleVector.zero(S);
      if (b != null) {
        even = fromArray(S, v, q).fma(broadcast(S, b[i]), even);
        odd = fromArray(S, v, q + 4).fma(broadcast(S, b[i + 1]), odd);
        even = fromArray(S, v, q + 8).fma(broadcast(S, b[i + 2]), even);
        odd = fromArray(S, v, q + 12).fma(broadcast(S, b[i + 3]), odd);
        q += 16;
      }
      int base = q - 4 * first[s];
      for (int t = first[s], last = end[s]; t < last; t += 2) {
        even = fromArray(S, v, base + 4 * t).fma(broadcast(S, x[index[t]]), even);
        odd = fromArray(S, v, base + 4 * t + 4).fma(broadcast(S, x[index[t + 1]]), odd);
      }
      even.add(odd).intoArray(y, i);
    }
    return s;
  }

  @Override
  int blocks(PackedValues a, double @Nullable [] b, double[] x, double[] y, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    double[] lanes = new double[4];
    int step = from < stop ? 1 : -1;
    // The fourth lane holds the start of the next column, and is discarded.
    for (int s = from; s != stop; s += step) {
      int q = a.start[s];
      DoubleVector sum = DoubleVector.zero(S);
      if (b != null) {
        DoubleVector block = fromArray(S, v, q).mul(broadcast(S, b[3 * s]));
        block = fromArray(S, v, q + 3).fma(broadcast(S, b[3 * s + 1]), block);
        sum = sum.add(fromArray(S, v, q + 6).fma(broadcast(S, b[3 * s + 2]), block));
        q += 9;
      }
      int base = q - 9 * first[s];
      for (int t = first[s], last = end[s]; t < last; t++) {
        int j = index[t];
        DoubleVector block = fromArray(S, v, base + 9 * t).mul(broadcast(S, x[j]));
        block = fromArray(S, v, base + 9 * t + 3).fma(broadcast(S, x[j + 1]), block);
        sum = sum.add(fromArray(S, v, base + 9 * t + 6).fma(broadcast(S, x[j + 2]), block));
      }
      sum.intoArray(lanes, 0);
      y[3 * s] = lanes[0];
      y[3 * s + 1] = lanes[1];
      y[3 * s + 2] = lanes[2];
    }
    return stop;
  }

  @Override
  int diagonals(int[] row, PackedValues a, double[] x, double[] y, int from, int stop) {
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

  @Override
  int forwardDiagonals(int[] row, PackedValues a, double[] b, double[] x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    double carry = before(a, from, x, row[from] - 1);
    int s = from;
    for (; s < stop && first[s] >= 0; s++) {
      int i = row[s];
      int q = a.start[s];
      int base = q + 4 - 4 * first[s];
      DoubleVector sum = fromArray(S, b, i);
      for (int t = first[s], last = end[s]; t < last; t++) {
        sum = fromArray(S, v, base + 4 * t).fma(fromArray(S, x, i + index[t]), sum);
      }
      sum.intoArray(x, i);
      carry = finish(v, q, x, i, 1, carry);
    }
    return s;
  }

  @Override
  int backwardDiagonals(int[] row, PackedValues a, double[] x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    double carry = before(a, from, x, row[from + 1]);
    int s = from;
    for (; s > stop && first[s] >= 0; s--) {
      int i = row[s];
      int q = a.start[s];
      int base = q + 8 - 4 * first[s];
      DoubleVector sum = fromArray(S, x, i).mul(fromArray(S, v, q + 4));
      for (int t = first[s], last = end[s]; t < last; t++) {
        sum = fromArray(S, v, base + 4 * t).fma(fromArray(S, x, i + index[t]), sum);
      }
      sum.intoArray(x, i);
      carry = finish(v, q, x, i + 3, -1, carry);
    }
    return s;
  }
}
