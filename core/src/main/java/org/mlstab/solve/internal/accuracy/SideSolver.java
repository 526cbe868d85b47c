package org.mlstab.solve.internal.accuracy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.krylov.internal.driver.Driver;
import org.mlstab.krylov.internal.driver.Goal;
import org.mlstab.krylov.internal.driver.Outcome;
import org.mlstab.krylov.internal.driver.StagnationRule;

/**
 * Solves further systems with the A and M⁻¹ of a solve, to learn about its x. They share its time
 * limit and add to its products, but are not among its steps.
 */
final class SideSolver<T> implements ApproximateInverse<T> {
  private static final MethodSettings METHOD =
      new MethodSettings(Method.SECOND, 8, 0.7, Shadows.SPARSE, Sweep.BLOCK, 0, true, 2);

  /** A side solve gives up if this share of its steps fails to halve the residual. */
  private static final double WAIT = 0.5;

  private final Driver<T> parent;
  private final ResidualCheck<T> check;
  private final VectorSpace<T> space;
  private final Goal limits;
  private final @Nullable Monitor<T> monitor;
  private @Nullable Workspace<T> workspace;
  private LinearOperator<T> inverse = LinearOperator.identity();
  private String phase = "";
  private int mostSteps;

  SideSolver(
      Driver<T> parent,
      ResidualCheck<T> check,
      VectorSpace<T> space,
      Goal limits,
      @Nullable Monitor<T> monitor) {
    this.parent = parent;
    this.check = check;
    this.space = space;
    this.limits = limits;
    this.monitor = monitor;
  }

  void use(LinearOperator<T> preconditioner) {
    inverse = preconditioner;
  }

  /** Names the work that follows, and limits the steps of each of its solves. */
  void begin(String work, long steps) {
    phase = work;
    mostSteps = (int) Math.min(steps, Integer.MAX_VALUE - 1);
  }

  @Override
  public VectorSpace<T> space() {
    return space;
  }

  @Override
  public Vector<T> multiply(Vector<T> v, boolean adjoint) {
    Vector<T> image = space.zeros();
    parent.count(1, 0);
    (adjoint ? adjointOf(check.operator()) : check.operator()).apply(v, image);
    return image;
  }

  @Override
  public Answer<T> solve(Vector<T> b, Magnitude tolerance, boolean adjoint) {
    Vector<T> x = space.zeros();
    if (!b.norm().isFinite()) {
      return new Answer<>(x, Magnitude.ONE);
    }
    workspace = workspace == null ? new Workspace<>(space) : workspace;
    Driver<T> driver =
        new Driver<>(
            workspace,
            adjoint
                ? new ResidualCheck<>(adjointOf(check.operator()), space, null, limits.deadline())
                : check,
            METHOD,
            new Goal(tolerance, Magnitude.ZERO, true, mostSteps, limits.deadline()),
            b,
            null,
            progress(tolerance));
    long wait = Math.round(WAIT * mostSteps);
    StagnationRule rule =
        new StagnationRule((int) Math.min(wait, 20 + 4 * space.globalSize()), 0.5);
    Outcome outcome =
        driver.finish(
            driver.attempt(METHOD, adjoint ? adjointOf(inverse) : inverse, List.of(), rule), x);
    parent.count(outcome.products(), outcome.preconditionerSolves());
    return new Answer<>(x, outcome.residual());
  }

  private @Nullable Monitor<T> progress(Magnitude tolerance) {
    Monitor<T> watcher = monitor;
    return watcher == null
        ? null
        : step -> {
          double done = step.residual().log10() / tolerance.log10();
          watcher.duringPhase(phase, done > 0 ? Math.min(1, done) : 0);
          return true;
        };
  }

  /** Returns the adjoint, or else the operator itself. */
  private static <T> LinearOperator<T> adjointOf(LinearOperator<T> operator) {
    return operator.hasAdjoint() ? operator::applyAdjoint : operator;
  }
}
