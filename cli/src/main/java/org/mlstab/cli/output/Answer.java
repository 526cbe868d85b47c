package org.mlstab.cli.output;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.internal.OutputFormat;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/**
 * What holds for the x that the user gets. That is the solver's own, unless it is written to a file
 * of doubles from a wider precision.
 *
 * @param spoiltByRounding whether the solver's own x converged, and this does not
 */
public record Answer(
    Status status,
    String reason,
    Magnitude residual,
    @Nullable Magnitude backwardError,
    @Nullable Magnitude errorEstimate,
    boolean spoiltByRounding) {
  /** Takes no step and repairs nothing, so it returns the check of its initial guess. */
  private static final Solver CHECKER =
      Solver.defaults().asPublished().preconditioner(Preconditioner.none()).maxIterations(0);

  /** Returns what holds for the solver's own x. */
  static Answer of(Solution<?> solution) {
    return new Answer(
        solution.status(),
        solution.reason(),
        solution.residual(),
        solution.backwardError().orElse(null),
        solution.errorEstimate().orElse(null),
        false);
  }

  /** Returns whether a file of this name may round the values of a field. */
  static boolean mayBeRounded(@Nullable String file, Field<?> field) {
    return file != null
        && OutputFormat.of(file) != OutputFormat.MATRIX_MARKET
        && !(field instanceof DoubleField || field instanceof ComplexField);
  }

  /** Returns what holds for x once it is rounded to double. All processes must call together. */
  static <T> Answer inDouble(
      SolveReport<T> solved, LinearOperator<T> a, Vector<T> b, SolverOptions options) {
    Answer own = of(solved.solution());
    Vector<T> x = solved.solution().x();
    Field<T> field = x.space().field();
    // The doubles are high + low, since a decimal field may be too short to hold them.
    Vector<T> high = byParts(x, part -> nearest(field, part));
    Vector<T> low = byParts(x, part -> remainder(field, part));
    Vector<T> change = high.copy();
    change.subtractScaled(field.one(), x);
    Magnitude distance = change.norm().plus(low.norm());
    if (distance.isZero() || !distance.isFinite()) {
      return own;
    }
    Solution<T> check =
        CHECKER
            .tolerance(solved.tolerance())
            .absoluteTolerance(solved.absoluteTolerance())
            .solve(Problem.of(a, b).initialGuess(high));
    Vector<T> image = x.space().zeros();
    a.apply(low, image);
    Magnitude residual = check.residual().plus(image.norm().dividedBy(b.norm()));
    Magnitude target = solved.tolerance().max(solved.absoluteTolerance().dividedBy(b.norm()));
    Magnitude error = own.errorEstimate;
    if (error != null) {
      // Rounding may also land on the exact answer.
      error = residual.isZero() ? Magnitude.ZERO : error.plus(distance.dividedBy(x.norm()));
    }
    Magnitude errorTolerance = options.errorTolerance();
    boolean residualMet = check.converged() && residual.isAtMost(target);
    boolean errorMet = errorTolerance == null || (error != null && error.isAtMost(errorTolerance));
    boolean spoilt = own.converged() && !(residualMet && errorMet);
    String missed = residualMet ? "error tolerance" : "tolerance";
    return new Answer(
        spoilt ? Status.RESIDUAL_GAP : own.status,
        spoilt ? "x met the " + missed + " until it was rounded to double for --out" : own.reason,
        residual,
        check.backwardError().orElse(null),
        error,
        spoilt);
  }

  public boolean converged() {
    return status == Status.CONVERGED;
  }

  private static <T> Vector<T> byParts(Vector<T> x, UnaryOperator<T> ofPart) {
    Field<T> field = x.space().field();
    Vector<T> result = x.space().zeros();
    for (int i = 0; i < x.size(); i++) {
      T real = ofPart.apply(field.realPart(x.get(i)));
      result.set(
          i,
          field.isComplex()
              ? field.complex(real, ofPart.apply(field.imaginaryPart(x.get(i))))
              : real);
    }
    return result;
  }

  /** A value beyond the range of double stays as it is, and writing it will be refused. */
  private static <T> T nearest(Field<T> field, T part) {
    double near = field.toDouble(part);
    return Double.isFinite(near) ? field.fromDouble(near) : part;
  }

  /** Returns the nearest double less what the field holds of it. */
  private static <T> T remainder(Field<T> field, T part) {
    double near = field.toDouble(part);
    if (field.radix() == 2 || field.unitRoundoff().isZero() || !Double.isFinite(near)) {
      return field.zero();
    }
    BigDecimal held = new BigDecimal(field.formatExactly(field.fromDouble(near)));
    return field.parse(new BigDecimal(near).subtract(held).toString());
  }
}
