package org.mlstab.cli;

/** What the process tells its caller. */
public final class ExitCode {
  public static final int SUCCESS = 0;
  public static final int NOT_CONVERGED = 1;
  public static final int BAD_INPUT = 2;
  public static final int INTERNAL_ERROR = 3;

  private ExitCode() {}

  public static int of(boolean converged) {
    return converged ? SUCCESS : NOT_CONVERGED;
  }
}
