package org.mlstab.cli;

/** What the process tells its caller. */
final class ExitCode {
  static final int SUCCESS = 0;
  static final int NOT_CONVERGED = 1;
  static final int BAD_INPUT = 2;
  static final int INTERNAL_ERROR = 3;

  private ExitCode() {}

  static int of(boolean converged) {
    return converged ? SUCCESS : NOT_CONVERGED;
  }
}
