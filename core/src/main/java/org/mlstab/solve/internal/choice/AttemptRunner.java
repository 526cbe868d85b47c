package org.mlstab.solve.internal.choice;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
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

  private final LinearSystem<T> problem;
  private final Goal goal;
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

  private record Run<T>(BuiltPreconditioner<T> stage, MethodSettings recipe, Verdict verdict) {}

  /**
   * Computes the first residual.
   *
   * @param setupNanos set-up time that no solution has reported yet
   */
  public AttemptRunner(
      SolverSettings options,
      LinearSystem<T> problem,
      Workspace<T> workspace,
      MethodSettings recipe,
      long setupNanos) {
    this.problem = problem;
    earlierSetupNanos = setupNanos;
    goal = options.goal(workspace.space(), setupNanos);
    ResidualCheck<T> check = Checks.of(problem.a, workspace.space(), problem.b, goal.deadline());
    driver =
        new Driver<>(workspace, check, recipe, goal, problem.b, problem.guess, problem.monitor);
    assessment = new Assessment<>(options, problem, goal, check, driver);
    driver.observeWith(problem.observer);
  }

  /** Returns whether no further attempt may follow this status. */
  public static boolean isFinal(Status status) {
    return status == Status.CONVERGED || status == Status.LIMIT || status == Status.CANCELLED;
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

  /** Returns a rung's preconditioner, counting the time to build it as set-up. */
  public Optional<BuiltPreconditioner<T>> build(PreconditionerCache<T> ladder, Candidate rung) {
    long from = System.nanoTime();
    try {
      return ladder.stage(rung, goal.deadline());
    } finally {
      buildNanos += System.nanoTime() - from;
    }
  }

  /** Lists a preconditioner that could not be built. */
  void skip(BuiltPreconditioner<T> stage, int n) {
    listLast(driver.products(), bestResidual());
    attempts.add(
        new AttemptResult(
            stage.name(), stage.description(), n, null, stage.failure(), 0, 0, bestResidual()));
  }

  /** Iterates from the best x so far. */
  public Status run(BuiltPreconditioner<T> stage, MethodSettings recipe, StagnationRule patience) {
    listLast(driver.products(), bestResidual());
    LinearOperator<T> inverse = requireNonNull(stage.inverse());
    assessment.beforeAttempt(inverse);
    Verdict verdict =
        assessment.afterAttempt(driver.attempt(recipe, inverse, problem.shadows, patience));
    last = new Run<>(stage, recipe, verdict);
    return verdict.status();
  }

  /** Gives the last attempt another reason. */
  public void restate(String reason) {
    Run<T> run = requireNonNull(last);
    last = new Run<>(run.stage, run.recipe, new Verdict(run.verdict.status(), reason));
  }

  public BuiltPreconditioner<T> lastStage() {
    return requireNonNull(last).stage;
  }

  public void dropGuessIfWorseThanZero() {
    driver.dropGuessIfWorseThanZero();
  }

  /** Ends the solve without iterating, because its one preconditioner could not be built. */
  public void refuse(BuiltPreconditioner<T> stage, MethodSettings recipe) {
    last = new Run<>(stage, recipe, new Verdict(Status.BREAKDOWN, stage.failure()));
  }

  /** Writes the answer to x. */
  public SolveResult<T> finish(Vector<T> x) {
    Run<T> run = requireNonNull(last);
    Assessment.Result result = assessment.finish(run.verdict, x);
    Outcome outcome = result.outcome();
    if (isFinal(run.verdict.status()) != isFinal(outcome.verdict().status())) {
      last = new Run<>(run.stage, run.recipe, outcome.verdict());
    }
    listLast(outcome.products(), outcome.residual());
    return new SolveResult<>(
        x,
        outcome,
        result.accuracy(),
        run.recipe,
        run.stage.name(),
        run.stage.figures(),
        List.copyOf(attempts),
        Duration.ofNanos(earlierSetupNanos + buildNanos),
        Duration.ofNanos(System.nanoTime() - started - buildNanos));
  }

  private void listLast(long products, Magnitude residual) {
    Run<T> run = last;
    if (run != null) {
      attempts.add(
          new AttemptResult(
              run.stage.name(),
              run.stage.description(),
              run.recipe.n(),
              run.stage.inverse() == null ? null : run.verdict.status(),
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
