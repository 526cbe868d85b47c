package org.mlstab.solve.internal.refinement;

import java.util.Optional;
import java.util.function.Function;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Step;

/** A step of one part of a refined solve, counted and scaled as a step of the whole. */
record OffsetStep(int iteration, long products, Magnitude residual) implements Step {
  static OffsetStep of(Step step, int earlierSteps, long earlierProducts, Magnitude scale) {
    return new OffsetStep(
        earlierSteps + step.iteration(),
        earlierProducts + step.products(),
        step.residual().times(scale));
  }

  /** Returns this step with the part's vectors, mapped to those of the whole when asked for. */
  <F, T> Progress<T> watching(
      Progress<F> part,
      Function<Vector<F>, Vector<T>> toIterate,
      Function<Vector<F>, Vector<T>> toResidual) {
    return new Progress<>() {
      @Override
      public int iteration() {
        return iteration;
      }

      @Override
      public long products() {
        return products;
      }

      @Override
      public Magnitude residual() {
        return residual;
      }

      @Override
      public Vector<T> x() {
        return toIterate.apply(part.x());
      }

      @Override
      public Optional<Vector<T>> residualVector() {
        return part.residualVector().map(toResidual);
      }
    };
  }
}
