package org.mlstab.precond;

/** A preconditioner cannot be built from a matrix. A row in the message counts from 1. */
public final class PreconditionerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with its cause in words. */
  public PreconditionerException(String message) {
    super(message);
  }
}
