package org.mlstab.krylov.internal.driver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.Verdict;

/**
 * Notices that x grows while the residual stands still. The recurrence then loses touch with the
 * true residual, so its best iterate is checked and kept before a huge one can take its place.
 */
final class GrowthWatch<T> {
  private static final int STEPS = 8;
  private static final double GROWTH = 4;
  private static final double SUSPECT_GROWTH = 1000;

  private final IterationState<T> state;
  private final CheckedIterates<T> checked;
  private final Supplier<@Nullable Verdict> onNullVector;
  private final Magnitude roundoff;

  /** From this norm down, x should have settled, and is watched even while the norm falls. */
  private final Magnitude worthKeeping;

  /** Across processes, ‖x‖ travels with the next step's first reduction. */
  private @Nullable Supplier<Magnitude> pending;

  private int steps;
  private Magnitude lowestBefore;
  private Magnitude lowestChecked;

  /** ‖x‖ when it was first watched, and when it was last seen to have grown. */
  private Magnitude first = Magnitude.ZERO;

  private Magnitude latest = Magnitude.ZERO;

  /**
   * Starts with a recurrence.
   *
   * @param onNullVector asked for a reason to stop when A all but annihilates the growth of x
   */
  GrowthWatch(
      IterationState<T> state,
      CheckedIterates<T> checked,
      Magnitude lowest,
      Supplier<@Nullable Verdict> onNullVector) {
    this.state = state;
    this.checked = checked;
    this.onNullVector = onNullVector;
    roundoff = state.field.unitRoundoff();
    worthKeeping = lowest.times(0.01);
    lowestBefore = lowest;
    lowestChecked = lowest;
  }

  /** Takes the lowest norm after each step, whose iterate is the marked one. */
  @Nullable Verdict next(Magnitude lowest) {
    Supplier<Magnitude> due = pending;
    pending = ++steps % STEPS == 0 ? measure(lowest) : null;
    if (state.reduction.isImmediate()) {
      due = pending;
      pending = null;
    }
    return due == null ? null : judge(due.get(), lowest);
  }

  /** Returns ‖x‖, if it is to be watched. */
  private @Nullable Supplier<Magnitude> measure(Magnitude lowest) {
    boolean falling = lowest.isAtMost(lowestBefore.times(0.5));
    lowestBefore = lowest;
    if (falling && worthKeeping.isBelow(lowest)) {
      return null;
    }
    // While all goes well, an x that is up to a cycle old will do, and saves a pass.
    return state.reduction.norm((falling ? state.x.lastFlushed() : state.x.flush()).local().norm());
  }

  private @Nullable Verdict judge(Magnitude size, Magnitude lowest) {
    if (first.isZero()) {
      first = size;
      latest = size;
    }
    if (size.isAtMost(latest.times(GROWTH))) {
      return null;
    }
    latest = size;
    checked.estimateTerms();
    if (lowest.isBelow(lowestChecked.times(0.75))) {
      lowestChecked = lowest;
      checked.checkMarked();
    }
    return first.times(SUSPECT_GROWTH).isBelow(size)
            && grewByNullVector(checked.measure(state.x.flush()), checked.best(), roundoff)
        ? onNullVector.get()
        : null;
  }

  /** Returns whether an x is far larger than the best, and A all but annihilates the excess. */
  static boolean grewByNullVector(Residual now, Residual best, Magnitude roundoff) {
    return best.size().times(GROWTH).isBelow(now.size())
        && now.scaledNorm().isAtMost(now.scaledTerms().times(roundoff.sqrt()));
  }
}
