package org.mlstab.krylov;

/**
 * A Krylov method: a name and a recurrence. The solver supplies the rest: every field and
 * preconditioner, MPI, the check of the true residual, restarts after a breakdown, and the limits.
 * {@link Method} and {@link Methods} hold the built-in ones. An implementation must be immutable.
 */
public interface KrylovMethod {
  /** Returns the name in reports and JSON, such as {@code ml-bicg}. */
  String label();

  /** Starts from the iteration's residual. It may be called several times in one solve. */
  <T> Recurrence<T> start(Iteration<T> iteration);

  /** Returns whether the operator and the preconditioner must have an adjoint. */
  default boolean needsAdjoint() {
    return false;
  }

  /** Returns the {@linkplain Iteration#n parameter n} to use when the caller sets none. */
  default int defaultN() {
    return 1;
  }

  /**
   * Returns the largest n that the solver may try by itself after a failure. If it is 1, the method
   * has no parameter, and n is always 1.
   */
  default int largestN() {
    return defaultN();
  }

  /** Returns whether κ affects the method, as it does through {@link Iteration#minimise}. */
  default boolean usesKappa() {
    return false;
  }

  /**
   * Returns the most closely related constant, which stands for this method wherever the API
   * returns a {@link Method}; by default {@link Method#BICGSTAB}.
   */
  default Method closestConstant() {
    return Method.BICGSTAB;
  }
}
