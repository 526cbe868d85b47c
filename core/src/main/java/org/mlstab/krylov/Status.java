package org.mlstab.krylov;

import java.util.Locale;

/** Why a solve ended. Later releases may add ways to fail. */
public enum Status {
  /** b − A·x was recomputed from the returned x, and met the tolerance. */
  CONVERGED,
  /** The recurrence met the tolerance, but the true residual did not. */
  RESIDUAL_GAP,
  /** The recurrence had to divide by zero. */
  BREAKDOWN,
  /** The residual stopped falling. */
  STAGNATED,
  /** The residual grew without bound, or a value became infinite or NaN. */
  DIVERGED,
  /** The limit on steps or on time was reached. */
  LIMIT,
  /** The monitor said stop, or the thread was interrupted. */
  CANCELLED;

  /** Returns the spelling on the command line, such as {@code residual-gap}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
