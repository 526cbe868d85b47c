package org.mlstab.study;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.solve.Solution;

/**
 * One solve of a study. Immutable. Residuals are relative to ‖b‖, and belong to the system as
 * rounded to the run's precision.
 */
public final class Run {
  private final Setting setting;
  private final Measured measured;
  private final Duration setupTime;
  private final Duration solveTime;

  record Setting(
      Point point,
      Map<String, String> variant,
      String precision,
      Magnitude unitRoundoff,
      @Nullable Magnitude preconditionerRoundoff,
      Magnitude tolerance) {}

  /** What the study found out beside the solve. */
  record RoundOff(
      List<Step> trueHistory,
      List<Measures> measures,
      @Nullable Magnitude forwardError,
      @Nullable Magnitude normwiseBackwardError,
      OptionalInt partingStep) {}

  private record Measured(
      @Nullable Status status,
      String reason,
      @Nullable Double kappa,
      String preconditioner,
      String description,
      long products,
      @Nullable Magnitude residual,
      @Nullable Magnitude backwardError,
      List<Step> history,
      RoundOff roundOff) {}

  private Run(Setting setting, Measured measured, Duration setupTime, Duration solveTime) {
    this.setting = setting;
    this.measured = measured;
    this.setupTime = setupTime;
    this.solveTime = solveTime;
  }

  static Run of(Setting setting, Solution<?> solution, RoundOff roundOff, Duration solveTime) {
    Measured measured =
        new Measured(
            solution.status(),
            solution.reason(),
            solution.krylovMethod().usesKappa() ? solution.kappa() : null,
            solution.preconditioner(),
            solution.attempts().get(solution.attempts().size() - 1).description(),
            solution.products(),
            solution.residual(),
            solution.backwardError().orElse(null),
            solution.history(),
            roundOff);
    return new Run(setting, measured, solution.setupTime(), solveTime);
  }

  static Run failed(Setting setting, String reason) {
    RoundOff none = new RoundOff(List.of(), List.of(), null, null, OptionalInt.empty());
    Measured nothing =
        new Measured(null, reason, setting.point().kappa(), "", "", 0, null, null, List.of(), none);
    return new Run(setting, nothing, Duration.ZERO, Duration.ZERO);
  }

  Run withTimes(Duration setup, Duration solve) {
    return new Run(setting, measured, setup, solve);
  }

  Point point() {
    return setting.point();
  }

  /** Returns the method, or its {@linkplain KrylovMethod#closestConstant closest constant}. */
  public Method method() {
    return krylovMethod().closestConstant();
  }

  /** Returns the method. */
  public KrylovMethod krylovMethod() {
    return point().method();
  }

  /** Returns the n that was asked for; 1 for a method that has none. */
  public int n() {
    return point().n();
  }

  /** Returns the name of the field. */
  public String precision() {
    return setting.precision();
  }

  /** Returns the field's unit round-off u. */
  public Magnitude unitRoundoff() {
    return setting.unitRoundoff();
  }

  /** Returns the unit round-off of the preconditioner's field, if the study set one. */
  public Optional<Magnitude> preconditionerRoundoff() {
    return Optional.ofNullable(setting.preconditionerRoundoff());
  }

  /**
   * Returns those of {@code preconditioner}, {@code preconditionerPrecision}, {@code shadows} and
   * {@code sweep} that the study set for this run, with their values. Later releases may add keys.
   */
  public Map<String, String> variant() {
    return setting.variant();
  }

  /** Returns κ; empty for a method that has none, or if the run threw before taking its default. */
  public OptionalDouble kappa() {
    Double kappa = measured.kappa();
    return kappa == null ? OptionalDouble.empty() : OptionalDouble.of(kappa);
  }

  /** Returns the seed. */
  public long seed() {
    return point().seed();
  }

  /** Returns the relative tolerance. */
  public Magnitude tolerance() {
    return setting.tolerance();
  }

  /** Returns why the solve ended; empty if it threw, which leaves no measurements. */
  public Optional<Status> status() {
    return Optional.ofNullable(measured.status());
  }

  /** Returns the status's label, or {@code failed} if the solve threw. */
  public String statusLabel() {
    return status().map(Status::label).orElse("failed");
  }

  /** Returns whether the true residual met the tolerance. */
  public boolean converged() {
    return measured.status() == Status.CONVERGED;
  }

  /** Returns the cause of the status, in words that may change between releases. */
  public String reason() {
    return measured.reason();
  }

  /** Returns the name of the preconditioner that ran last; empty if the solve threw. */
  public String preconditioner() {
    return measured.preconditioner();
  }

  /** Returns that preconditioner with its parameters, in words that may change. */
  public String preconditionerDescription() {
    return measured.description();
  }

  /** Returns the number of steps. */
  public int iterations() {
    return Math.max(0, history().size() - 1);
  }

  /** Returns the solver's products with A or Aᴴ, without those of the recording. */
  public long products() {
    return measured.products();
  }

  /** Returns E(n) = ‖b − A·x‖/‖b‖ for the x that the solve returned. */
  public Optional<Magnitude> residual() {
    return Optional.ofNullable(measured.residual());
  }

  /** Returns what the recurrence took the residual to be at its last step. */
  public Optional<Magnitude> recurrenceResidual() {
    return history().isEmpty()
        ? Optional.empty()
        : Optional.of(history().get(iterations()).residual());
  }

  /** Returns ‖x − x*‖/‖x*‖, if the study has a reference solution x*. */
  public Optional<Magnitude> forwardError() {
    return Optional.ofNullable(measured.roundOff().forwardError());
  }

  /** Returns the componentwise {@linkplain Solution#backwardError backward error} of x. */
  public Optional<Magnitude> backwardError() {
    return Optional.ofNullable(measured.backwardError());
  }

  /** Returns ‖b − A·x‖/(‖A‖·‖x‖ + ‖b‖), if the run was {@linkplain #measures measured}. */
  public Optional<Magnitude> normwiseBackwardError() {
    return Optional.ofNullable(measured.roundOff().normwiseBackwardError());
  }

  /**
   * Returns the measures at every fourth step of {@link #trueHistory}, and where the recurrence
   * meets the tolerance. There are none unless the study has a reference precision with at least
   * three more digits than the run.
   */
  public List<Measures> measures() {
    return measured.roundOff().measures();
  }

  /** Returns the largest {@linkplain Measures#gap gap} that was measured. */
  public Optional<Magnitude> gap() {
    return measures().stream().map(Measures::gap).reduce(Magnitude::max);
  }

  /** Returns the {@linkplain Measures#gapBound bound} that the run's largest iterate predicts. */
  public Optional<Magnitude> gapBound() {
    return measures().stream().map(Measures::gapBound).reduce(Magnitude::max);
  }

  /** Returns the largest {@linkplain Measures#biorthogonalityLoss loss} that was measured. */
  public Optional<Magnitude> biorthogonalityLoss() {
    return measures().stream()
        .flatMap(m -> m.biorthogonalityLoss().stream())
        .reduce(Magnitude::max);
  }

  /**
   * Returns the first step whose residual norm is more than 10% off that of the same run made
   * wholly in the reference precision; empty if there is none, or if the run was not measured.
   */
  public OptionalInt partingStep() {
    return measured.roundOff().partingStep();
  }

  /** Returns the recurrence's residual at every step, from iteration 0. */
  public List<Step> history() {
    return measured.history();
  }

  /** Returns the recomputed residual at each of the first 50 steps, then about every 2% further. */
  public List<Step> trueHistory() {
    return measured.roundOff().trueHistory();
  }

  /** Returns the time for the work that depends on A alone. */
  public Duration setupTime() {
    return setupTime;
  }

  /** Returns the time spent iterating, without the recording. */
  public Duration solveTime() {
    return solveTime;
  }

  /** Returns the set-up and solve times together. */
  public Duration time() {
    return setupTime.plus(solveTime);
  }

  /** Returns a one-line summary. */
  @Override
  public String toString() {
    return precision()
        + ", "
        + point()
        + variant().values().stream().map(value -> ", " + value).collect(Collectors.joining())
        + ": "
        + statusLabel()
        + residual().map(r -> ", E = " + r).orElse("");
  }
}
