package org.mlstab.study;

import org.mlstab.krylov.Step;

/** Watches a study from the thread that runs it, and may cancel it. */
public interface StudyListener {
  /** Is called before each solve, with words for a person, which may change between releases. */
  default void starting(String work) {}

  /**
   * Is called after every step of every solve, the timed ones included.
   *
   * @return false to end the study with the runs made so far
   */
  default boolean afterStep(Step step) {
    return true;
  }
}
