package org.mlstab.krylov.internal.driver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.Deadline;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Reduction;
import org.mlstab.krylov.internal.Verdict;

/** The reasons to stop that processes may see differently, and so must agree on. */
final class StopVote {
  private final Reduction<?> reduction;
  private final Deadline deadline;
  private Supplier<Boolean> cancelled = () -> false;
  private Supplier<Boolean> late = () -> false;
  private boolean monitorCancelled;

  StopVote(Reduction<?> reduction, Deadline deadline) {
    this.reduction = reduction;
    this.deadline = deadline;
  }

  void cancel() {
    monitorCancelled = true;
  }

  /**
   * Returns why to stop before the next step, if so. Across processes a vote travels with that
   * step's first reduction, and so takes effect one step later.
   */
  @Nullable Verdict poll() {
    if (reduction.isImmediate()) {
      vote();
      return result();
    }
    Verdict agreed = result();
    if (agreed == null) {
      vote();
    }
    return agreed;
  }

  /** Returns why to stop now, at the cost of a reduction. */
  @Nullable Verdict pollNow() {
    vote();
    return result();
  }

  private void vote() {
    cancelled = reduction.any(monitorCancelled || Thread.currentThread().isInterrupted());
    late = reduction.any(deadline.hasPassed());
  }

  private @Nullable Verdict result() {
    if (cancelled.get()) {
      return new Verdict(Status.CANCELLED, "the solve was cancelled");
    }
    return late.get() ? new Verdict(Status.LIMIT, "the time limit was reached") : null;
  }
}
