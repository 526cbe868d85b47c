package org.mlstab.cli;

/** A user's mistake, worded for that user: it is shown without a stack trace. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  public static void unless(boolean acceptable, String message) {
    if (!acceptable) {
      throw new Refusal(message);
    }
  }
}
