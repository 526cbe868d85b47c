package org.mlstab.io;

import java.io.IOException;
import org.mlstab.io.internal.Warnings;

/**
 * Says why the contents of a file were refused. The message is complete and meant for the user:
 * {@code a.mtx, line 7: the cause}.
 */
public final class MatrixFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** The file's name. */
  private final String file;

  /** The line, or 0. */
  private final long line;

  /** The cause. */
  private final String reason;

  /** Makes the refusal of a file; the line is 0 if the fault is not on one line. */
  public MatrixFormatException(String file, long line, String reason) {
    super(Warnings.located(file, line, reason));
    this.file = file;
    this.line = line;
    this.reason = reason;
  }

  /** Returns the file as it was named, followed by the member in brackets if it is an archive. */
  public String file() {
    return file;
  }

  /** Returns the line, counting from 1, or 0 if the fault is not on one line. */
  public long line() {
    return line;
  }

  /** Returns the cause, without the file and line. */
  public String reason() {
    return reason;
  }
}
