package org.mlstab.cli;

/** A user's mistake, worded for that user: it is shown without a stack trace. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String message) {
    super(message);
  }

  Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  static void unless(boolean acceptable, String message) {
    if (!acceptable) {
      throw new Refusal(message);
    }
  }
}
