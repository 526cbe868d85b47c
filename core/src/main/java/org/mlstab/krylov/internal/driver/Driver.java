package org.mlstab.krylov.internal.driver;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Finite;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.kernel.residual.ResidualCheck;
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

  /** How many runs in a row may fail to halve the true residual after meeting their aim. */
  private static final int FRUITLESS_RUNS = 3;

  private static final double UNCHANGED = 1e-14;

  /** A residual that is round-off may still fall by this factor, with luck. */
  private static final double LUCK = 8;

  private final IterationState<T> state;
  private final ResidualCheck<T> check;
  private final ConvergenceTest test;
  private final CheckedIterates<T> checked;
  private final StepLog<T> log;
  private final ScaledRows<T> scaledRows;
  private Supplier<@Nullable Verdict> onNullVector = () -> null;
  private boolean attempted;
  private int restarts;

  /**
   * Computes the first residual. Neither b nor the guess is written.
   *
   * @param check holds A
   * @param settings those of the first attempt
   * @param guess x₀, or null for zero
   * @throws IllegalArgumentException if b or the guess has the wrong size, or is not finite
   */
  public Driver(
      Workspace<T> workspace,
      ResidualCheck<T> check,
      MethodSettings settings,
      Goal goal,
      Vector<T> b,
      @Nullable Vector<T> guess,
      @Nullable Monitor<T> monitor) {
    Magnitude bNorm = Finite.checkedNorm("the right-hand side", b, workspace.space());
    if (guess != null) {
      Finite.checkedNorm("the initial guess", guess, workspace.space());
    }
    state = new IterationState<>(workspace, check.operator(), settings);
    log = new StepLog<>(state, bNorm, goal, monitor);
    this.check = check;
    test = new ConvergenceTest(goal, bNorm, state.field.unitRoundoff());
    checked = new CheckedIterates<>(state, check, test, b, bNorm, bNorm.isZero() ? null : guess);
    scaledRows = new ScaledRows<>(state, check, test, checked, log);
    if (settings.repairs() && !checked.best().norm().isFinite()) {
      checked.considerZero(); // No step can start from a guess whose residual overflows.
    }
    log.record(checked.best().norm());
  }

  /** Sets whom to ask for a reason to stop, when x grows along a vector that A annihilates. */
  public void onNullVector(Supplier<@Nullable Verdict> diagnosis) {
    onNullVector = diagnosis;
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
    return log.relative(checked.best().norm());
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
    return checked.isSatisfied() ? CONVERGED : log.limit(true);
  }

  /**
   * Runs one method with one preconditioner from the best x so far.
   *
   * @param givenShadows at least n vectors, or none to let the settings choose
   */
  public Verdict attempt(
      MethodSettings settings,
      LinearOperator<T> preconditioner,
      List<Vector<T>> givenShadows,
      StagnationRule rule) {
    state.settings = settings;
    state.operator.use(preconditioner, settings.method());
    Verdict stop = finished();
    if (stop != null) {
      return stop;
    }
    Residual start =
        attempted && isSwollen(checked.best()) ? checked.returnToZero() : checked.returnToBest();
    attempted = true;
    scaledRows.resume();
    Verdict verdict = iterate(start, givenShadows, rule);
    scaledRows.noteSymmetry();
    return verdict;
  }

  /** Makes runs from the current iterate, each from a true residual, until one ends the attempt. */
  private Verdict iterate(Residual first, List<Vector<T>> givenShadows, StagnationRule rule) {
    Residual start = first;
    StagnationDetector stagnation = new StagnationDetector(rule, scaledRows.normOf(start));
    int breakdowns = 0;
    int fruitless = 0;
    for (Verdict stop = null; ; stop = finished()) {
      if (stop != null) {
        return stop;
      }
      if (scaledRows.beginIfNeeded(start)) {
        stagnation = new StagnationDetector(rule, scaledRows.normOf(start));
        fruitless = 0;
      }
      if (start.scaledNorm().isZero() && state.r.norm().isZero()) {
        return RecurrenceRun.GAP; // What is left underflows, or is the operator's own round-off.
      }
      Residual before =
          checked.isByScaledRows() || isSwollen(checked.best()) ? start : checked.best();
      // Near the attainable accuracy, aiming lower leaves room for the gap.
      Magnitude aim = scaledRows.aim(start).times(Math.scalb(1.0, -fruitless));
      RecurrenceRun<T> run = new RecurrenceRun<>(state, checked, log, start, aim);
      Verdict verdict =
          run.run(givenShadows, breakdowns == 0 ? 0 : restarts, stagnation, onNullVector);
      Residual actual = checked.checkCurrent();
      if (test.isSatisfied(actual)) {
        return CONVERGED;
      }
      boolean gap = RecurrenceRun.endedIn(verdict, RecurrenceRun.GAP);
      boolean cycleEnd = RecurrenceRun.endedIn(verdict, RecurrenceRun.CYCLE_END);
      boolean finite = actual.norm().isFinite();
      verdict = !finite && (gap || cycleEnd) ? NOT_FINITE : verdict;
      if (run.markedBetter() && (state.settings.repairs() || !finite)) {
        checked.checkMarked();
      }
      if (checked.isSatisfied()) {
        return CONVERGED;
      } else if (cycleEnd && finite) {
        double change = scaledRows.normOf(actual).dividedBy(scaledRows.normOf(start)).toDouble();
        if (Math.abs(change - 1) <= UNCHANGED) {
          return verdict;
        }
        start = actual;
      } else if (!state.settings.repairs()) {
        return verdict;
      } else if (gap && finite) {
        Verdict singular = endedAlongNullVector() && isSwollen(actual) ? onNullVector.get() : null;
        if (singular != null) {
          return singular;
        }
        fruitless = scaledRows.hasHalved(before, actual) ? 0 : fruitless + 1;
        if (fruitless > (isOutOfReach(actual) ? 0 : FRUITLESS_RUNS)
            && !scaledRows.isNeeded(actual)) {
          return verdict;
        }
        start = actual;
        stagnation.correct(scaledRows.normOf(start));
      } else if (finite && !isStop(verdict) && scaledRows.beginAfterFailure(actual)) {
        start = checked.returnToBest();
        stagnation = new StagnationDetector(rule, scaledRows.normOf(start));
      } else if (isBreakdown(verdict) && breakdowns < state.settings.restarts()) {
        breakdowns++;
        restarts++;
        start = checked.returnToBest();
        stagnation.correct(scaledRows.normOf(start));
      } else {
        return verdict;
      }
    }
  }

  /** Returns whether round-off alone keeps this residual well above the target. */
  private boolean isOutOfReach(Residual residual) {
    return test.isRoundoff(residual)
        && test.target().times(LUCK).isBelow(residual.norm())
        && !test.canImproveScaled(residual);
  }

  /** Returns whether an x is so large that no correction to it can meet the target. */
  private boolean isSwollen(Residual residual) {
    return !test.isMet(residual)
        && test.target().isBelow(test.floor(residual))
        && test.cancelsHalfTheDigits(residual);
  }

  /** Returns the judge of this solve's residuals. */
  public ConvergenceTest test() {
    return test;
  }

  /** Returns whether the last attempt ended on an x that had grown along a near null vector. */
  public boolean endedAlongNullVector() {
    return GrowthWatch.grewByNullVector(
        checked.checkCurrent(), checked.best(), state.field.unitRoundoff());
  }

  /**
   * Returns the x that {@link #finish} would write now, between attempts. The next call here may
   * change its vectors.
   */
  public CheckedSolution<T> answer() {
    Residual now = checked.checkCurrent();
    Residual residual = keepsCurrent(now) ? now : checked.returnToBest();
    return new CheckedSolution<>(state.x.flush(), state.r, residual);
  }

  /** Returns the residual of {@link #answer}, with its terms even if A has no entries. */
  public Residual answerWithTerms() {
    CheckedSolution<T> answer = answer();
    checked.estimateTerms();
    return check.hasEntries() ? answer.check() : checked.measure(answer.x());
  }

  /** Returns b − A·x for the best x in a new vector. It may be called in mid-attempt. */
  public Vector<T> bestResidualVector() {
    Vector<T> x = state.r.space().zeros();
    checked.copyBest(x);
    checked.measure(x);
    x.copyFrom(state.scratch);
    return x;
  }

  /** Returns why no further step may be taken, if so. All processes must call together. */
  public @Nullable Verdict limit() {
    return log.limit(true);
  }

  /** Checks an x from elsewhere, between attempts, and makes it the best one if it is accepted. */
  public boolean offer(Vector<T> x, Predicate<Residual> accepted) {
    Residual residual = checked.measure(x);
    if (accepted.test(residual)) {
      checked.adopt(x, residual);
      return true;
    }
    return false;
  }

  /** Adds work that was done for this solve outside the driver. */
  public void count(long products, long solves) {
    state.operator.count(products, solves);
  }

  /**
   * Writes the answer, which may overwrite the guess: the best x, or without repairs the last one
   * if that is finite. The status is that of x as the caller's vector holds it.
   *
   * @param verdict that of the last attempt, or of {@link #finished}
   */
  public Outcome finish(Verdict verdict, Vector<T> x) {
    Residual residual = checked.checkCurrent();
    if (keepsCurrent(residual)) {
      x.copyFrom(state.x.flush());
    } else {
      checked.copyBest(x);
      residual = checked.best();
    }
    Verdict failure = verdict;
    if (check.isForeign(x)) {
      failure = test.isMet(residual) ? roundedTo(x) : verdict;
      residual = checked.measure(x);
    }
    return new Outcome(
        test.isMet(residual) ? CONVERGED : failure,
        log.relative(residual.norm()),
        residual,
        products(),
        state.operator.solves(),
        restarts,
        log.history());
  }

  private boolean keepsCurrent(Residual current) {
    return test.isSatisfied(current) || (current.norm().isFinite() && !state.settings.repairs());
  }

  private static Verdict roundedTo(Vector<?> x) {
    return new Verdict(
        Status.RESIDUAL_GAP,
        "x met the tolerance until it was rounded to the caller's " + x.space().field().name());
  }

  private static boolean isStop(Verdict verdict) {
    return verdict.status() == Status.LIMIT || verdict.status() == Status.CANCELLED;
  }

  private static boolean isBreakdown(Verdict verdict) {
    return verdict.status() == Status.BREAKDOWN || verdict.status() == Status.DIVERGED;
  }
}
