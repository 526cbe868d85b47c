package org.mlstab.krylov.internal.driver;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.kernel.residual.RowScaling;
import org.mlstab.krylov.internal.IterationState;

/**
 * The part of a solve that goes on with D·A·x = D·b, where D gives every row the size 1. It begins
 * when the plain norm has no more to say: it has met the target or is down to round-off, while rows
 * in small units are still far off. A·M⁻¹ becomes D·A·M⁻¹·D⁻¹, with the same eigenvalues.
 *
 * <p>A method that needs a symmetric A keeps its rows, and aims lower instead.
 */
final class ScaledRows<T> {
  private final IterationState<T> state;
  private final ResidualCheck<T> check;
  private final ConvergenceTest test;
  private final CheckedIterates<T> checked;
  private final StepLog<T> log;
  private @Nullable RowScaling<T> scaling;
  private @Nullable Vector<T> spare;
  private boolean symmetric;
  private boolean outOfRange;

  ScaledRows(
      IterationState<T> state,
      ResidualCheck<T> check,
      ConvergenceTest test,
      CheckedIterates<T> checked,
      StepLog<T> log) {
    this.state = state;
    this.check = check;
    this.test = test;
    this.checked = checked;
    this.log = log;
  }

  /** Returns whether this part has yet to begin, and should from an x with this residual. */
  boolean isNeeded(Residual residual) {
    return scaling == null
        && !outOfRange
        && test.looksAtScaledRows()
        && state.settings.repairs()
        && log.iterations() > 0 // Only a first run shows whether the method needs symmetry.
        && (test.canImproveScaled(residual) || test.isSwampedByLargeRows(residual))
        && (test.isMet(residual) || isSwamped(residual));
  }

  /** Begins this part if it is needed from the current iterate, and returns whether it did. */
  boolean beginIfNeeded(Residual current) {
    return isNeeded(current) && begin(current, state.workspace.rowScaling(check).orElse(null));
  }

  /**
   * As {@link #beginIfNeeded}, after a run that failed. Large rows may have kept x from moving at
   * all, so they are also judged by the terms that an x of the size of D·b would have.
   */
  boolean beginAfterFailure(Residual current) {
    if (isNeeded(current) || scaling != null || !test.looksAtScaledRows()) {
      return beginIfNeeded(current);
    }
    RowScaling<T> rows = state.workspace.rowScaling(check).orElse(null);
    double order = (double) state.r.space().globalSize();
    return rows != null
        && test.dwarfsB(
            rows.sizes().norm().times(current.scaledRight()).times(1 / Math.sqrt(order)))
        && begin(current, rows);
  }

  private boolean begin(Residual current, @Nullable RowScaling<T> rows) {
    scaling = rows;
    outOfRange = scaling == null;
    if (scaling != null) {
      spare = state.workspace.take();
      checked.compareByScaledRows();
      log.setScaledRight(current.scaledRight());
      noteSymmetry();
      resume();
    }
    return scaling != null;
  }

  /** Remembers, beyond the present attempt, that the method needs symmetry. */
  void noteSymmetry() {
    symmetric |= state.operator.isKnownSymmetric();
  }

  /** Scales the rows for a new preconditioner, if this part has begun. */
  void resume() {
    if (scaling != null && spare != null && !symmetric) {
      state.operator.scaleRows(scaling, scaling.sizes(), spare);
    }
  }

  /** Returns the norm of a residual as the recurrence sees it. */
  Magnitude normOf(Residual residual) {
    return state.operator.scaling() == null ? residual.norm() : residual.scaledNorm();
  }

  /** Returns the norm that the recurrence should reach from this residual. */
  Magnitude aim(Residual start) {
    if (scaling == null) {
      return test.target();
    }
    Magnitude aim = test.scaledAim(start);
    if (!symmetric) {
      return aim;
    }
    double order = (double) state.r.space().globalSize();
    Magnitude even = aim.dividedBy(scaling.weights().norm()).times(Math.sqrt(order));
    return even.isBelow(start.norm().times(0.1)) ? even : start.norm().times(0.1);
  }

  /** Returns whether a run halved the norm that matters. */
  boolean hasHalved(Residual before, Residual after) {
    return scaling == null
        ? after.norm().isAtMost(before.norm().times(0.5))
        : after.scaledNorm().isAtMost(before.scaledNorm().times(0.5));
  }

  /** Returns whether round-off in the large rows keeps the plain norm from showing progress. */
  private boolean isSwamped(Residual residual) {
    return test.target().isBelow(test.floor(residual))
        && (test.isRoundoff(residual) || test.isSwampedByLargeRows(residual));
  }
}
