package org.mlstab.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.residual.Probes;
import org.mlstab.krylov.Step;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** The system and its solution in a wide field, against which the runs are measured. */
final class Reference<W> {
  private static final double AIMED_SHARE = 7.0 / 8;
  private static final double REQUIRED_SHARE = 3.0 / 4;
  private static final int POWER_STEPS = 20;

  /** Two runs have parted once their residual norms differ by this factor. */
  private static final double APART = 1.1;

  /** A field measures another's round-off only if its own is this much smaller. */
  private static final double FINER = 1e-3;

  private final Problem<W> problem;
  private final Solution<W> solution;
  private final Field<W> field;
  private final Magnitude norm;
  private final Optional<Magnitude> condition;

  /** The field to solve in, and the one to refine in, if any. */
  record Plan(Field<?> wide, @Nullable Field<?> fast) {}

  private Reference(
      Problem<W> problem, Solution<W> solution, Field<W> field, Optional<Magnitude> condition) {
    this.condition = condition;
    this.problem = problem;
    this.solution = solution;
    this.field = field;
    norm = estimateNorm(problem.operator(), problem.rightHandSide());
  }

  static <W> Reference<W> solve(
      Field<W> wide, @Nullable Field<?> fast, SystemSource system, StudyListener listener) {
    Problem<W> given = system.in(wide);
    // The study's shadows and guess are part of its experiment, not of the system.
    Problem<W> problem =
        Problem.of(given.operator(), given.rightHandSide()).monitor(listener::afterStep);
    Solver solver = Solver.defaults().tolerance(shareOfDigits(wide, AIMED_SHARE));
    Solution<W> solution =
        fast == null ? solver.solve(problem) : Refinement.of(solver, fast).solve(problem);
    Optional<Magnitude> condition =
        fast != null && given.operator() instanceof SparseMatrix<W> stored
            ? condition(stored, fast, listener)
            : Optional.empty();
    return new Reference<>(given, solution, wide, condition.or(() -> condition(problem)));
  }

  /** Estimates in the fast field, unless A does not fit it or is too ill-conditioned for it. */
  private static <F> Optional<Magnitude> condition(
      SparseMatrix<?> a, Field<F> fast, StudyListener listener) {
    try {
      SparseMatrix<F> near = a.convertTo(fast);
      return condition(
              Problem.of(near, near.times(near.space().ones())).monitor(listener::afterStep))
          .filter(estimate -> estimate.times(fast.unitRoundoff()).toDouble() < FINER);
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  private static Optional<Magnitude> condition(Problem<?> problem) {
    return Solver.defaults().estimateAccuracy().solve(problem).conditionEstimate();
  }

  /** Returns the largest ‖A·v‖/‖v‖ along a power iteration. */
  private static <W> Magnitude estimateNorm(LinearOperator<W> a, Vector<W> b) {
    Field<W> field = b.space().field();
    Magnitude largest = Magnitude.ZERO;
    Vector<W> v = Probes.scrambled(b.space().ones(), 0);
    for (int k = 0; k < POWER_STEPS && !v.norm().isZero(); k++) {
      Vector<W> image = b.space().zeros();
      Scaling.scale(v, -Scaling.power(field, v.norm()));
      if (k % 2 == 1 && a.hasAdjoint()) {
        a.applyAdjoint(v, image);
      } else {
        a.apply(v, image);
      }
      largest = largest.max(image.norm().dividedBy(v.norm()));
      v = image;
    }
    return largest;
  }

  Problem<W> problem() {
    return problem;
  }

  String precision() {
    return field.name();
  }

  /** Returns an estimate of ‖A‖ from below. */
  Magnitude norm() {
    return norm;
  }

  Optional<Magnitude> condition() {
    return condition;
  }

  /** Returns the relative residual of the solution, if that is small enough to be of use. */
  Optional<Magnitude> residual() {
    return Optional.of(solution.residual())
        .filter(r -> r.isAtMost(shareOfDigits(field, REQUIRED_SHARE)));
  }

  boolean isFinerThan(Field<?> other) {
    return field.unitRoundoff().isBelow(other.unitRoundoff().times(FINER));
  }

  /** Returns ‖x − x*‖/‖x*‖, or ‖x‖ if x* is zero. */
  <T> Optional<Magnitude> forwardError(Vector<T> x) {
    if (residual().isEmpty()) {
      return Optional.empty();
    }
    Vector<W> exact = solution.x();
    Vector<W> error = exact.space().convert(x);
    error.subtractScaled(field.one(), exact);
    return Optional.of(exact.norm().isZero() ? error.norm() : error.norm().dividedBy(exact.norm()));
  }

  /**
   * Repeats a run in the wide field, preconditioner included, until the two part.
   *
   * @return that step; empty if there is none, or if the run cannot be repeated
   */
  OptionalInt partingStep(Solver solver, List<Step> history, StudyListener listener) {
    try {
      Solution<W> repeated =
          solver
              .preconditionerPrecision(field)
              .maxIterations(history.size() - 1)
              .solve(problem.monitor(step -> listener.afterStep(step) && agrees(step, history)));
      return repeated.history().stream()
          .filter(step -> !agrees(step, history))
          .mapToInt(Step::iteration)
          .findFirst();
    } catch (ArithmeticException | PreconditionerException | OutOfMemoryError e) {
      return OptionalInt.empty();
    }
  }

  private static boolean agrees(Step step, List<Step> history) {
    Magnitude other = history.get(step.iteration()).residual();
    return other.isAtMost(step.residual().times(APART))
        && step.residual().isAtMost(other.times(APART));
  }

  @Override
  public String toString() {
    return residual().isPresent()
        ? "a solution in " + field.name() + " with relative residual " + solution.residual()
        : "the solve in " + field.name() + " ended as " + solution;
  }

  private static Magnitude shareOfDigits(Field<?> field, double share) {
    Magnitude roundoff = field.unitRoundoff();
    return roundoff.isZero()
        ? roundoff
        : Magnitude.powerOfTen(Math.round(roundoff.log10() * share));
  }
}
