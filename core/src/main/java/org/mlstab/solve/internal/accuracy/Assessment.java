package org.mlstab.solve.internal.accuracy;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.krylov.Methods;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.driver.CheckedSolution;
import org.mlstab.krylov.internal.driver.Driver;
import org.mlstab.krylov.internal.driver.Goal;
import org.mlstab.krylov.internal.driver.Outcome;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.BuildLimits;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;

/** Follows the attempts of one solve: explains a failure, and says how good x is. */
public final class Assessment<T> {
  private static final int LEAST_STEPS = 2000;

  private final SolverSettings settings;
  private final LinearSystem<T> system;
  private final ResidualCheck<T> check;
  private final Driver<T> driver;
  private final Deadline deadline;
  private final SideSolver<T> side;
  private final Diagnosis<T> diagnosis;

  /** The estimate for the best x, while no attempt has changed that. */
  private @Nullable Magnitude error;

  private boolean errorIsRoundoff;
  private boolean attempted;

  /** The end of a solve. */
  public record Result(Outcome outcome, Accuracy accuracy) {}

  public Assessment(
      SolverSettings settings,
      LinearSystem<T> system,
      Goal goal,
      ResidualCheck<T> check,
      Driver<T> driver) {
    this.settings = settings;
    this.system = system;
    this.check = check;
    this.driver = driver;
    deadline = goal.deadline();
    side = new SideSolver<>(driver, check, system.space(), goal, system.monitor);
    diagnosis = new Diagnosis<>(system, check, driver, side, settings.method == Methods.FGMRES);
    driver.onNullVector(diagnosis::whileGrowing);
  }

  /** Returns whether the attempts so far show that no other preconditioner can help. */
  public boolean isBeyondHelp() {
    return errorIsRoundoff || diagnosis.isBeyondHelp();
  }

  /** Returns whether the cause of a failure is already known, so that naming it costs nothing. */
  public boolean knowsCause() {
    return diagnosis.foundInconsistency();
  }

  /** Takes the M⁻¹ of the next attempt. */
  public void beforeAttempt(LinearOperator<T> inverse) {
    side.use(inverse);
    diagnosis.beforeAttempt();
    error = null;
    attempted = true;
  }

  /** Returns an attempt's verdict with its cause, or after going on to the error tolerance. */
  public Verdict afterAttempt(Verdict verdict) {
    Magnitude errorTolerance = settings.errorTolerance;
    if (verdict.status() == Status.CONVERGED) {
      return errorTolerance == null ? verdict : reduceError(verdict, errorTolerance);
    }
    return isStopped(verdict) || settings.asPublished ? verdict : diagnosis.explain(verdict, false);
  }

  /** Writes the answer to x, given the verdict of the last attempt. */
  public Result finish(Verdict last, Vector<T> x) {
    Verdict verdict = explained(last);
    boolean asked = settings.estimateAccuracy || settings.errorTolerance != null;
    Magnitude condition = null;
    if (asked && attempted && verdict.status() != Status.CANCELLED) {
      if (error == null) {
        error = estimate().map(Estimates.Correction::error).orElse(null);
      }
      if (settings.estimateAccuracy) {
        side.begin("condition estimate", stepsPerEstimate());
        condition = Estimates.condition(side).orElse(null);
      }
    }
    Outcome outcome = driver.finish(verdict, x);
    if (error != null && check.isForeign(x)) {
      error = error.max(x.space().field().unitRoundoff());
    }
    Magnitude errorTolerance = settings.errorTolerance;
    if (errorTolerance != null
        && outcome.verdict().status() == Status.CONVERGED
        && (error == null || !error.isAtMost(errorTolerance))) {
      outcome = outcome.with(isStopped(verdict) ? verdict : errorTooLarge(error));
    }
    return new Result(
        outcome,
        Accuracy.of(driver.test(), system.b.norm(), outcome.check(), asked, error, condition));
  }

  /** Returns the verdict on an x whose residual is small enough, but whose error may not be. */
  public static Verdict errorTooLarge(@Nullable Magnitude error) {
    return new Verdict(
        Status.STAGNATED,
        "the residual met the tolerance, but the error "
            + (error == null ? "could not be estimated" : "stays at about " + error));
  }

  private Verdict explained(Verdict verdict) {
    // As published, a gap is the method's ordinary end, and a search would distort its time.
    if (verdict.status() == Status.CONVERGED
        || isStopped(verdict)
        || (verdict.status() == Status.RESIDUAL_GAP && settings.asPublished)) {
      return verdict;
    }
    Verdict caused =
        attempted && !settings.asPublished ? diagnosis.explain(verdict, true) : verdict;
    return structuralCause()
        .map(cause -> new Verdict(caused.status(), cause + "; " + caused.reason()))
        .orElse(caused);
  }

  private Optional<String> structuralCause() {
    if (!(system.a instanceof AssembledOperator<T> matrix)) {
      return Optional.empty();
    }
    Checkpoint listener = system.monitor == null ? Checkpoint.NEVER : system.monitor::duringPhase;
    try {
      return Singularity.find(
          matrix, new BuildLimits(deadline, Long.MAX_VALUE, false, listener, matrix)::checkpoint);
    } catch (PreconditionerException stopped) {
      return Optional.empty();
    }
  }

  private Verdict reduceError(Verdict converged, Magnitude tolerance) {
    error =
        Estimates.reduceError(
            tolerance, this::estimate, x -> driver.offer(x, driver.test()::isMet));
    if (error != null && error.isAtMost(tolerance)) {
      return converged;
    }
    errorIsRoundoff =
        error != null && error.isAtMost(system.space().field().unitRoundoff().times(4));
    Verdict stop = driver.limit();
    return stop == null ? errorTooLarge(error) : stop;
  }

  private Optional<Estimates.Correction<T>> estimate() {
    side.begin("error estimate", stepsPerEstimate());
    CheckedSolution<T> answer = driver.answer();
    return Estimates.error(side, answer.x(), answer.r());
  }

  private long stepsPerEstimate() {
    return LEAST_STEPS + 5L * driver.iterations();
  }

  private static boolean isStopped(Verdict verdict) {
    return verdict.status() == Status.LIMIT || verdict.status() == Status.CANCELLED;
  }
}
