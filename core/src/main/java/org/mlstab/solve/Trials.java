package org.mlstab.solve;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Driver;
import org.mlstab.krylov.internal.Goal;
import org.mlstab.krylov.internal.Outcome;
import org.mlstab.krylov.internal.Patience;
import org.mlstab.krylov.internal.Recipe;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.Workspace;

/** The attempts of one solve: runs them on one driver, and keeps their record and their times. */
final class Trials<T> {
  private static final Magnitude UNSTABLE = Magnitude.of(1e7);

  private final Problem<T> problem;
  private final Vector<T> b;
  private final Goal goal;
  private final Driver<T> driver;
  private final long started = System.nanoTime();
  private final long earlierSetupNanos;
  private final List<Attempt> attempts = new ArrayList<>();
  private long buildNanos;
  private int listedIterations;
  private long listedProducts;

  /** The attempt that ran last. It is listed once the next starts, or x has been written. */
  private @Nullable Run<T> last;

  private record Run<T>(Stage<T> stage, Recipe recipe, Verdict verdict) {}

  /**
   * Computes the first residual.
   *
   * @param setupNanos set-up time that no solution has reported yet
   */
  Trials(
      Options options, Problem<T> problem, Workspace<T> workspace, Recipe recipe, long setupNanos) {
    this.problem = problem;
    b = problem.b;
    earlierSetupNanos = setupNanos;
    goal = options.goal(workspace.space(), setupNanos);
    driver = new Driver<>(workspace, problem.a, recipe, goal, b, problem.guess, problem.monitor);
  }

  /** Returns whether no further attempt may follow this status. */
  static boolean isFinal(Status status) {
    return status == Status.CONVERGED || status == Status.LIMIT || status == Status.CANCELLED;
  }

  /** Returns a test for an interrupt, or for the end of the time allowed from now on. */
  static BooleanSupplier stopAfter(long nanos) {
    long from = System.nanoTime();
    return () -> Thread.currentThread().isInterrupted() || System.nanoTime() - from >= nanos;
  }

  Magnitude bestResidual() {
    return driver.bestResidual();
  }

  /** Returns whether the empty rows of A alone keep the residual above the tolerance. */
  boolean isHopeless() {
    Magnitude target = goal.relative().times(b.norm()).max(goal.absolute());
    return target.isBelow(Singularity.leastResidual(problem.a, b));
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
  Optional<Stage<T>> build(Ladder<T> ladder, Rung rung) {
    long from = System.nanoTime();
    try {
      return ladder.stage(rung, stopAfter(goal.maxNanos() - (from - started)));
    } finally {
      buildNanos += System.nanoTime() - from;
    }
  }

  /** Lists a preconditioner that could not be built. */
  void skip(Stage<T> stage, int n) {
    listLast(driver.products(), bestResidual());
    attempts.add(new Attempt(stage, n, null, stage.failure(), 0, 0, bestResidual()));
  }

  /** Iterates from the best x so far. */
  Status run(Stage<T> stage, Recipe recipe, Patience patience) {
    listLast(driver.products(), bestResidual());
    LinearOperator<T> inverse = requireNonNull(stage.inverse());
    Verdict verdict = driver.attempt(recipe, inverse, problem.shadows, patience);
    last = new Run<>(stage, recipe, verdict);
    return verdict.status();
  }

  /** Gives the last attempt another reason. */
  void restate(String reason) {
    Run<T> run = requireNonNull(last);
    last = new Run<>(run.stage, run.recipe, new Verdict(run.verdict.status(), reason));
  }

  Stage<T> lastStage() {
    return requireNonNull(last).stage;
  }

  void dropGuessIfWorseThanZero() {
    driver.dropGuessIfWorseThanZero();
  }

  /** Ends the solve without iterating, because its one preconditioner could not be built. */
  void refuse(Stage<T> stage, Recipe recipe) {
    last = new Run<>(stage, recipe, new Verdict(Status.BREAKDOWN, stage.failure()));
  }

  /** Writes the answer to x. */
  Solution<T> finish(Vector<T> x) {
    Run<T> run = requireNonNull(last);
    Outcome outcome = driver.finish(explained(run.verdict), x);
    listLast(outcome.products(), outcome.residual());
    return new Solution<>(
        x,
        outcome,
        run.recipe,
        run.stage.name(),
        List.copyOf(attempts),
        Duration.ofNanos(earlierSetupNanos + buildNanos),
        Duration.ofNanos(System.nanoTime() - started - buildNanos));
  }

  private Verdict explained(Verdict verdict) {
    // As published, a gap is the method's ordinary end, and the search would distort its time.
    boolean drifted =
        verdict.status() == Status.RESIDUAL_GAP && !requireNonNull(last).recipe.repairs();
    return isFinal(verdict.status()) || drifted
        ? verdict
        : Singularity.find(problem.a)
            .map(cause -> new Verdict(verdict.status(), cause + "; " + verdict.reason()))
            .orElse(verdict);
  }

  private void listLast(long products, Magnitude residual) {
    Run<T> run = last;
    if (run != null) {
      attempts.add(
          new Attempt(
              run.stage,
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
