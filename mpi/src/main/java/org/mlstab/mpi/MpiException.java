package org.mlstab.mpi;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * MPI is unavailable, one of its calls failed, or a rank failed while the ranks worked together.
 */
public final class MpiException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int failedRank;

  MpiException(String message) {
    this(message, -1, null);
  }

  MpiException(String message, int failedRank, @Nullable Throwable cause) {
    super(message, cause);
    this.failedRank = failedRank;
  }

  /**
   * Returns the rank whose failure this reports, if it reports one. On that rank, {@link #getCause}
   * is what was thrown.
   */
  public OptionalInt failedRank() {
    return failedRank < 0 ? OptionalInt.empty() : OptionalInt.of(failedRank);
  }
}
