package org.mlstab.krylov;

/**
 * Watches a solve from the solving thread. Watching never changes the iterates.
 *
 * @param <T> the scalar type
 */
@FunctionalInterface
public interface Monitor<T> {
  /**
   * Is called after every step, the last included.
   *
   * @param progress valid during this call only
   * @return true to go on, false to cancel. A distributed solve stops one step later, on all
   *     processes, if any one of them cancels.
   */
  boolean afterStep(Progress<T> progress);

  /**
   * Is called now and then during long work that is not a step, such as an {@code ordering}, a
   * {@code factorisation} or an {@code error estimate}. To end such work, interrupt the thread.
   *
   * @param done the share of that phase, from 0 to 1
   */
  default void duringPhase(String phase, double done) {}
}
