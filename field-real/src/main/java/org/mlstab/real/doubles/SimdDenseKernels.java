package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.Stripes;

/** The dense kernels on the Vector API, at the machine's preferred width. */
public final class SimdDenseKernels extends DenseKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int L = S.length();

  /** Returns where the last whole group of this many entries ends. */
  private static int wholeEnd(int from, int to, int group) {
    return to - (to - from) % group;
  }

  @Override
  void scale(double[] out, double a, double[] u, int from, int to) {
    int end = wholeEnd(from, to, L);
    DoubleVector factor = broadcast(S, a);
    for (int i = from; i < end; i += L) {
      fromArray(S, u, i).mul(factor).intoArray(out, i);
    }
    super.scale(out, a, u, end, to);
  }

  @Override
  void add1(double[] out, double[] base, double a, double[] u, int from, int to) {
    int end = wholeEnd(from, to, L);
    DoubleVector factor = broadcast(S, a);
    for (int i = from; i < end; i += L) {
      fromArray(S, u, i).fma(factor, fromArray(S, base, i)).intoArray(out, i);
    }
    super.add1(out, base, a, u, end, to);
  }

  @Override
  void add2(double[] out, double[] base, double[] c, double[][] v, int j, int from, int to) {
    int end = wholeEnd(from, to, L);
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
    int end = wholeEnd(from, to, L);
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
    int end = wholeEnd(from, to, L);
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
  double dot(double[] u, double[] v, int from, int to) {
    int end = wholeEnd(from, to, 4 * L);
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = DoubleVector.zero(S);
    DoubleVector s2 = DoubleVector.zero(S);
    DoubleVector s3 = DoubleVector.zero(S);
    for (int i = from; i < end; i += 4 * L) {
      s0 = fromArray(S, u, i).fma(fromArray(S, v, i), s0);
      s1 = fromArray(S, u, i + L).fma(fromArray(S, v, i + L), s1);
      s2 = fromArray(S, u, i + 2 * L).fma(fromArray(S, v, i + 2 * L), s2);
      s3 = fromArray(S, u, i + 3 * L).fma(fromArray(S, v, i + 3 * L), s3);
    }
    double[] lanes = new double[L];
    s0.add(s1).add(s2.add(s3)).intoArray(lanes, 0);
    return total(lanes) + super.dot(u, v, end, to);
  }

  @Override
  double addThenSquare(double[] out, double a, double[] u, int from, int to) {
    int end = wholeEnd(from, to, 2 * L);
    DoubleVector factor = broadcast(S, a);
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = DoubleVector.zero(S);
    for (int i = from; i < end; i += 2 * L) {
      DoubleVector first = fromArray(S, u, i).fma(factor, fromArray(S, out, i));
      DoubleVector second = fromArray(S, u, i + L).fma(factor, fromArray(S, out, i + L));
      first.intoArray(out, i);
      second.intoArray(out, i + L);
      s0 = first.fma(first, s0);
      s1 = second.fma(second, s1);
    }
    double[] lanes = new double[L];
    s0.add(s1).intoArray(lanes, 0);
    super.add1(out, out, a, u, end, to);
    return total(lanes) + super.dot(out, out, end, to);
  }

  @Override
  void sumLanes(double[] v, double[] signs, int from, int stride, int rounds, double[] lanes) {
    for (int l = 0; l < Stripes.WIDTH; l += 2 * L) {
      sumTwoVectors(v, signs, from + l, stride, rounds, lanes, l);
    }
  }

  private static void sumTwoVectors(
      double[] v, double[] signs, int from, int stride, int rounds, double[] lanes, int at) {
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = DoubleVector.zero(S);
    for (int k = 0; k < rounds; k++) {
      int i = from + k * stride;
      s0 = fromArray(S, v, i).fma(fromArray(S, signs, i), s0);
      s1 = fromArray(S, v, i + L).fma(fromArray(S, signs, i + L), s1);
    }
    s0.intoArray(lanes, at);
    s1.intoArray(lanes, at + L);
  }

  @Override
  void addRun(double[] w, int at, double a, double[] u, int from, int length) {
    int end = wholeEnd(0, length, L);
    DoubleVector factor = broadcast(S, a);
    for (int k = 0; k < end; k += L) {
      fromArray(S, u, from + k).fma(factor, fromArray(S, w, at + k)).intoArray(w, at + k);
    }
    super.addRun(w, at + end, a, u, from + end, length - end);
  }

  /** The order of reduceLanes is unspecified, and changes when the JIT compiles it. */
  private static double total(double[] lanes) {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
