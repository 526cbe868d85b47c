package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.mlstab.kernel.Fma.fma;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.Terms;

/**
 * As {@link SimdSliceKernels}, on 128-bit vectors. Variables that end in 0 hold a slice's first two
 * rows, and those that end in 2 the others.
 */
public final class NarrowSliceKernels extends DoubleSliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_128;
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();

  @Override
  protected int columns(Terms terms, double[] v, double[] x, double[] y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && end[s] >= 0; s += step) {
      DoubleVector even0 = DoubleVector.zero(S);
      DoubleVector even2 = even0;
      DoubleVector odd0 = even0;
      DoubleVector odd2 = even0;
      for (int last = end[s]; t < last; t += 2) {
        DoubleVector even = broadcast(S, x[index[t]]);
        DoubleVector odd = broadcast(S, x[index[t + 1]]);
        even0 = fromArray(S, v, 4 * t).fma(even, even0);
        even2 = fromArray(S, v, 4 * t + 2).fma(even, even2);
        odd0 = fromArray(S, v, 4 * t + 4).fma(odd, odd0);
        odd2 = fromArray(S, v, 4 * t + 6).fma(odd, odd2);
      }
      TYPE.cast(even0.add(odd0)).intoArray(y, 4 * s);
      TYPE.cast(even2.add(odd2)).intoArray(y, 4 * s + 2);
    }
    return s;
  }

  @Override
  protected int blocks(Terms terms, double[] v, double[] x, double[] y, int from, int stop) {
    int t = terms.first[from];
    for (int s = from, step = from < stop ? 1 : -1; s != stop; s += step) {
      DoubleVector sum0 = DoubleVector.zero(S);
      double sum2 = 0;
      for (int last = terms.end[s]; t < last; t++) {
        int j = terms.index[t];
        int q = 9 * t;
        DoubleVector block = fromArray(S, v, q).mul(broadcast(S, x[j]));
        block = fromArray(S, v, q + 3).fma(broadcast(S, x[j + 1]), block);
        sum0 = sum0.add(fromArray(S, v, q + 6).fma(broadcast(S, x[j + 2]), block));
        sum2 += fma(v[q + 8], x[j + 2], fma(v[q + 5], x[j + 1], v[q + 2] * x[j]));
      }
      TYPE.cast(sum0).intoArray(y, 3 * s);
      y[3 * s + 2] = sum2;
    }
    return stop;
  }

  @Override
  protected int diagonals(
      int[] plan, double[] v, double[] x, double[] y, int row, int from, int stop) {
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      DoubleVector sum0 = DoubleVector.zero(S);
      DoubleVector sum2 = sum0;
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2];
          t < last;
          t++, q += 4) {
        int j = i + plan[t];
        sum0 = fromArray(S, v, q).fma(fromArray(S, x, j), sum0);
        sum2 = fromArray(S, v, q + 2).fma(fromArray(S, x, j + 2), sum2);
      }
      TYPE.cast(sum0).intoArray(y, i);
      TYPE.cast(sum2).intoArray(y, i + 2);
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, double[] v, double[] x, int row, int from, int stop) {
    double carry = before(v[plan[3 * from + 2]], x, row - 1);
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      int header = plan[3 * s + 2];
      DoubleVector sum0 = fromArray(S, x, i);
      DoubleVector sum2 = fromArray(S, x, i + 2);
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = header + 4; t < last; t++, q += 4) {
        int j = i + plan[t];
        sum0 = fromArray(S, v, q).fma(fromArray(S, x, j), sum0);
        sum2 = fromArray(S, v, q + 2).fma(fromArray(S, x, j + 2), sum2);
      }
      carry =
          finish(v, header, sum0.lane(0), sum0.lane(1), sum2.lane(0), sum2.lane(1), x, i, 1, carry);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(int[] plan, double[] v, double[] x, int row, int from, int stop) {
    double carry = before(v[plan[3 * from + 2]], x, row + 4);
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      int header = plan[3 * s + 2];
      DoubleVector sum0 = fromArray(S, x, i).mul(fromArray(S, v, header + 4));
      DoubleVector sum2 = fromArray(S, x, i + 2).mul(fromArray(S, v, header + 6));
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = header + 8; t < last; t++, q += 4) {
        int j = i + plan[t];
        sum0 = fromArray(S, v, q).fma(fromArray(S, x, j), sum0);
        sum2 = fromArray(S, v, q + 2).fma(fromArray(S, x, j + 2), sum2);
      }
      carry =
          finish(
              v,
              header,
              sum2.lane(1),
              sum2.lane(0),
              sum0.lane(1),
              sum0.lane(0),
              x,
              i + 3,
              -1,
              carry);
    }
    return s;
  }
}
