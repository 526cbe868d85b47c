package org.mlstab.complex.floats;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.NEG;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.simd.Simd;

/** The dense kernels on the Vector API. See {@link Simd} for why they call {@code lanewise}. */
public final class SimdDenseKernels extends DenseKernels {
  private static final VectorSpecies<Float> S =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.floatBits()));
  private static final Class<? extends FloatVector> TYPE = FloatVector.zero(S).getClass();
  private static final int L = S.length();

  @Override
  void add(
      FloatParts out,
      FloatParts base,
      int at,
      float aRe,
      float aIm,
      FloatParts u,
      int from,
      int length) {
    int end = length - length % L;
    FloatVector re = broadcast(S, aRe);
    FloatVector im = broadcast(S, aIm);
    FloatVector minusIm = broadcast(S, -aIm);
    for (int k = 0; k < end; k += L) {
      FloatVector uRe = fromArray(S, u.re, from + k);
      FloatVector uIm = fromArray(S, u.im, from + k);
      uIm.lanewise(FMA, minusIm, uRe.lanewise(FMA, re, fromArray(S, base.re, at + k)))
          .intoArray(out.re, at + k);
      uRe.lanewise(FMA, im, uIm.lanewise(FMA, re, fromArray(S, base.im, at + k)))
          .intoArray(out.im, at + k);
    }
    super.add(out, base, at + end, aRe, aIm, u, from + end, length - end);
  }

  @Override
  void dot(FloatParts u, FloatParts v, int from, int to, FloatParts lanes) {
    int end = to - (to - from) % LANES;
    for (int lane = 0; lane < LANES; lane += L) {
      FloatVector re = fromArray(S, lanes.re, lane);
      FloatVector im = fromArray(S, lanes.im, lane);
      for (int i = from + lane; i < end; i += LANES) {
        FloatVector uRe = fromArray(S, u.re, i);
        FloatVector uIm = fromArray(S, u.im, i);
        FloatVector vRe = fromArray(S, v.re, i);
        FloatVector vIm = fromArray(S, v.im, i);
        re = uIm.lanewise(FMA, vIm, uRe.lanewise(FMA, vRe, re));
        im = uIm.lanewise(NEG).lanewise(FMA, vRe, uRe.lanewise(FMA, vIm, im));
      }
      TYPE.cast(re).intoArray(lanes.re, lane);
      TYPE.cast(im).intoArray(lanes.im, lane);
    }
    super.dot(u, v, end, to, lanes);
  }
}
