package org.mlstab.krylov;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/**
 * The steps of one {@link KrylovMethod} from one starting residual. Only {@link #step} is required.
 * The solver tests for convergence, applies the limits, and starts a new recurrence when needed.
 *
 * @param <T> the scalar type
 */
@FunctionalInterface
public interface Recurrence<T> {
  /**
   * Takes one step: advances x, updates r to match, and returns ‖r‖. It is not called again after
   * returning a norm that {@linkplain Iteration#isSmallEnough is small enough}.
   */
  Magnitude step();

  /**
   * Returns whether the solver may now overwrite r with a recomputed b − A·x, which differs from it
   * by round-off. Otherwise it starts a new recurrence when the two have drifted apart.
   */
  default boolean acceptsNewResidual() {
    return false;
  }

  /** Notes that the solver has overwritten r. */
  default void residualReplaced() {}

  /** Returns whether x and r follow every step. Otherwise x needs the {@link #correction}. */
  default boolean updatesIterate() {
    return true;
  }

  /** Returns what is still to be added to x, or null for nothing. It must change no later step. */
  default @Nullable Vector<T> correction() {
    return null;
  }

  /** Returns whether the method must now start again from the true residual, as GMRES(n) does. */
  default boolean isExhausted() {
    return false;
  }

  /** Returns the vectors behind {@link StepDetails#directions}. They are read, never kept. */
  default List<Vector<T>> directions() {
    return List.of();
  }

  /** Returns the vectors behind {@link StepDetails#images}. */
  default List<Vector<T>> images() {
    return List.of();
  }

  /** Returns the vectors behind {@link StepDetails#shadows}. */
  default List<Vector<T>> shadows() {
    return List.of();
  }
}
