package org.mlstab.real.dd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.simd.Simd;

/**
 * The Vector API twin of {@link Loops}. The formulas of {@link RoundOff} are written out each time:
 * the JIT may decline to inline a helper, and then boxes every vector that passes through it.
 */
public final class SimdLoops extends Loops {
  private static final VectorSpecies<Double> S =
      VectorSpecies.of(double.class, VectorShape.forBitSize(Simd.doubleBits()));
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();
  private static final int WIDTH = S.length();
  private static final Pairs ZEROS = new Pairs(LANES);

  @Override
  void combine(Pairs y, @Nullable Pairs base, Pairs coefficients, Pairs[] vectors) {
    // A branch between two vectors would box them, so a null base rereads the same zeros.
    Pairs start = base == null ? ZEROS : base;
    int mask = base == null ? 0 : -1;
    if (vectors.length == 1) {
      combineOne(y, start, mask, coefficients, vectors[0]);
    } else if (vectors.length == 2) {
      combineTwo(y, start, mask, coefficients, vectors[0], vectors[1]);
    } else {
      combineMany(y, start, mask, coefficients, vectors);
    }
  }

  private static void combineOne(Pairs y, Pairs base, int mask, Pairs alpha, Pairs v) {
    DoubleVector aHi = broadcast(S, alpha.hi[0]);
    DoubleVector aLo = broadcast(S, alpha.lo[0]);
    for (int i = 0; i < y.hi.length; i += WIDTH) {
      DoubleVector s = fromArray(S, base.hi, i & mask);
      DoubleVector t = fromArray(S, base.lo, i & mask);
      DoubleVector vHi = fromArray(S, v.hi, i);
      DoubleVector sum = s.add(aHi.mul(vHi));
      DoubleVector back = s.sub(sum);
      DoubleVector error = aLo.fma(vHi, aHi.fma(fromArray(S, v.lo, i), aHi.fma(vHi, back)));
      t = t.add(s.sub(sum.add(back)).add(error));
      s = sum;
      DoubleVector hi = s.add(t);
      DoubleVector rest = s.sub(hi);
      TYPE.cast(hi).intoArray(y.hi, i);
      TYPE.cast(s.sub(hi.add(rest)).add(t.add(rest))).intoArray(y.lo, i);
    }
  }

  private static void combineTwo(Pairs y, Pairs base, int mask, Pairs alpha, Pairs v, Pairs w) {
    DoubleVector aHi = broadcast(S, alpha.hi[0]);
    DoubleVector aLo = broadcast(S, alpha.lo[0]);
    DoubleVector bHi = broadcast(S, alpha.hi[1]);
    DoubleVector bLo = broadcast(S, alpha.lo[1]);
    for (int i = 0; i < y.hi.length; i += WIDTH) {
      DoubleVector s = fromArray(S, base.hi, i & mask);
      DoubleVector t = fromArray(S, base.lo, i & mask);
      DoubleVector vHi = fromArray(S, v.hi, i);
      DoubleVector wHi = fromArray(S, w.hi, i);
      DoubleVector sum = s.add(aHi.mul(vHi));
      DoubleVector back = s.sub(sum);
      DoubleVector error = aLo.fma(vHi, aHi.fma(fromArray(S, v.lo, i), aHi.fma(vHi, back)));
      t = t.add(s.sub(sum.add(back)).add(error));
      s = sum;
      sum = s.add(bHi.mul(wHi));
      back = s.sub(sum);
      error = bLo.fma(wHi, bHi.fma(fromArray(S, w.lo, i), bHi.fma(wHi, back)));
      t = t.add(s.sub(sum.add(back)).add(error));
      s = sum;
      DoubleVector hi = s.add(t);
      DoubleVector rest = s.sub(hi);
      TYPE.cast(hi).intoArray(y.hi, i);
      TYPE.cast(s.sub(hi.add(rest)).add(t.add(rest))).intoArray(y.lo, i);
    }
  }

  private static void combineMany(Pairs y, Pairs base, int mask, Pairs alpha, Pairs[] vectors) {
    for (int i = 0; i < y.hi.length; i += WIDTH) {
      DoubleVector s = fromArray(S, base.hi, i & mask);
      DoubleVector t = fromArray(S, base.lo, i & mask);
      for (int j = 0; j < vectors.length; j++) {
        DoubleVector aHi = broadcast(S, alpha.hi[j]);
        DoubleVector aLo = broadcast(S, alpha.lo[j]);
        DoubleVector vHi = fromArray(S, vectors[j].hi, i);
        DoubleVector sum = s.add(aHi.mul(vHi));
        DoubleVector back = s.sub(sum);
        DoubleVector error =
            aLo.fma(vHi, aHi.fma(fromArray(S, vectors[j].lo, i), aHi.fma(vHi, back)));
        t = TYPE.cast(t.add(s.sub(sum.add(back)).add(error)));
        s = TYPE.cast(sum);
      }
      DoubleVector hi = s.add(t);
      DoubleVector rest = s.sub(hi);
      TYPE.cast(hi).intoArray(y.hi, i);
      TYPE.cast(s.sub(hi.add(rest)).add(t.add(rest))).intoArray(y.lo, i);
    }
  }

  @Override
  void dot(Pairs a, Pairs b, int from, int to, Pairs lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector s = DoubleVector.zero(S);
      DoubleVector t = s;
      for (int i = from + lane; i < to; i += LANES) {
        DoubleVector aHi = fromArray(S, a.hi, i);
        DoubleVector aLo = fromArray(S, a.lo, i);
        DoubleVector bHi = fromArray(S, b.hi, i);
        DoubleVector sum = s.add(aHi.mul(bHi));
        DoubleVector back = s.sub(sum);
        DoubleVector error = aLo.fma(bHi, aHi.fma(fromArray(S, b.lo, i), aHi.fma(bHi, back)));
        t = TYPE.cast(t.add(s.sub(sum.add(back)).add(error)));
        s = TYPE.cast(sum);
      }
      TYPE.cast(s).intoArray(lanes.hi, lane);
      TYPE.cast(t).intoArray(lanes.lo, lane);
    }
  }

  @Override
  void squares(double[] x, double[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(S);
      for (int i = lane; i < x.length; i += LANES) {
        DoubleVector entry = fromArray(S, x, i);
        sum = entry.fma(entry, sum);
      }
      TYPE.cast(sum).intoArray(lanes, lane);
    }
  }

  @Override
  Bands pack(Csr pattern, Pairs values) {
    return Bands.of(pattern, values);
  }

  @Override
  void multiply(Bands bands, Pairs x, Pairs y) {
    int[] start = bands.start;
    int[] column = bands.column;
    double[] values = bands.values;
    double[] highs = x.hi;
    double[] lows = x.lo;
    for (int row = 0; row < (start.length - 1) * LANES; row += WIDTH) {
      int lane = WIDTH == LANES ? 0 : row % LANES;
      int end = start[row / LANES + 1];
      DoubleVector s = DoubleVector.zero(S);
      DoubleVector t = s;
      for (int band = start[row / LANES]; band < end; band++) {
        int j = column[band] + lane;
        DoubleVector aHi = fromArray(S, values, 2 * LANES * band + lane);
        DoubleVector aLo = fromArray(S, values, 2 * LANES * band + LANES + lane);
        DoubleVector xHi = fromArray(S, highs, j);
        DoubleVector sum = s.add(aHi.mul(xHi));
        DoubleVector back = s.sub(sum);
        DoubleVector error = aLo.fma(xHi, aHi.fma(fromArray(S, lows, j), aHi.fma(xHi, back)));
        t = TYPE.cast(t.add(s.sub(sum.add(back)).add(error)));
        s = TYPE.cast(sum);
      }
      DoubleVector hi = s.add(t);
      DoubleVector rest = s.sub(hi);
      TYPE.cast(hi).intoArray(y.hi, row);
      TYPE.cast(s.sub(hi.add(rest)).add(t.add(rest))).intoArray(y.lo, row);
    }
  }
}
