package org.mlstab.krylov;

/**
 * Looks inside each step of a solve, from the solving thread. It costs nothing when absent, and
 * never changes the iterates, even if it computes in a field that rounds at random. Under MPI,
 * either every process has one or none has.
 *
 * @param <T> the scalar type
 */
@FunctionalInterface
public interface Observer<T> {
  /**
   * Is called after every completed step, before the {@link Monitor}.
   *
   * @param step valid during this call only
   */
  void observe(StepDetails<T> step);
}
