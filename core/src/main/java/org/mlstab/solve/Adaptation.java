package org.mlstab.solve;

import java.util.Locale;

/** How a {@link Sequence} chooses n for its next system. Later releases may add constants. */
public enum Adaptation {
  /**
   * Chooses the n that a model of the work per step expects to be cheapest, from the products that
   * the last systems needed and the entries per row. It reads no clock, so runs repeat.
   */
  DEFAULT,
  /** Yeung's rule: a step up if the last solve cost less than the one before, else a step down. */
  PAPER,
  /** Keeps the solver's n. */
  OFF;

  /** Returns the spelling on the command line, such as {@code paper}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
