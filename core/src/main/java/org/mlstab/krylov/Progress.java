package org.mlstab.krylov;

import java.util.Optional;
import org.mlstab.algebra.Vector;

/**
 * A running solve as its {@link Monitor} sees it. Not for users to implement.
 *
 * @param <T> the scalar type
 */
public interface Progress<T> extends Step {
  /** Returns the current iterate, in a new vector. */
  Vector<T> x();

  /** Returns the recurrence's residual in a new vector; GMRES and FOM keep none. */
  Optional<Vector<T>> residualVector();
}
