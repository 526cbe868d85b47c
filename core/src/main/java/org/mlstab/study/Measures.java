package org.mlstab.study;

import java.util.Optional;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.StepDetails;

/**
 * The round-off of a run after one step, computed in the study's reference precision. A and b are
 * those of the run, as rounded to its precision; r is the recurrence's residual, and norms are
 * Euclidean. Immutable, and not for users to implement.
 */
public interface Measures extends Step {
  /** Returns ‖(b − A·x) − r‖/‖b‖; for a method that keeps no r, the difference of the two norms. */
  Magnitude gap();

  /**
   * Returns u·‖A‖·max ‖x‖/‖b‖ over the iterates so far: the gap that rounding the largest of them
   * can cause. A gap far above it comes from the method's own recurrences.
   */
  Magnitude gapBound();

  /** Returns ‖b − A·x‖/(‖A‖·‖x‖ + ‖b‖). */
  Magnitude normwiseBackwardError();

  /** Returns ‖x − x*‖/‖x*‖, if the study has a reference solution x*. */
  Optional<Magnitude> forwardError();

  /**
   * Returns the largest cosine between a shadow and an {@linkplain StepDetails#images image} that
   * the method takes to be orthogonal. The pair is picked in the run's own precision. Empty if the
   * method holds no such pair, as for n = 1.
   */
  Optional<Magnitude> biorthogonalityLoss();
}
