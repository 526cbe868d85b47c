package org.mlstab.real.floats;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.MUL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.slice.Terms;

/** The slice kernels on four floats. See {@link Simd} for why they call {@code lanewise}. */
public final class SimdSliceKernels extends FloatSliceKernels {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_128;
  private static final Class<? extends FloatVector> TYPE = FloatVector.zero(S).getClass();

  @Override
  protected int columns(Terms terms, float[] v, float[] x, float[] y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && end[s] >= 0; s += step) {
      FloatVector even = FloatVector.zero(S);
      FloatVector odd = FloatVector.zero(S);
      for (int last = end[s]; t < last; t += 2) {
        even = fromArray(S, v, 4 * t).lanewise(FMA, broadcast(S, x[index[t]]), even);
        odd = fromArray(S, v, 4 * t + 4).lanewise(FMA, broadcast(S, x[index[t + 1]]), odd);
      }
      TYPE.cast(even.lanewise(ADD, odd)).intoArray(y, 4 * s);
    }
    return s;
  }

  @Override
  protected int blocks(Terms terms, float[] v, float[] x, float[] y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    for (int s = from, step = from < stop ? 1 : -1; s != stop; s += step) {
      FloatVector sum = FloatVector.zero(S);
      // The fourth lane holds the start of the next column, and is discarded.
      for (int last = end[s]; t < last; t++) {
        int j = index[t];
        FloatVector block = fromArray(S, v, 9 * t).lanewise(MUL, broadcast(S, x[j]));
        block = fromArray(S, v, 9 * t + 3).lanewise(FMA, broadcast(S, x[j + 1]), block);
        sum =
            sum.lanewise(
                ADD, fromArray(S, v, 9 * t + 6).lanewise(FMA, broadcast(S, x[j + 2]), block));
      }
      y[3 * s] = sum.lane(0);
      y[3 * s + 1] = sum.lane(1);
      y[3 * s + 2] = sum.lane(2);
    }
    return stop;
  }

  @Override
  protected int diagonals(
      int[] plan, float[] v, float[] x, float[] y, int row, int from, int stop) {
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      int q = plan[3 * s + 2];
      FloatVector sum = FloatVector.zero(S);
      // Two slices with the same diagonals share one loop.
      if (s + 1 < stop && plan[3 * s + 3] == t && plan[3 * s + 4] == last) {
        FloatVector next = FloatVector.zero(S);
        for (int p = plan[3 * s + 5]; t < last; t++, q += 4, p += 4) {
          int j = i + plan[t];
          sum = fromArray(S, v, q).lanewise(FMA, fromArray(S, x, j), sum);
          next = fromArray(S, v, p).lanewise(FMA, fromArray(S, x, j + 4), next);
        }
        TYPE.cast(sum).intoArray(y, i);
        TYPE.cast(next).intoArray(y, i + 4);
        s++;
        i += 4;
      } else {
        for (; t < last; t++, q += 4) {
          sum = fromArray(S, v, q).lanewise(FMA, fromArray(S, x, i + plan[t]), sum);
        }
        TYPE.cast(sum).intoArray(y, i);
      }
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, float[] v, float[] x, int row, int from, int stop) {
    float carry = before(v[plan[3 * from + 2]], x, row - 1);
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      FloatVector sum = fromArray(S, x, i);
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2];
          t < last;
          t++, q += 4) {
        sum = fromArray(S, v, q + 4).lanewise(FMA, fromArray(S, x, i + plan[t]), sum);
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
  protected int backwardDiagonals(int[] plan, float[] v, float[] x, int row, int from, int stop) {
    float carry = before(v[plan[3 * from + 2]], x, row + 4);
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      int q = plan[3 * s + 2];
      FloatVector sum = fromArray(S, x, i).lanewise(MUL, fromArray(S, v, q + 4));
      for (int t = plan[3 * s], last = plan[3 * s + 1]; t < last; t++, q += 4) {
        sum = fromArray(S, v, q + 8).lanewise(FMA, fromArray(S, x, i + plan[t]), sum);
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
