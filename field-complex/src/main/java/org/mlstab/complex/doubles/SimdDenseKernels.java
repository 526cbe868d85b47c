package org.mlstab.complex.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.kernel.Stripes;

/** The dense kernels on the Vector API, at the machine's preferred width. */
public final class SimdDenseKernels extends DenseKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int L = S.length();

  @Override
  void add1(Parts out, Parts base, Complex a, Parts u, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector aRe = broadcast(S, a.real());
    DoubleVector aIm = broadcast(S, a.imag());
    DoubleVector minusAIm = broadcast(S, -a.imag());
    for (int i = from; i < end; i += L) {
      DoubleVector uRe = fromArray(S, u.re, i);
      DoubleVector uIm = fromArray(S, u.im, i);
      uIm.fma(minusAIm, uRe.fma(aRe, fromArray(S, base.re, i))).intoArray(out.re, i);
      uRe.fma(aIm, uIm.fma(aRe, fromArray(S, base.im, i))).intoArray(out.im, i);
    }
    super.add1(out, base, a, u, end, to);
  }

  @Override
  void add2(Parts out, Parts base, Complex a, Parts u, Complex b, Parts v, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector aRe = broadcast(S, a.real());
    DoubleVector aIm = broadcast(S, a.imag());
    DoubleVector minusAIm = broadcast(S, -a.imag());
    DoubleVector bRe = broadcast(S, b.real());
    DoubleVector bIm = broadcast(S, b.imag());
    DoubleVector minusBIm = broadcast(S, -b.imag());
    for (int i = from; i < end; i += L) {
      DoubleVector uRe = fromArray(S, u.re, i);
      DoubleVector uIm = fromArray(S, u.im, i);
      DoubleVector vRe = fromArray(S, v.re, i);
      DoubleVector vIm = fromArray(S, v.im, i);
      DoubleVector re = uIm.fma(minusAIm, uRe.fma(aRe, fromArray(S, base.re, i)));
      DoubleVector im = uRe.fma(aIm, uIm.fma(aRe, fromArray(S, base.im, i)));
      vIm.fma(minusBIm, vRe.fma(bRe, re)).intoArray(out.re, i);
      vRe.fma(bIm, vIm.fma(bRe, im)).intoArray(out.im, i);
    }
    super.add2(out, base, a, u, b, v, end, to);
  }

  @Override
  void dot(Parts u, Parts v, int from, int to, double[] sums, int at) {
    int end = to - (to - from) % L;
    DoubleVector reRe = DoubleVector.zero(S);
    DoubleVector imIm = DoubleVector.zero(S);
    DoubleVector reIm = DoubleVector.zero(S);
    DoubleVector imRe = DoubleVector.zero(S);
    for (int i = from; i < end; i += L) {
      DoubleVector uRe = fromArray(S, u.re, i);
      DoubleVector uIm = fromArray(S, u.im, i);
      DoubleVector vRe = fromArray(S, v.re, i);
      DoubleVector vIm = fromArray(S, v.im, i);
      reRe = uRe.fma(vRe, reRe);
      imIm = uIm.fma(vIm, imIm);
      reIm = uRe.fma(vIm, reIm);
      imRe = uIm.fma(vRe, imRe);
    }
    // The order of reduceLanes is unspecified, and changes when the JIT compiles it.
    double[] lanes = new double[2 * L];
    reRe.add(imIm).intoArray(lanes, 0);
    reIm.sub(imRe).intoArray(lanes, L);
    for (int l = 0; l < L; l++) {
      sums[at] += lanes[l];
      sums[at + 1] += lanes[L + l];
    }
    super.dot(u, v, end, to, sums, at);
  }

  @Override
  double squares(Parts u, int from, int to) {
    int end = to - (to - from) % L;
    DoubleVector sum = DoubleVector.zero(S);
    for (int i = from; i < end; i += L) {
      DoubleVector re = fromArray(S, u.re, i);
      DoubleVector im = fromArray(S, u.im, i);
      sum = re.fma(re, im.mul(im)).add(sum);
    }
    double[] lanes = new double[L];
    sum.intoArray(lanes, 0);
    double total = super.squares(u, end, to);
    for (double lane : lanes) {
      total += lane;
    }
    return total;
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
  void addRun(Parts w, int at, double aRe, double aIm, Parts u, int from, int length) {
    int end = length - length % L;
    DoubleVector re = broadcast(S, aRe);
    DoubleVector im = broadcast(S, aIm);
    DoubleVector minusIm = broadcast(S, -aIm);
    for (int k = 0; k < end; k += L) {
      DoubleVector uRe = fromArray(S, u.re, from + k);
      DoubleVector uIm = fromArray(S, u.im, from + k);
      uIm.fma(minusIm, uRe.fma(re, fromArray(S, w.re, at + k))).intoArray(w.re, at + k);
      uRe.fma(im, uIm.fma(re, fromArray(S, w.im, at + k))).intoArray(w.im, at + k);
    }
    super.addRun(w, at + end, aRe, aIm, u, from + end, length - end);
  }
}
