package org.mlstab.krylov.internal.driver;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.kernel.residual.RowScaling;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.RecurrenceContext;
import org.mlstab.krylov.internal.Verdict;

/** One run of a recurrence, from a true residual until there is a reason to recompute it. */
final class RecurrenceRun<T> {
  /** The recurrence met its aim, or lost touch with the true residual. */
  static final Verdict GAP =
      new Verdict(Status.RESIDUAL_GAP, "round-off keeps the true residual above the tolerance");

  /** A restarted method finished its cycle. */
  static final Verdict CYCLE_END =
      new Verdict(Status.STAGNATED, "a whole restart cycle left the residual unchanged");

  private static final Magnitude LEAST_DIVERGENCE = Magnitude.of(1e10);

  private final IterationState<T> state;
  private final CheckedIterates<T> checked;
  private final StepLog<T> log;
  private final @Nullable RowScaling<T> rows;
  private final Magnitude aim;
  private final int power;
  private final Magnitude unit;
  private final Magnitude ceiling;
  private final Magnitude rootRoundoff;

  /** The largest norm since r was last a true residual. */
  private Magnitude peak;

  private Magnitude lowest;

  /**
   * Starts from the current iterate, whose true residual is in r. All norms here, the aim included,
   * are those of the scaled rows if the operator has them.
   */
  RecurrenceRun(
      IterationState<T> state,
      CheckedIterates<T> checked,
      StepLog<T> log,
      Residual residual,
      Magnitude aim) {
    this.state = state;
    this.checked = checked;
    this.log = log;
    this.aim = aim;
    rows = state.operator.scaling();
    Magnitude start = normOf(residual);
    power = state.powerOf(start);
    unit = Scaling.magnitude(state.field, power);
    Magnitude roundoff = state.field.unitRoundoff();
    ceiling = start.times(Magnitude.ONE.dividedBy(roundoff).max(LEAST_DIVERGENCE));
    rootRoundoff = roundoff.sqrt();
    peak = start;
    lowest = normOf(checked.best());
  }

  @SuppressWarnings("ReferenceEquality") // A record's equals takes 30 ms to link in a cold JVM.
  static boolean endedIn(Verdict verdict, Verdict constant) {
    return verdict == constant;
  }

  /** Steps until the run ends, and returns why. The iterate is then complete but unchecked. */
  Verdict run(
      List<Vector<T>> givenShadows,
      int restart,
      StagnationDetector stagnation,
      Supplier<@Nullable Verdict> onNullVector) {
    scaleResidual();
    GrowthWatch<T> growth = new GrowthWatch<>(state, checked, lowest, onNullVector);
    state.x.scaleUpdates(power);
    state.aim = aim.dividedBy(unit);
    int lent = state.workspace.lent();
    Recurrence<T> recurrence = RecurrenceContext.start(state, givenShadows, restart);
    Verdict verdict = null;
    try {
      while (verdict == null) {
        verdict = step(recurrence, stagnation, growth);
      }
    } catch (Breakdown breakdown) {
      verdict = breakdown.verdict();
    }
    Vector<T> correction = recurrence.correction();
    if (correction != null) {
      state.x.add(state.field.one(), correction);
    }
    state.x.flush();
    state.workspace.keep(lent);
    return verdict;
  }

  /** Returns whether the run marked an iterate as better than the best one checked. */
  boolean markedBetter() {
    return lowest.isBelow(normOf(checked.best()));
  }

  private @Nullable Verdict step(
      Recurrence<T> recurrence, StagnationDetector stagnation, GrowthWatch<T> growth) {
    Magnitude scaled = recurrence.step();
    Magnitude norm = scaled.times(unit);
    log.report(norm, recurrence, power);
    if (recurrence.updatesIterate() && norm.isBelow(lowest)) {
      lowest = norm;
      state.x.mark();
    }
    if (scaled.isAtMost(state.aim)) {
      return GAP;
    }
    if (!norm.isFinite()) {
      return new Verdict(Status.DIVERGED, "the residual became infinite or NaN");
    }
    boolean repairs = state.settings.repairs();
    if (repairs && recurrence.updatesIterate() && ceiling.isBelow(norm)) {
      return new Verdict(Status.DIVERGED, "the residual grew until every digit was lost");
    }
    Verdict stop = log.limit(false);
    stop = stop == null ? stagnation.next(norm, aim) : stop;
    stop = stop == null && repairs && recurrence.updatesIterate() ? growth.next(lowest) : stop;
    if (stop != null || recurrence.isExhausted()) {
      return stop == null ? CYCLE_END : stop;
    }
    peak = peak.max(norm);
    return repairs && recurrence.acceptsNewResidual() && hasDrifted(norm)
        ? replaceResidual(recurrence, norm)
        : null;
  }

  /**
   * The gap to the true residual comes from the peak norm, and stays below about √u times it. Where
   * that could matter, r is replaced while it is still far larger than the gap, since only then
   * does the recurrence carry on undisturbed.
   */
  private boolean hasDrifted(Magnitude norm) {
    return aim.isBelow(peak.times(rootRoundoff)) && norm.isAtMost(peak.times(rootRoundoff.sqrt()));
  }

  private @Nullable Verdict replaceResidual(Recurrence<T> recurrence, Magnitude claimed) {
    Magnitude actual = normOf(checked.checkCurrent());
    if (actual.isAtMost(aim) || !actual.isAtMost(claimed.times(2))) {
      return GAP;
    }
    scaleResidual();
    recurrence.residualReplaced();
    peak = actual;
    return null;
  }

  private void scaleResidual() {
    checked.leaveCurrent();
    if (rows != null) {
      rows.apply(state.r);
    }
    Scaling.scale(state.r, -power);
  }

  private Magnitude normOf(Residual residual) {
    return rows == null ? residual.norm() : residual.scaledNorm();
  }
}
