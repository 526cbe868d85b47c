package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.Terms;

/**
 * The slice kernels on the Vector API. None takes or returns a vector, since the JIT boxes any
 * vector that crosses a call it did not inline. Each keeps as few variables as it can: the loops
 * are short, and a spilled register costs as much as a term. Substitutions write out the one or two
 * far terms of a 2D or 3D stencil, since entering a loop costs more than they do.
 */
public final class SimdSliceKernels extends DoubleSliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();

  @Override
  protected int columns(Terms terms, double[] v, double[] x, double[] y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && end[s] >= 0; s += step) {
      DoubleVector even = DoubleVector.zero(S);
      DoubleVector odd = DoubleVector.zero(S);
      for (int last = end[s]; t < last; t += 2) {
        even = fromArray(S, v, 4 * t).fma(broadcast(S, x[index[t]]), even);
        odd = fromArray(S, v, 4 * t + 4).fma(broadcast(S, x[index[t + 1]]), odd);
      }
      TYPE.cast(even.add(odd)).intoArray(y, 4 * s);
    }
    return s;
  }

  @Override
  protected int blocks(Terms terms, double[] v, double[] x, double[] y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    for (int s = from, step = from < stop ? 1 : -1; s != stop; s += step) {
      DoubleVector sum = DoubleVector.zero(S);
      // The fourth lane holds the start of the next column, and is discarded.
      for (int last = end[s]; t < last; t++) {
        int j = index[t];
        DoubleVector block = fromArray(S, v, 9 * t).mul(broadcast(S, x[j]));
        block = fromArray(S, v, 9 * t + 3).fma(broadcast(S, x[j + 1]), block);
        sum = sum.add(fromArray(S, v, 9 * t + 6).fma(broadcast(S, x[j + 2]), block));
      }
      y[3 * s] = sum.lane(0);
      y[3 * s + 1] = sum.lane(1);
      y[3 * s + 2] = sum.lane(2);
    }
    return stop;
  }

  @Override
  protected int diagonals(
      int[] plan, double[] v, double[] x, double[] y, int row, int from, int stop) {
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      int q = plan[3 * s + 2];
      DoubleVector sum = DoubleVector.zero(S);
      // Two slices with the same diagonals share one loop.
      if (s + 1 < stop && plan[3 * s + 3] == t && plan[3 * s + 4] == last) {
        DoubleVector next = DoubleVector.zero(S);
        for (int p = plan[3 * s + 5]; t < last; t++, q += 4, p += 4) {
          int j = i + plan[t];
          sum = fromArray(S, v, q).fma(fromArray(S, x, j), sum);
          next = fromArray(S, v, p).fma(fromArray(S, x, j + 4), next);
        }
        TYPE.cast(sum).intoArray(y, i);
        TYPE.cast(next).intoArray(y, i + 4);
        s++;
        i += 4;
      } else {
        for (; t < last; t++, q += 4) {
          sum = fromArray(S, v, q).fma(fromArray(S, x, i + plan[t]), sum);
        }
        TYPE.cast(sum).intoArray(y, i);
      }
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, double[] v, double[] x, int row, int from, int stop) {
    double carry = before(v[plan[3 * from + 2]], x, row - 1);
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      DoubleVector sum = fromArray(S, x, i);
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      int q = plan[3 * s + 2];
      if (last - t == 2) {
        sum = fromArray(S, v, q + 4).fma(fromArray(S, x, i + plan[t]), sum);
        sum = fromArray(S, v, q + 8).fma(fromArray(S, x, i + plan[t + 1]), sum);
      } else if (last - t == 1) {
        sum = fromArray(S, v, q + 4).fma(fromArray(S, x, i + plan[t]), sum);
      } else {
        for (; t < last; t++, q += 4) {
          sum = fromArray(S, v, q + 4).fma(fromArray(S, x, i + plan[t]), sum);
        }
      }
      carry =
          finish(
              v,
              plan[3 * s + 2],
              sum.lane(0),
              sum.lane(1),
              sum.lane(2),
              sum.lane(3),
              x,
              i,
              1,
              carry);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(int[] plan, double[] v, double[] x, int row, int from, int stop) {
    double carry = before(v[plan[3 * from + 2]], x, row + 4);
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      int q = plan[3 * s + 2];
      DoubleVector sum = fromArray(S, x, i).mul(fromArray(S, v, q + 4));
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      if (last - t == 2) {
        sum = fromArray(S, v, q + 8).fma(fromArray(S, x, i + plan[t]), sum);
        sum = fromArray(S, v, q + 12).fma(fromArray(S, x, i + plan[t + 1]), sum);
      } else if (last - t == 1) {
        sum = fromArray(S, v, q + 8).fma(fromArray(S, x, i + plan[t]), sum);
      } else {
        for (; t < last; t++, q += 4) {
          sum = fromArray(S, v, q + 8).fma(fromArray(S, x, i + plan[t]), sum);
        }
      }
      carry =
          finish(
              v,
              plan[3 * s + 2],
              sum.lane(3),
              sum.lane(2),
              sum.lane(1),
              sum.lane(0),
              x,
              i + 3,
              -1,
              carry);
    }
    return s;
  }
}
