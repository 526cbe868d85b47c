package org.mlstab.study;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** A solution in a wide field, against which forward errors are measured. */
final class Reference<W> {
  private static final double AIMED_SHARE = 7.0 / 8;
  private static final double REQUIRED_SHARE = 3.0 / 4;

  private final Solution<W> solution;
  private final Field<W> field;

  /** The field to solve in, and the one to refine in, if any. */
  record Plan(Field<?> wide, @Nullable Field<?> fast) {}

  private Reference(Solution<W> solution, Field<W> field) {
    this.solution = solution;
    this.field = field;
  }

  static <W> Reference<W> solve(
      Field<W> wide, @Nullable Field<?> fast, SystemSource system, StudyListener listener) {
    Problem<W> given = system.in(wide);
    // The study's shadows and guess are part of its experiment, not of the system.
    Problem<W> problem =
        Problem.of(given.operator(), given.rightHandSide()).monitor(listener::afterStep);
    Solver solver = Solver.defaults().tolerance(shareOfDigits(wide, AIMED_SHARE));
    return new Reference<>(
        fast == null ? solver.solve(problem) : Refinement.of(solver, fast).solve(problem), wide);
  }

  boolean isUsable() {
    return residual().isAtMost(shareOfDigits(field, REQUIRED_SHARE));
  }

  Magnitude residual() {
    return solution.residual();
  }

  /** Returns ‖x − x*‖/‖x*‖, or ‖x‖ if x* is zero. */
  <T> Magnitude forwardError(Vector<T> x) {
    Vector<W> exact = solution.x();
    Vector<W> error = exact.space().convert(x);
    error.subtractScaled(field.one(), exact);
    return exact.norm().isZero() ? error.norm() : error.norm().dividedBy(exact.norm());
  }

  @Override
  public String toString() {
    return isUsable()
        ? "a solution in " + field.name() + " with relative residual " + residual()
        : "the solve in " + field.name() + " ended as " + solution;
  }

  private static Magnitude shareOfDigits(Field<?> field, double share) {
    Magnitude roundoff = field.unitRoundoff();
    return roundoff.isZero()
        ? roundoff
        : Magnitude.powerOfTen(Math.round(roundoff.log10() * share));
  }
}
