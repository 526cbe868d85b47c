package org.mlstab.solve.internal.refinement;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Scaling;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.AttemptRunner;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;
import org.mlstab.solve.internal.choice.Escalation;
import org.mlstab.solve.internal.choice.Orientation;
import org.mlstab.solve.internal.choice.PreconditionerCache;
import org.mlstab.solve.internal.choice.Reuse;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * Solves A·d = r in a fast field F for residuals of a wide field T. The first correction chooses
 * the preconditioner and n, as any solve would, and all later ones keep them.
 */
final class Corrector<T, F> {
  /**
   * Later corrections aim at this share of the fast field's digits. A Krylov method speeds up as it
   * goes, so a few deep corrections take fewer steps than many shallow ones.
   */
  private static final double DEEP_SHARE = 0.7;

  private final VectorSpace<T> wide;
  private final Field<F> field;
  private final LinearSystem<F> problem;
  private final Workspace<F> workspace;
  private final PreconditionerCache<F> cache;

  /** The fast matrix is A/radix^matrixPower, and the latest right-hand side r/radix^rhsPower. */
  private final int matrixPower;

  private int rhsPower;
  private MethodSettings method;
  private Magnitude aim;
  private @Nullable BuiltPreconditioner<F> built;

  Corrector(SolverSettings options, LinearSystem<T> given, Field<F> field) {
    this.field = field;
    wide = given.space();
    SparseMatrix<T> a = (SparseMatrix<T>) given.a;
    matrixPower = typicalPower(a);
    SparseMatrix<F> rounded = narrow(a, matrixPower);
    rounded.prepare();
    problem = new LinearSystem<>(rounded, rounded.space().zeros());
    if (given.approximation instanceof SparseMatrix<T> other) {
      problem.approximation = narrow(other, typicalPower(other));
    }
    if (given.inverse != null) {
      LinearOperator<F> forward = narrowInverse(given.inverse);
      problem.inverse =
          given.inverse.hasAdjoint()
              ? LinearOperator.withAdjoint(forward, narrowInverse(given.inverse::applyAdjoint))
              : forward;
    }
    problem.shadows =
        given.shadows.stream().map(q -> narrow(q, Scaling.power(wide.field(), q.norm()))).toList();
    method = options.methodSettings(given);
    workspace = new Workspace<>(rounded.space());
    cache = new PreconditionerCache<>(options, problem);
    aim = new SolverSettings().tolerance(field);
  }

  /**
   * Solves for the scaled correction.
   *
   * @param enough a relative residual that need not be bettered
   * @param limits options that hold the steps and time that are left
   */
  SolveResult<F> solve(
      Vector<T> r, Magnitude enough, SolverSettings limits, @Nullable Monitor<F> monitor) {
    rhsPower = Scaling.power(wide.field(), r.norm());
    LinearSystem<F> system = problem.changed(problem.a, narrow(r, rhsPower), null);
    system.monitor = monitor;
    SolverSettings options = settings(enough, limits);
    AttemptRunner<F> runner = new AttemptRunner<>(options, system, workspace, method, 0);
    if (built == null) {
      new Escalation<>(
              options,
              system,
              cache,
              method,
              options.n != null,
              runner,
              new Reuse(corrections(), false, null))
          .run();
      built = runner.lastBuilt();
      Magnitude roundoff = field.unitRoundoff();
      aim =
          roundoff.isZero()
              ? roundoff
              : Magnitude.of(1, Math.round(DEEP_SHARE * roundoff.exponent()));
    } else {
      iterate(runner, built, options);
    }
    SolveResult<F> solution = runner.finish(workspace.space().zeros());
    method = method.withN(solution.method().n());
    if (!solution.converged() && solution.residual().toDouble() < 0.01) {
      aim = aim.max(solution.residual().times(10)); // Do not strain again for what is out of reach.
    }
    return solution;
  }

  /** As {@link #solve}, with Aᴴ, once a solve with A has chosen the preconditioner. */
  SolveResult<F> solveAdjoint(Vector<T> r, Magnitude enough, SolverSettings limits) {
    rhsPower = Scaling.power(wide.field(), r.norm());
    LinearSystem<F> system =
        problem.changed(((SparseMatrix<F>) problem.a).adjoint(), narrow(r, rhsPower), null);
    SolverSettings options = settings(enough, limits);
    AttemptRunner<F> runner = new AttemptRunner<>(options, system, workspace, method, 0);
    BuiltPreconditioner<F> plain = requireNonNull(built);
    boolean hasAdjoint = requireNonNull(plain.inverse()).hasAdjoint();
    iterate(runner, hasAdjoint ? plain.oriented(Orientation.PLAIN.adjoint()) : plain, options);
    return runner.finish(workspace.space().zeros());
  }

  private SolverSettings settings(Magnitude enough, SolverSettings limits) {
    SolverSettings options = limits.copy();
    options.tolerance = aim.max(enough);
    options.absoluteTolerance = Magnitude.ZERO;
    options.estimateAccuracy = false;
    options.errorTolerance = null;
    return options;
  }

  private void iterate(
      AttemptRunner<F> runner, BuiltPreconditioner<F> with, SolverSettings options) {
    runner.run(
        with,
        options.adapted(method, with.complete() && problem.approximation == null),
        StagnationRule.forOrder(wide.size()));
  }

  /** Returns about how many corrections will share the preconditioner. */
  private int corrections() {
    double bits = (double) field.unitRoundoff().exponent();
    Magnitude wideRoundoff = wide.field().unitRoundoff();
    return wideRoundoff.isZero() || field.unitRoundoff().isZero()
        ? 1
        : (int) Math.max(1, (double) wideRoundoff.exponent() / bits);
  }

  /** Returns x + d in a new vector, for a scaled correction d of the latest solve. */
  Vector<T> added(Vector<T> x, Vector<F> d) {
    Vector<T> sum = widen(d, rhsPower - matrixPower);
    sum.addScaled(wide.field().one(), x);
    return sum;
  }

  /** Returns a residual of the latest solve as one of the wide system. */
  Vector<T> widenResidual(Vector<F> residual) {
    return widen(residual, rhsPower);
  }

  private Vector<T> widen(Vector<F> v, int power) {
    Vector<T> result = wide.convert(v);
    Scaling.scale(result, power);
    return result;
  }

  private Vector<F> narrow(Vector<T> v, int power) {
    Vector<T> scaled = v.copy();
    Scaling.scale(scaled, -power);
    return field.space(v.size()).convert(scaled);
  }

  private SparseMatrix<F> narrow(SparseMatrix<T> matrix, int power) {
    return matrix.withValues(narrow(CsrMatrix.of(matrix).values(), power));
  }

  /** The caller's M⁻¹ exists in the wide field only, and approximates the inverse of A unscaled. */
  private LinearOperator<F> narrowInverse(LinearOperator<T> inverse) {
    return (in, out) -> {
      Vector<T> image = wide.zeros();
      inverse.apply(widen(in, 0), image);
      out.copyFrom(narrow(image, -matrixPower));
    };
  }

  /** Returns the power of the radix nearest to the root mean square of the rows' norms. */
  private static <T> int typicalPower(SparseMatrix<T> matrix) {
    Magnitude frobenius = CsrMatrix.of(matrix).values().norm();
    return Scaling.power(
        matrix.field(), frobenius.times(1 / Math.sqrt(Math.max(1, matrix.rows()))));
  }
}
