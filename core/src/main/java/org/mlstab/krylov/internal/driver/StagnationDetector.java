package org.mlstab.krylov.internal.driver;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Verdict;

/** Watches the residual norms of one attempt for stagnation. */
final class StagnationDetector {
  private static final int STEPS_BEFORE_CHECK_UP = 24;

  private final StagnationRule patience;
  private final Magnitude factor;
  private Magnitude milestone;
  private int waited;
  private boolean checkedUp;

  StagnationDetector(StagnationRule patience, Magnitude start) {
    this.patience = patience;
    this.factor = Magnitude.of(patience.factor());
    this.milestone = start;
  }

  /** Takes the next norm, and returns a verdict once patience has run out. */
  @Nullable Verdict next(Magnitude norm) {
    if (norm.isAtMost(milestone.times(factor))) {
      milestone = norm;
      waited = 0;
    } else if (++waited >= patience.steps()) {
      return new Verdict(Status.STAGNATED, "the residual made no headway in " + waited + " steps");
    } else if (waited >= STEPS_BEFORE_CHECK_UP && !checkedUp && milestone.isAtMost(norm)) {
      checkedUp = true;
      return patience.checkUp().get();
    }
    return null;
  }

  /** Forgets norms below one that turned out to be the true residual. */
  void correct(Magnitude trueNorm) {
    milestone = milestone.max(trueNorm);
  }
}
