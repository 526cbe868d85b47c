package org.mlstab.complex.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.simd.Simd;

/** The dense kernels on the Vector API, on up to four lanes: memory limits them, not width. */
public final class SimdDenseKernels extends DenseKernels {
  private static final VectorSpecies<Double> S =
      VectorSpecies.of(double.class, VectorShape.forBitSize(Simd.doubleBits()));
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();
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
  double addThenSquares(Parts w, Complex a, Parts u, int from, int to, double[] lanes) {
    int end = to - (to - from) % LaneSums.WIDTH;
    DoubleVector aRe = broadcast(S, a.real());
    DoubleVector aIm = broadcast(S, a.imag());
    DoubleVector minusAIm = broadcast(S, -a.imag());
    for (int l = 0; l < LaneSums.WIDTH; l += L) {
      DoubleVector sumRe = DoubleVector.zero(S);
      DoubleVector sumIm = DoubleVector.zero(S);
      for (int i = from + l; i < end; i += LaneSums.WIDTH) {
        DoubleVector uRe = fromArray(S, u.re, i);
        DoubleVector uIm = fromArray(S, u.im, i);
        DoubleVector re = uIm.fma(minusAIm, uRe.fma(aRe, fromArray(S, w.re, i)));
        DoubleVector im = uRe.fma(aIm, uIm.fma(aRe, fromArray(S, w.im, i)));
        TYPE.cast(re).intoArray(w.re, i);
        TYPE.cast(im).intoArray(w.im, i);
        sumRe = re.fma(re, sumRe);
        sumIm = im.fma(im, sumIm);
      }
      TYPE.cast(sumRe).intoArray(lanes, l);
      TYPE.cast(sumIm).intoArray(lanes, LaneSums.WIDTH + l);
    }
    super.add1(w, w, a, u, end, to);
    return LaneSums.total(lanes, 0, w.re, w.re, end, to)
        + LaneSums.total(lanes, LaneSums.WIDTH, w.im, w.im, end, to);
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
