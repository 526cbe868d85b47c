package org.mlstab.real.floats;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.FMA;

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
  void add(float[] out, float[] base, int at, float a, float[] u, int from, int length) {
    int end = length - length % L;
    FloatVector factor = broadcast(S, a);
    for (int k = 0; k < end; k += L) {
      fromArray(S, u, from + k)
          .lanewise(FMA, factor, fromArray(S, base, at + k))
          .intoArray(out, at + k);
    }
    super.add(out, base, at + end, a, u, from + end, length - end);
  }

  @Override
  void dot(float[] u, float[] v, int from, int to, float[] lanes) {
    int end = to - (to - from) % LANES;
    for (int lane = 0; lane < LANES; lane += L) {
      FloatVector sum = fromArray(S, lanes, lane);
      for (int i = from + lane; i < end; i += LANES) {
        sum = fromArray(S, u, i).lanewise(FMA, fromArray(S, v, i), sum);
      }
      TYPE.cast(sum).intoArray(lanes, lane);
    }
    super.dot(u, v, end, to, lanes);
  }
}
