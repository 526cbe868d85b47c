package org.mlstab.study;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Step;

/**
 * The runs of a study, in the order precision, preconditioner and its precision, method, n, κ,
 * shadows, sweep form, seed. Immutable.
 */
public final class StudyResult {
  private static final int DIGITS = 17;
  private static final String KEY_COLUMNS = "method,n,precision,kappa,seed";
  private static final List<String> VARIANT =
      List.of("preconditionerPrecision", "shadows", "sweep");

  private final List<Run> runs;
  private final @Nullable Magnitude referenceResidual;
  private final @Nullable Magnitude matrixNorm;
  private final @Nullable Magnitude condition;
  private final String referenceNote;
  private final boolean cancelled;

  StudyResult(
      List<Run> runs, @Nullable Reference<?> reference, String referenceNote, boolean cancelled) {
    this.runs = List.copyOf(runs);
    referenceResidual = reference == null ? null : reference.residual().orElse(null);
    matrixNorm = reference == null ? null : reference.norm();
    condition = reference == null ? null : reference.condition().orElse(null);
    this.referenceNote = referenceNote;
    this.cancelled = cancelled;
  }

  /** Returns every run, the failed ones included. */
  public List<Run> runs() {
    return runs;
  }

  /** Returns the relative residual of the reference solution; empty if there is no usable one. */
  public Optional<Magnitude> referenceResidual() {
    return Optional.ofNullable(referenceResidual);
  }

  /** Returns an estimate from below of the Euclidean ‖A‖, if the study has a reference. */
  public Optional<Magnitude> matrixNorm() {
    return Optional.ofNullable(matrixNorm);
  }

  /** Returns an estimate from below of ‖A‖·‖A⁻¹‖, if the reference solve could make one. */
  public Optional<Magnitude> conditionEstimate() {
    return Optional.ofNullable(condition);
  }

  /** Returns what the reference solution is, or why there is none, in words that may change. */
  public String referenceNote() {
    return referenceNote;
  }

  /** Returns whether the study ended early, so that runs are missing or not timed warm. */
  public boolean cancelled() {
    return cancelled;
  }

  /**
   * Writes a header and one row per run. Residuals have 17 digits and any exponent; a value that a
   * run lacks is empty. Later releases may append columns.
   */
  public void writeCsv(Appendable out) throws IOException {
    out.append(KEY_COLUMNS)
        .append(",preconditioner,tolerance,status,iterations,products,residual,recurrenceResidual")
        .append(",forwardError,setupSeconds,solveSeconds,reason,")
        .append(String.join(",", VARIANT))
        .append(",unitRoundoff,backwardError,normwiseBackwardError,gap,gapBound")
        .append(",biorthogonalityLoss,partingStep\n");
    for (Run run : runs) {
      boolean ran = run.status().isPresent();
      out.append(
              String.join(
                  ",",
                  key(run),
                  preconditioner(run),
                  number(run.tolerance()),
                  run.statusLabel(),
                  ran ? run.iterations() + "," + run.products() : ",",
                  number(run.residual()),
                  number(run.recurrenceResidual()),
                  number(run.forwardError()),
                  ran ? seconds(run.setupTime()) + "," + seconds(run.solveTime()) : ",",
                  quoted(run.reason()),
                  variant(run),
                  number(run.unitRoundoff()),
                  number(run.backwardError()),
                  number(run.normwiseBackwardError()),
                  number(run.gap()),
                  number(run.gapBound()),
                  number(run.biorthogonalityLoss()),
                  run.partingStep().isPresent() ? "" + run.partingStep().getAsInt() : ""))
          .append('\n');
    }
  }

  /**
   * Writes a header and one row per step of each run; the true residual and the {@link Measures}
   * are there where they were taken. Later releases may append columns.
   */
  public void writeHistoryCsv(Appendable out) throws IOException {
    out.append(KEY_COLUMNS)
        .append(",iteration,products,residual,trueResidual,preconditioner,")
        .append(String.join(",", VARIANT))
        .append(",gap,gapBound,normwiseBackwardError,forwardError,biorthogonalityLoss\n");
    for (Run run : runs) {
      String key = key(run);
      Map<Integer, String> sampled = new HashMap<>();
      run.trueHistory().forEach(step -> sampled.put(step.iteration(), number(step.residual())));
      Map<Integer, String> measured = new HashMap<>();
      run.measures().forEach(step -> measured.put(step.iteration(), columns(step)));
      String variant = preconditioner(run) + "," + variant(run);
      for (Step step : run.history()) {
        out.append(key + "," + step.iteration() + "," + step.products() + ",")
            .append(number(step.residual()) + "," + sampled.getOrDefault(step.iteration(), ""))
            .append("," + variant + "," + measured.getOrDefault(step.iteration(), ",,,,"))
            .append('\n');
      }
    }
  }

  private static String columns(Measures step) {
    return String.join(
        ",",
        number(step.gap()),
        number(step.gapBound()),
        number(step.normwiseBackwardError()),
        number(step.forwardError()),
        number(step.biorthogonalityLoss()));
  }

  private static String preconditioner(Run run) {
    return quoted(run.variant().getOrDefault("preconditioner", run.preconditioner()));
  }

  private static String variant(Run run) {
    return String.join(
        ",", VARIANT.stream().map(name -> quoted(run.variant().getOrDefault(name, ""))).toList());
  }

  private static String number(Optional<Magnitude> value) {
    return value.map(StudyResult::number).orElse("");
  }

  private static String key(Run run) {
    String kappa = run.kappa().isPresent() ? Double.toString(run.kappa().getAsDouble()) : "";
    return run.krylovMethod().label()
        + ","
        + run.n()
        + ","
        + quoted(run.precision())
        + ","
        + kappa
        + ","
        + run.seed();
  }

  private static String number(Magnitude value) {
    return value.toString(DIGITS);
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.9f", time.toNanos() / 1e9);
  }

  private static String quoted(String text) {
    boolean plain = text.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
