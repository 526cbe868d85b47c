package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.simd.Simd;

/** The dense kernels on the Vector API, on up to four lanes: memory limits them, not width. */
public final class SimdDenseKernels extends DenseKernels {
  private static final VectorSpecies<Double> S =
      VectorSpecies.of(double.class, VectorShape.forBitSize(Simd.doubleBits()));
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();
  private static final int L = S.length();

  @Override
  void add1(double[] out, double[] base, double a, double[] u, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector factor = broadcast(S, a);
    for (int i = from; i < end; i += L) {
      fromArray(S, u, i).fma(factor, fromArray(S, base, i)).intoArray(out, i);
    }
    super.add1(out, base, a, u, end, to);
  }

  @Override
  void add2(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector c0 = broadcast(S, c[j]);
    DoubleVector c1 = broadcast(S, c[j + 1]);
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    for (int i = from; i < end; i += L) {
      DoubleVector sum = fromArray(S, v0, i).fma(c0, fromArray(S, base, i));
      fromArray(S, v1, i).fma(c1, sum).intoArray(out, i);
    }
    super.add2(out, base, c, v, j, end, to);
  }

  @Override
  void add3(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector c0 = broadcast(S, c[j]);
    DoubleVector c1 = broadcast(S, c[j + 1]);
    DoubleVector c2 = broadcast(S, c[j + 2]);
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    double[] v2 = v[j + 2];
    for (int i = from; i < end; i += L) {
      DoubleVector sum = fromArray(S, v0, i).fma(c0, fromArray(S, base, i));
      sum = fromArray(S, v1, i).fma(c1, sum);
      fromArray(S, v2, i).fma(c2, sum).intoArray(out, i);
    }
    super.add3(out, base, c, v, j, end, to);
  }

  @Override
  void add4(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector c0 = broadcast(S, c[j]);
    DoubleVector c1 = broadcast(S, c[j + 1]);
    DoubleVector c2 = broadcast(S, c[j + 2]);
    DoubleVector c3 = broadcast(S, c[j + 3]);
    double[] v0 = v[j];
    double[] v1 = v[j + 1];
    double[] v2 = v[j + 2];
    double[] v3 = v[j + 3];
    for (int i = from; i < end; i += L) {
      DoubleVector sum = fromArray(S, v0, i).fma(c0, fromArray(S, base, i));
      sum = fromArray(S, v1, i).fma(c1, sum);
      sum = fromArray(S, v2, i).fma(c2, sum);
      fromArray(S, v3, i).fma(c3, sum).intoArray(out, i);
    }
    super.add4(out, base, c, v, j, end, to);
  }

  @Override
  public void sumLanes(double[] u, double[] v, int from, int stride, int rounds, double[] lanes) {
    for (int l = 0; l < LaneSums.WIDTH; l += 2 * L) {
      DoubleVector s0 = DoubleVector.zero(S);
      DoubleVector s1 = DoubleVector.zero(S);
      for (int k = 0; k < rounds; k++) {
        int i = from + k * stride + l;
        s0 = fromArray(S, u, i).fma(fromArray(S, v, i), s0);
        s1 = fromArray(S, u, i + L).fma(fromArray(S, v, i + L), s1);
      }
      TYPE.cast(s0).intoArray(lanes, l);
      TYPE.cast(s1).intoArray(lanes, l + L);
    }
  }

  /** In one pass, the update hides the time that each sum waits for the one before. */
  @Override
  double addThenSquares(double[] w, double a, double[] u, int from, int to, double[] lanes) {
    int end = to - (to - from) % LaneSums.WIDTH;
    DoubleVector factor = broadcast(S, a);
    for (int l = 0; l < LaneSums.WIDTH; l += 2 * L) {
      DoubleVector s0 = DoubleVector.zero(S);
      DoubleVector s1 = DoubleVector.zero(S);
      for (int i = from + l; i < end; i += LaneSums.WIDTH) {
        DoubleVector w0 = fromArray(S, u, i).fma(factor, fromArray(S, w, i));
        DoubleVector w1 = fromArray(S, u, i + L).fma(factor, fromArray(S, w, i + L));
        TYPE.cast(w0).intoArray(w, i);
        TYPE.cast(w1).intoArray(w, i + L);
        s0 = w0.fma(w0, s0);
        s1 = w1.fma(w1, s1);
      }
      TYPE.cast(s0).intoArray(lanes, l);
      TYPE.cast(s1).intoArray(lanes, l + L);
    }
    super.add1(w, w, a, u, end, to);
    return LaneSums.total(lanes, 0, w, w, end, to);
  }

  @Override
  void addRun(double[] w, int at, double a, double[] u, int from, int length) {
    int end = length - length % L;
    DoubleVector factor = broadcast(S, a);
    for (int k = 0; k < end; k += L) {
      fromArray(S, u, from + k).fma(factor, fromArray(S, w, at + k)).intoArray(w, at + k);
    }
    super.addRun(w, at + end, a, u, from + end, length - end);
  }
}
