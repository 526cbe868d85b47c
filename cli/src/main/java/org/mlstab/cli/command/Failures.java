package org.mlstab.cli.command;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Refusal;
import org.mlstab.io.internal.Heap;
import org.mlstab.precond.PreconditionerException;

/** Turns what was thrown into a message and an exit code. */
public final class Failures {
  private Failures() {}

  /** Work on files. */
  public interface FileWork<R> {
    R run() throws IOException;
  }

  /** Does work on files, and refuses the job if that fails. */
  public static <R> R refusing(FileWork<R> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw new Refusal(describe(e), e);
    }
  }

  public static int exitCode(Throwable failure) {
    if (failure instanceof ArithmeticException) {
      return ExitCode.NOT_CONVERGED; // An exact solve whose numbers outgrew their limit.
    }
    return isExpected(failure) ? ExitCode.BAD_INPUT : ExitCode.INTERNAL_ERROR;
  }

  /** Returns whether the input or the options are to blame, rather than this program. */
  static boolean isExpected(Throwable failure) {
    return failure instanceof Refusal
        || failure instanceof IllegalArgumentException
        || failure instanceof PreconditionerException
        || failure instanceof ArithmeticException
        || isOutOfMemory(failure);
  }

  /** Returns the message, given the bytes that the job was expected to need, or 0. */
  public static String describe(Throwable failure, long heapEstimate) {
    if (isOutOfMemory(failure)) {
      return "this job " + Heap.advice(heapEstimate);
    }
    if (failure instanceof PreconditionerException) {
      return failure.getMessage()
          + "\nTry --precond auto, which reorders and scales the matrix as needed.";
    }
    if (failure instanceof ArithmeticException
        && String.valueOf(failure.getMessage()).contains("size limit")) {
      return failure.getMessage() + " (--precision rational:LIMIT)";
    }
    if (failure instanceof InvalidPathException e) {
      return "cannot use the name "
          + e.getInput()
          + ": "
          + e.getReason()
          + "; if it is not ASCII, set LC_ALL=C.UTF-8";
    }
    return isExpected(failure)
        ? String.valueOf(failure.getMessage())
        : "internal error; please report it with this trace:\n"
            + Throwables.getStackTraceAsString(failure).stripTrailing();
  }

  private static boolean isOutOfMemory(Throwable failure) {
    return Throwables.getRootCause(failure) instanceof OutOfMemoryError;
  }

  private static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException e && e.getReason() == null) {
      return e.getFile() + ": no such file";
    }
    if (failure instanceof AccessDeniedException e && e.getReason() == null) {
      return e.getFile() + ": permission denied";
    }
    return String.valueOf(failure.getMessage());
  }
}
