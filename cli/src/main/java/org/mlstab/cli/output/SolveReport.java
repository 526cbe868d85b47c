package org.mlstab.cli.output;

import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.input.LoadedSystem;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueText;
import org.mlstab.krylov.Step;
import org.mlstab.solve.Attempt;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;

/** A solution with what is needed to report it, to a person or to a script. */
public record SolveReport<T>(
    Solution<T> solution,
    LoadedSystem.Origin origin,
    int column,
    Precision precision,
    Magnitude tolerance,
    Magnitude absoluteTolerance,
    Answer answer) {
  private static final List<String> MEMBERS_OF_A_RUN =
      List.of(
          "method",
          "n",
          "preconditioner",
          "kernels",
          "threads",
          "iterations",
          "products",
          "residual",
          "recurrenceResidual",
          "backwardError",
          "readSeconds",
          "setupSeconds",
          "solveSeconds");

  /** Reports the solver's own x. */
  public SolveReport(
      Solution<T> solution,
      LoadedSystem.Origin origin,
      int column,
      Precision precision,
      Magnitude tolerance,
      Magnitude absoluteTolerance) {
    this(solution, origin, column, precision, tolerance, absoluteTolerance, Answer.of(solution));
  }

  /**
   * Returns the report of x as a file will hold it. All processes must call together.
   *
   * @param system is asked for A and b only if the file may round x
   */
  public SolveReport<T> asWrittenTo(
      @Nullable String file, Supplier<Problem<T>> system, SolverOptions options) {
    if (!Answer.mayBeRounded(file, solution.x().space().field())) {
      return this;
    }
    Problem<T> problem = system.get();
    Answer written = Answer.inDouble(this, problem.operator(), problem.rightHandSide(), options);
    return new SolveReport<>(
        solution, origin, column, precision, tolerance, absoluteTolerance, written);
  }

  public Duration time() {
    return solution.setupTime().plus(solution.solveTime());
  }

  public Json json() {
    VectorSpace<T> space = solution.x().space();
    Json figures = new Json();
    solution.preconditionerFigures().forEach(figures::put);
    return new Json()
        .put("status", answer.status().label())
        .put("reason", answer.reason())
        .put("matrix", origin.matrix())
        .put("rows", origin.rows())
        .put("entries", origin.entries())
        .put("rhs", origin.rhs())
        .put("rhsColumn", column + 1)
        .put("rhsColumns", origin.columns())
        .put("method", solution.krylovMethod().label())
        .put("n", solution.n())
        .put("kappa", solution.kappa())
        .put("precision", precision.toString())
        .put("field", space.field().name())
        .put("complex", space.field().isComplex())
        .put("preconditioner", solution.preconditioner())
        .put("preconditionerFigures", figures)
        .put("kernels", ValueText.label(space.kernels()))
        .put("threads", space.threads())
        .put("tolerance", tolerance)
        .put("absoluteTolerance", absoluteTolerance)
        .put("iterations", solution.iterations())
        .put("products", solution.products())
        .put("preconditionerSolves", solution.preconditionerSolves())
        .put("restarts", solution.restarts())
        .put("residual", answer.residual())
        .put("recurrenceResidual", lastFinite(solution.history()))
        .put("backwardError", answer.backwardError())
        .put("errorEstimate", answer.errorEstimate())
        .put("conditionEstimate", solution.conditionEstimate().orElse(null))
        .put("warnings", solution.warnings())
        .put("readSeconds", origin.readTime())
        .put("setupSeconds", solution.setupTime())
        .put("solveSeconds", solution.solveTime())
        .put("attempts", solution.attempts().stream().map(SolveReport::json).toList());
  }

  /** Returns the object of a system that has no x. It keeps the members that scripts count on. */
  public static Json withoutAnswer(
      String status, String reason, String matrix, Precision precision) {
    Json json = new Json().put("status", status).put("reason", reason).put("matrix", matrix);
    json.put("precision", precision.toString());
    MEMBERS_OF_A_RUN.forEach(member -> json.put(member, null));
    return json;
  }

  /** JSON has no NaN, so a recurrence that overflowed is reported by its last finite residual. */
  public static @Nullable Magnitude lastFinite(List<Step> history) {
    for (Step step : Lists.reverse(history)) {
      if (step.residual().isFinite()) {
        return step.residual();
      }
    }
    return null;
  }

  private static Json json(Attempt attempt) {
    return new Json()
        .put("preconditioner", attempt.preconditioner())
        .put("description", attempt.description())
        .put("n", attempt.n())
        .put("status", attempt.status().isPresent() ? attempt.status().get().label() : "not-built")
        .put("reason", attempt.reason())
        .put("iterations", attempt.iterations())
        .put("products", attempt.products())
        .put("residual", attempt.residual());
  }

  /** Returns the lines of the summary that a person reads. */
  public List<String> summary() {
    VectorSpace<T> space = solution.x().space();
    List<String> lines = new ArrayList<>();
    lines.add(
        line(
            "Matrix",
            origin.matrix()
                + ": "
                + ValueText.count(origin.rows(), "row")
                + ", "
                + ValueText.count(origin.entries(), "entry")
                + (space.field().isComplex() ? ", complex" : ", real")));
    lines.add(
        line(
            "b",
            origin.rhs()
                + (origin.columns() > 1
                    ? ", column " + (column + 1) + " of " + origin.columns()
                    : "")));
    lines.add(
        line(
            "Method",
            ValueText.method(solution.krylovMethod(), solution.n())
                + "; preconditioner "
                + solution.preconditioner()));
    if (!solution.preconditionerFigures().isEmpty()) {
      lines.add(line("", figures()));
    }
    lines.add(
        line(
            "Precision",
            space.field().name()
                + "; "
                + ValueText.label(space.kernels())
                + " kernels, "
                + ValueText.count(space.threads(), "thread")));
    List<Attempt> attempts = solution.attempts();
    for (int i = 0; attempts.size() > 1 && i < attempts.size(); i++) {
      lines.add(line(i == 0 ? "Tried" : "", attempts.get(i).toString()));
    }
    lines.add(
        line(
            "Status",
            answer.status().label()
                + " after "
                + ValueText.count(solution.iterations(), "step")
                + " and "
                + ValueText.count(solution.products(), "product")
                + (answer.converged() ? "" : ": " + answer.reason())));
    lines.add(
        line(
            "Residual",
            answer.residual()
                + " (||b - A x|| / ||b||, recomputed; tolerance "
                + tolerance
                + (absoluteTolerance.isZero()
                    ? ""
                    : ", or " + absoluteTolerance + " for ||b - A x||")
                + ")"));
    lines.addAll(accuracy());
    lines.add(
        line(
            "Time",
            "read "
                + ValueText.time(origin.readTime())
                + ", set-up "
                + ValueText.time(solution.setupTime())
                + ", solve "
                + ValueText.time(solution.solveTime())));
    return lines;
  }

  private List<String> accuracy() {
    List<String> lines = new ArrayList<>();
    Optional.ofNullable(answer.backwardError())
        .ifPresent(e -> lines.add(line("Backward", e + " (componentwise backward error)")));
    Optional.ofNullable(answer.errorEstimate())
        .ifPresent(e -> lines.add(line("Error", e + " (estimate of ||x - x*|| / ||x*||)")));
    solution
        .conditionEstimate()
        .ifPresent(c -> lines.add(line("Condition", c + " (estimate from below, 2-norm)")));
    return lines;
  }

  /** Spells {@code operatorComplexity} as two words, and a fraction to three digits. */
  private String figures() {
    List<String> parts = new ArrayList<>();
    solution
        .preconditionerFigures()
        .forEach(
            (name, value) ->
                parts.add(
                    name.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT)
                        + " "
                        + (value instanceof Double
                            ? String.format(Locale.ROOT, "%.3g", value.doubleValue())
                            : value)));
    return String.join(", ", parts);
  }

  public static String line(String label, String text) {
    return Strings.padEnd(label, 11, ' ') + text;
  }
}
