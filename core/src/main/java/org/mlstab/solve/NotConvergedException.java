package org.mlstab.solve;

import org.mlstab.krylov.Status;

/** Thrown by {@link Solution#orThrow} in place of an answer that did not meet the tolerance. */
public final class NotConvergedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why the solve ended. */
  private final Status status;

  NotConvergedException(Status status, String message) {
    super(message);
    this.status = status;
  }

  /** Returns why the solve ended. */
  public Status status() {
    return status;
  }
}
