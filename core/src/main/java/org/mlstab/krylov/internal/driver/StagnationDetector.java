package org.mlstab.krylov.internal.driver;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Plural;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Verdict;

/** Watches the residual norms of one attempt for stagnation. */
final class StagnationDetector {
  private static final int STEPS_BEFORE_CHECK_UP = 24;

  private final StagnationRule rule;
  private final Magnitude factor;
  private Magnitude milestone;
  private int waited;
  private boolean checkedUp;

  StagnationDetector(StagnationRule rule, Magnitude start) {
    this.rule = rule;
    this.factor = Magnitude.of(rule.factor());
    this.milestone = start;
    if (rule.forecast() != null) {
      rule.forecast().restart(start);
    }
  }

  /** As {@link #next(Magnitude)}, and also asks the forecast whether the aim is within reach. */
  @Nullable Verdict next(Magnitude norm, Magnitude aim) {
    Verdict stop = next(norm);
    return stop == null && rule.forecast() != null ? rule.forecast().after(norm, aim) : stop;
  }

  /** Takes the next norm, and returns a verdict once the wait is over. */
  @Nullable Verdict next(Magnitude norm) {
    if (norm.isAtMost(milestone.times(factor))) {
      milestone = norm;
      waited = 0;
    } else if (++waited >= rule.steps()) {
      return new Verdict(
          Status.STAGNATED, "the residual made no headway in " + Plural.of(waited, "step"));
    } else if (waited >= STEPS_BEFORE_CHECK_UP && !checkedUp && milestone.isAtMost(norm)) {
      checkedUp = true;
      return rule.checkUp().get();
    }
    return null;
  }

  /** Forgets norms below one that turned out to be the true residual. */
  void correct(Magnitude trueNorm) {
    milestone = milestone.max(trueNorm);
  }
}
