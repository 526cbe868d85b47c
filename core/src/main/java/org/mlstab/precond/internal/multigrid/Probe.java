package org.mlstab.precond.internal.multigrid;

import java.util.SplittableRandom;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.sparse.internal.Ranks;

/** Experiments on a random vector, which is the same in every run. All are collective. */
final class Probe {
  private Probe() {}

  /** Returns entries between −1 and 1. */
  static <T> Vector<T> random(Ranks ranks, VectorSpace<T> space) {
    SplittableRandom random = new SplittableRandom(ranks.rank());
    double[] entries = new double[space.size()];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = random.nextInt() * 0x1p-31;
    }
    return MatrixKernels.of(space.field()).fromDoubles(entries);
  }

  /** Returns whether Aᴴ = A, up to the round-off of an assembly. */
  static <T> boolean isHermitian(Ranks ranks, LinearOperator<T> a, VectorSpace<T> space) {
    Vector<T> x = random(ranks, space);
    Vector<T> y = space.zeros();
    Vector<T> z = space.zeros();
    a.apply(x, y);
    a.applyAdjoint(x, z);
    z.subtractScaled(space.field().one(), y);
    Magnitude noise = space.field().unitRoundoff().times(100).max(Magnitude.of(1e-10));
    return ranks.norm(z).isAtMost(ranks.norm(y).times(noise));
  }

  /** Returns the factor by which each step e −= M⁻¹·A·e changes the residual A·e. */
  static <T> double[] reductions(
      Ranks ranks,
      LinearOperator<T> a,
      LinearOperator<T> inverse,
      VectorSpace<T> space,
      int steps) {
    double[] factors = new double[steps];
    Vector<T> error = random(ranks, space);
    Vector<T> residual = space.zeros();
    Vector<T> correction = space.zeros();
    a.apply(error, residual);
    Magnitude before = ranks.norm(residual);
    Magnitude noise = before.times(space.field().unitRoundoff().sqrt());
    for (int k = 0; k < steps && before.isFinite() && noise.isBelow(before); k++) {
      inverse.apply(residual, correction);
      error.subtractScaled(space.field().one(), correction);
      a.apply(error, residual);
      Magnitude after = ranks.norm(residual);
      factors[k] = after.isFinite() ? after.dividedBy(before).toDouble() : Double.POSITIVE_INFINITY;
      before = after;
    }
    return factors;
  }
}
