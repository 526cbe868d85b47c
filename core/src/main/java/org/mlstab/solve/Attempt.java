package org.mlstab.solve;

import java.util.Locale;
import java.util.Optional;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Plural;
import org.mlstab.krylov.Status;
import org.mlstab.solve.internal.AttemptResult;

/**
 * One preconditioner and n that a solve tried, and why it went on or ended. Immutable. The steps
 * and products of a solution's attempts add up to its own.
 */
public final class Attempt {
  private final AttemptResult result;

  Attempt(AttemptResult result) {
    this.result = result;
  }

  /** Returns the name of the preconditioner, such as {@code ilut}. */
  public String preconditioner() {
    return result.preconditioner();
  }

  /** Returns the preconditioner with its parameters, in words that may change between releases. */
  public String description() {
    return result.description();
  }

  /** Returns the n of this attempt. */
  public int n() {
    return result.n();
  }

  /** Returns how the iteration ended; empty if the preconditioner could not be built. */
  public Optional<Status> status() {
    return Optional.ofNullable(result.status());
  }

  /** Returns why the attempt ended, in words that may change between releases. */
  public String reason() {
    return result.reason();
  }

  /** Returns the steps of this attempt alone. */
  public int iterations() {
    return result.iterations();
  }

  /** Returns the products with A or Aᴴ of this attempt alone, checks included. */
  public long products() {
    return result.products();
  }

  /** Returns the true relative residual of the x that the solve held when this attempt ended. */
  public Magnitude residual() {
    return result.residual();
  }

  /** Returns a one-line summary. */
  @Override
  public String toString() {
    Status status = result.status();
    return status == null
        ? description() + ": not built: " + reason()
        : String.format(
            Locale.ROOT,
            "%s, n = %d: %s after %s at residual %s: %s",
            description(),
            n(),
            status.label(),
            Plural.of(iterations(), "step"),
            residual(),
            reason());
  }
}
