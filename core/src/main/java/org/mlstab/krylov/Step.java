package org.mlstab.krylov;

import org.mlstab.algebra.Magnitude;

/** The counts and the residual after one step. Immutable, and not for users to implement. */
public interface Step {
  /** Returns the number of steps taken so far. */
  int iteration();

  /** Returns the number of products with A or Aᴴ so far, checks included. */
  long products();

  /** Returns the recurrence's ‖r‖/‖b‖, which round-off may separate from the true residual. */
  Magnitude residual();
}
