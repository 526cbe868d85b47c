package org.mlstab.krylov.internal.driver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Finite;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Observer;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.Workspace;

/**
 * One solve of A·x = b, made of one or more attempts that share the limits, the counts, the history
 * and the best x. It alone decides that a solve has converged, and only from b − A·x.
 */
public final class Driver<T> {
  private static final Verdict CONVERGED =
      new Verdict(Status.CONVERGED, "the true residual met the tolerance");
  private static final Verdict NOT_FINITE =
      new Verdict(Status.DIVERGED, "x or its true residual became infinite or NaN");

  /** How many passes in a row may fail to halve the true residual after meeting their aim. */
  private static final int FRUITLESS_PASSES = 3;

  private static final double UNCHANGED = 1e-14;

  private final IterationState<T> state;
  private final Magnitude target;
  private final CheckedIterates<T> checked;
  private final StepLog<T> log;
  private int restarts;

  /**
   * Computes the first residual. Neither b nor the guess is written.
   *
   * @param recipe that of the first attempt
   * @param guess x₀, or null for zero
   * @throws IllegalArgumentException if b or the guess has the wrong size, or is not finite
   */
  public Driver(
      Workspace<T> workspace,
      LinearOperator<T> matrix,
      MethodSettings recipe,
      Goal goal,
      Vector<T> b,
      @Nullable Vector<T> guess,
      @Nullable Monitor<T> monitor) {
    Magnitude bNorm = Finite.checkedNorm("the right-hand side", b, workspace.space());
    if (guess != null) {
      Finite.checkedNorm("the initial guess", guess, workspace.space());
    }
    state = new IterationState<>(workspace, matrix, recipe);
    log = new StepLog<>(state, bNorm, goal, monitor);
    target = goal.relative().times(bNorm).max(goal.absolute());
    checked = new CheckedIterates<>(state, b, bNorm, bNorm.isZero() ? null : guess);
    if (recipe.repairs() && !checked.bestNorm().isFinite()) {
      checked.considerZero(); // No step can start from a guess whose residual overflows.
    }
    log.record(checked.bestNorm());
  }

  /** Shows every later step to an observer, or to none. */
  public void observeWith(@Nullable Observer<T> observer) {
    state.trace.observeWith(observer);
  }

  /** Returns the steps taken so far. */
  public int iterations() {
    return log.iterations();
  }

  /** Returns the products with A or Aᴴ so far. */
  public long products() {
    return state.operator.products();
  }

  /** Returns the smallest true relative residual of an iterate that has not converged. */
  public Magnitude bestResidual() {
    return log.relative(checked.bestNorm());
  }

  /** Returns ‖A·M⁻¹·r‖/‖r‖ at the cost of one product, between two steps of an attempt. */
  public Magnitude amplification() {
    int lent = state.workspace.lent();
    Vector<T> image = state.workspace.take();
    state.operator.apply(state.r, state.scratch, image);
    state.workspace.keep(lent);
    return image.norm().dividedBy(state.r.norm());
  }

  /** Has the first attempt start from zero, if that leaves a smaller residual than the guess. */
  public void dropGuessIfWorseThanZero() {
    checked.considerZero();
  }

  /** Returns the verdict if no attempt is needed or allowed. All processes must call together. */
  public @Nullable Verdict finished() {
    return checked.bestNorm().isAtMost(target) ? CONVERGED : log.limit(true);
  }

  /**
   * Runs one method with one preconditioner from the best x so far.
   *
   * @param givenShadows at least n vectors, or none to let the recipe choose
   */
  public Verdict attempt(
      MethodSettings recipe,
      LinearOperator<T> preconditioner,
      List<Vector<T>> givenShadows,
      StagnationRule patience) {
    state.recipe = recipe;
    state.operator.use(preconditioner, recipe.method());
    Magnitude start = checked.returnToBest();
    StagnationDetector trend = new StagnationDetector(patience, start);
    int breakdowns = 0;
    int fruitless = 0;
    for (Verdict stop = finished(); ; stop = finished()) {
      if (stop != null) {
        return stop;
      }
      Magnitude bestBefore = checked.bestNorm();
      // Near the attainable accuracy, aiming lower leaves room for the gap.
      RecurrenceRun<T> pass =
          new RecurrenceRun<>(
              state, checked, log, start, target.times(Math.scalb(1.0, -fruitless)));
      Verdict verdict = pass.run(givenShadows, breakdowns == 0 ? 0 : restarts, trend);
      Magnitude actual = checked.checkCurrent(target);
      if (actual.isAtMost(target)) {
        return CONVERGED;
      }
      if (!actual.isFinite()
          && (RecurrenceRun.endedIn(verdict, RecurrenceRun.GAP)
              || RecurrenceRun.endedIn(verdict, RecurrenceRun.CYCLE_END))) {
        verdict = NOT_FINITE;
      }
      if (pass.markedBetter() && (recipe.repairs() || !actual.isFinite())) {
        checked.checkMarked();
      }
      if (RecurrenceRun.endedIn(verdict, RecurrenceRun.CYCLE_END)) {
        if (Math.abs(actual.dividedBy(start).toDouble() - 1) <= UNCHANGED) {
          return verdict;
        }
        start = actual;
      } else if (!recipe.repairs()) {
        return verdict;
      } else if (RecurrenceRun.endedIn(verdict, RecurrenceRun.GAP)) {
        fruitless = actual.isAtMost(bestBefore.times(0.5)) ? 0 : fruitless + 1;
        if (fruitless > FRUITLESS_PASSES) {
          return verdict;
        }
        start = actual;
        trend.correct(start);
      } else if (isBreakdown(verdict) && breakdowns < recipe.restarts()) {
        breakdowns++;
        restarts++;
        start = checked.returnToBest();
        trend.correct(start);
      } else {
        return verdict;
      }
    }
  }

  /**
   * Writes the answer, which may overwrite the guess: the best x, or without repairs the last one
   * if that is finite.
   *
   * @param verdict that of the last attempt, or of {@link #finished}
   */
  public Outcome finish(Verdict verdict, Vector<T> x) {
    Magnitude residual = checked.checkCurrent(target);
    if (residual.isAtMost(checked.bestNorm()) || (residual.isFinite() && !state.recipe.repairs())) {
      x.copyFrom(state.x.flush());
    } else {
      checked.copyBest(x);
      residual = checked.bestNorm();
    }
    return new Outcome(
        residual.isAtMost(target) ? CONVERGED : verdict,
        log.relative(residual),
        products(),
        state.operator.solves(),
        restarts,
        log.history());
  }

  private static boolean isBreakdown(Verdict verdict) {
    return verdict.status() == Status.BREAKDOWN || verdict.status() == Status.DIVERGED;
  }
}
