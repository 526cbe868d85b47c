package org.mlstab.solve;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Status;

/**
 * One preconditioner and n that a solve tried, and why it went on or ended. Immutable. The steps
 * and products of a solution's attempts add up to its own.
 */
public final class Attempt {
  private final String preconditioner;
  private final String description;
  private final int n;
  private final @Nullable Status status;
  private final String reason;
  private final int iterations;
  private final long products;
  private final Magnitude residual;

  Attempt(
      Stage<?> stage,
      int n,
      @Nullable Status status,
      String reason,
      int iterations,
      long products,
      Magnitude residual) {
    this.preconditioner = stage.name();
    this.description = stage.description();
    this.n = n;
    this.status = status;
    this.reason = reason;
    this.iterations = iterations;
    this.products = products;
    this.residual = residual;
  }

  /** Returns the name of the preconditioner, such as {@code ilut}. */
  public String preconditioner() {
    return preconditioner;
  }

  /** Returns the preconditioner with its parameters, in words that may change between releases. */
  public String description() {
    return description;
  }

  /** Returns the n of this attempt. */
  public int n() {
    return n;
  }

  /** Returns how the iteration ended; empty if the preconditioner could not be built. */
  public Optional<Status> status() {
    return Optional.ofNullable(status);
  }

  /** Returns why the attempt ended, in words that may change between releases. */
  public String reason() {
    return reason;
  }

  /** Returns the steps of this attempt alone. */
  public int iterations() {
    return iterations;
  }

  /** Returns the products with A or Aᴴ of this attempt alone, checks included. */
  public long products() {
    return products;
  }

  /** Returns the true relative residual of the x that the solve held when this attempt ended. */
  public Magnitude residual() {
    return residual;
  }

  /** Returns a one-line summary. */
  @Override
  public String toString() {
    return status == null
        ? description + ": not built: " + reason
        : String.format(
            Locale.ROOT,
            "%s, n = %d: %s after %d steps at residual %s: %s",
            description,
            n,
            status.label(),
            iterations,
            residual,
            reason);
  }
}
