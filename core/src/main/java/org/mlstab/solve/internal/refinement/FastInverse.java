package org.mlstab.solve.internal.refinement;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.accuracy.ApproximateInverse;

/**
 * The corrector as the source of a refined solve's estimates.
 *
 * @param limits gives the steps and time that are left
 * @param counter is told the products and the preconditioner solves
 */
record FastInverse<T, F>(
    LinearOperator<T> a,
    VectorSpace<T> space,
    Corrector<T, F> corrector,
    Supplier<SolverSettings> limits,
    BiConsumer<Long, Long> counter)
    implements ApproximateInverse<T> {
  @Override
  public Vector<T> multiply(Vector<T> v, boolean adjoint) {
    Vector<T> image = space.zeros();
    if (adjoint) {
      a.applyAdjoint(v, image);
    } else {
      a.apply(v, image);
    }
    counter.accept(1L, 0L);
    return image;
  }

  @Override
  public Answer<T> solve(Vector<T> b, Magnitude tolerance, boolean adjoint) {
    SolveResult<F> d =
        adjoint
            ? corrector.solveAdjoint(b, tolerance, limits.get())
            : corrector.solve(b, tolerance, limits.get(), null);
    counter.accept(d.outcome().products(), d.outcome().preconditionerSolves());
    return new Answer<>(corrector.added(space.zeros(), d.x()), d.residual());
  }
}
