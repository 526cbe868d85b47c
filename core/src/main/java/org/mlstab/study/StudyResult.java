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

/** The runs of a study, in the order precision, method, n, κ, seed. Immutable. */
public final class StudyResult {
  private static final int DIGITS = 17;
  private static final String KEY_COLUMNS = "method,n,precision,kappa,seed";

  private final List<Run> runs;
  private final @Nullable Magnitude referenceResidual;
  private final String referenceNote;
  private final boolean cancelled;

  StudyResult(
      List<Run> runs,
      @Nullable Magnitude referenceResidual,
      String referenceNote,
      boolean cancelled) {
    this.runs = List.copyOf(runs);
    this.referenceResidual = referenceResidual;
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
        .append(",forwardError,setupSeconds,solveSeconds,reason\n");
    for (Run run : runs) {
      boolean ran = run.status().isPresent();
      out.append(
              String.join(
                  ",",
                  key(run),
                  quoted(run.preconditioner()),
                  number(run.tolerance()),
                  run.statusLabel(),
                  ran ? run.iterations() + "," + run.products() : ",",
                  run.residual().map(StudyResult::number).orElse(""),
                  run.recurrenceResidual().map(StudyResult::number).orElse(""),
                  run.forwardError().map(StudyResult::number).orElse(""),
                  ran ? seconds(run.setupTime()) + "," + seconds(run.solveTime()) : ",",
                  quoted(run.reason())))
          .append('\n');
    }
  }

  /** Writes a header and one row per step of each run; the true residual is there if sampled. */
  public void writeHistoryCsv(Appendable out) throws IOException {
    out.append(KEY_COLUMNS).append(",iteration,products,residual,trueResidual\n");
    for (Run run : runs) {
      String key = key(run);
      Map<Integer, String> sampled = new HashMap<>();
      run.trueHistory().forEach(step -> sampled.put(step.iteration(), number(step.residual())));
      for (Step step : run.history()) {
        out.append(key + "," + step.iteration() + "," + step.products() + ",")
            .append(number(step.residual()) + "," + sampled.getOrDefault(step.iteration(), ""))
            .append('\n');
      }
    }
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
