package org.mlstab.solve.internal.choice;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.krylov.internal.driver.Driver;
import org.mlstab.krylov.internal.driver.Goal;
import org.mlstab.krylov.internal.driver.Outcome;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.solve.internal.AttemptResult;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.accuracy.Assessment;
import org.mlstab.solve.internal.accuracy.Checks;

/** The attempts of one solve: runs them on one driver, and keeps their record and their times. */
public final class AttemptRunner<T> {
  private static final Magnitude UNSTABLE = Magnitude.of(1e7);

  private final LinearSystem<T> system;
  private final Goal goal;
  private final boolean assessesError;
  private final Driver<T> driver;
  private final Assessment<T> assessment;
  private final long started = System.nanoTime();
  private final long earlierSetupNanos;
  private final List<AttemptResult> attempts = new ArrayList<>();
  private long buildNanos;
  private int listedIterations;
  private long listedProducts;

  /** The attempt that ran last. It is listed once the next starts, or x has been written. */
  private @Nullable Run<T> last;

  private record Run<T>(BuiltPreconditioner<T> built, MethodSettings method, Verdict verdict) {}

  /**
   * Computes the first residual.
   *
   * @param setupNanos set-up time that no solution has reported yet
   */
  public AttemptRunner(
      SolverSettings settings,
      LinearSystem<T> system,
      Workspace<T> workspace,
      MethodSettings method,
      long setupNanos) {
    this.system = system;
    earlierSetupNanos = setupNanos;
    assessesError = settings.estimateAccuracy || settings.errorTolerance != null;
    goal = settings.goal(workspace.space(), setupNanos);
    ResidualCheck<T> check = Checks.of(system.a, workspace.space(), system.b, goal.deadline());
    driver = new Driver<>(workspace, check, method, goal, system.b, system.guess, system.monitor);
    assessment = new Assessment<>(settings, system, goal, check, driver);
    driver.observeWith(system.observer);
  }

  /** Returns whether no further attempt may follow this status. */
  public static boolean isFinal(Status status) {
    return status == Status.CONVERGED || status == Status.LIMIT || status == Status.CANCELLED;
  }

  /** Returns the steps of all attempts so far. */
  public int iterations() {
    return driver.iterations();
  }

  Magnitude bestResidual() {
    return driver.bestResidual();
  }

  /**
   * Returns whether the last attempt showed that no other preconditioner can help: b is outside the
   * range of a singular A, x is as good as the precision allows, or A is not linear.
   */
  boolean isHopeless() {
    return assessment.isBeyondHelp();
  }

  /** Returns a verdict if A·M⁻¹, which should be near I, is enormous. For use in mid-attempt. */
  @Nullable Verdict checkStability() {
    Magnitude growth = driver.amplification();
    return growth.isAtMost(UNSTABLE)
        ? null
        : new Verdict(
            Status.STAGNATED,
            "the factors are unstable: A*inv(M) magnifies the residual by " + growth);
  }

  /** Returns whether the initial guess is already good enough, and no estimate is wanted. */
  boolean needsNoStep() {
    Verdict verdict = driver.finished();
    return verdict != null && verdict.status() == Status.CONVERGED && !assessesError;
  }

  /** Returns a candidate's preconditioner, counting the time to build it as set-up. */
  public BuiltPreconditioner<T> build(PreconditionerCache<T> cache, Candidate candidate) {
    return setUp((deadline, progress) -> cache.get(candidate, deadline, progress));
  }

  /**
   * Does work that depends on A alone, within the solve's limits, and counts its time as set-up.
   */
  <R> R setUp(BiFunction<Deadline, Checkpoint, R> work) {
    long from = System.nanoTime();
    try {
      return work.apply(goal.deadline(), system.setUpListener());
    } finally {
      buildNanos += System.nanoTime() - from;
    }
  }

  /** Lists a preconditioner that could not be built. */
  void skip(BuiltPreconditioner<T> built, int n) {
    listLast(driver.products(), bestResidual());
    attempts.add(
        new AttemptResult(
            built.name(), built.description(), n, null, built.failure(), 0, 0, bestResidual()));
  }

  /** Iterates from the best x so far. */
  public Status run(BuiltPreconditioner<T> built, MethodSettings method, StagnationRule rule) {
    listLast(driver.products(), bestResidual());
    LinearOperator<T> inverse = requireNonNull(built.inverse());
    assessment.beforeAttempt(inverse);
    Verdict verdict = driver.attempt(method, inverse, system.shadows, rule);
    boolean slow = verdict.status() != Status.CONVERGED && verdict.status() != Status.RESIDUAL_GAP;
    if (!slow
        || assessment.knowsCause()
        || rule.forecast() == null
        || !rule.forecast().prefersNext()) {
      verdict = assessment.afterAttempt(verdict);
    }
    last = new Run<>(built, method, verdict);
    return verdict.status();
  }

  /** Gives the last attempt another reason. */
  public void restate(String reason) {
    Run<T> run = requireNonNull(last);
    last = new Run<>(run.built, run.method, new Verdict(run.verdict.status(), reason));
  }

  public BuiltPreconditioner<T> lastBuilt() {
    return requireNonNull(last).built;
  }

  public void dropGuessIfWorseThanZero() {
    driver.dropGuessIfWorseThanZero();
  }

  /** Ends the solve without iterating, because its one preconditioner could not be built. */
  public void refuse(BuiltPreconditioner<T> built, MethodSettings method) {
    last = new Run<>(built, method, new Verdict(Status.BREAKDOWN, built.failure()));
  }

  /** Ends the solve without iterating, because the call that it is part of was cancelled. */
  public void cancel(MethodSettings method) {
    last =
        new Run<>(
            BuiltPreconditioner.of("none", LinearOperator.identity()),
            method,
            new Verdict(Status.CANCELLED, "the solve was cancelled"));
  }

  /** Returns whether the caller cancelled, even if x has converged. Collective. */
  public boolean wasCancelled() {
    Verdict stop = driver.limit();
    return stop != null && stop.status() == Status.CANCELLED;
  }

  /** Writes the answer to x. */
  public SolveResult<T> finish(Vector<T> x) {
    Run<T> run = requireNonNull(last);
    Assessment.Result result = assessment.finish(run.verdict, x);
    Outcome outcome = result.outcome();
    if (isFinal(run.verdict.status()) != isFinal(outcome.verdict().status())) {
      last = new Run<>(run.built, run.method, outcome.verdict());
    }
    listLast(outcome.products(), outcome.residual());
    return new SolveResult<>(
        x,
        outcome,
        result.accuracy(),
        run.method,
        run.built.name(),
        run.built.facts().figures(),
        List.copyOf(attempts),
        Duration.ofNanos(earlierSetupNanos + buildNanos),
        Duration.ofNanos(System.nanoTime() - started - buildNanos));
  }

  private void listLast(long products, Magnitude residual) {
    Run<T> run = last;
    if (run != null) {
      attempts.add(
          new AttemptResult(
              run.built.name(),
              run.built.description(),
              run.method.n(),
              run.built.inverse() == null ? null : run.verdict.status(),
              run.verdict.reason(),
              driver.iterations() - listedIterations,
              products - listedProducts,
              residual));
      listedIterations = driver.iterations();
      listedProducts = products;
      last = null;
    }
  }
}
