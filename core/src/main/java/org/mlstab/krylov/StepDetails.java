package org.mlstab.krylov;

import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.Vector;

/**
 * One step as an {@link Observer} sees it. Not for users to implement.
 *
 * <p>Vectors are copied on request. They and the inner products are the recurrence's own, whose
 * residual was scaled to a norm near 1 at its start; α, β, ω and cosines do not depend on that.
 *
 * @param <T> the scalar type
 */
public interface StepDetails<T> extends Progress<T> {
  /** Returns the steps since the recurrence last started, this one included. */
  int stepsSinceStart();

  /** Returns the step's coefficients, in the order of their computation. */
  List<Coefficient<T>> coefficients();

  /** Returns the step's last coefficient of this name, if it has one. */
  default Optional<Coefficient<T>> coefficient(String name) {
    return coefficients().stream().filter(c -> c.name().equals(name)).reduce((a, b) -> b);
  }

  /**
   * Returns the search directions that the method holds. The second algorithm and ML(n)BiCG hold
   * them multiplied by M⁻¹.
   */
  List<Vector<T>> directions();

  /**
   * Returns the vectors that the method tests against its shadows: A·M⁻¹ times each direction, or
   * for the first algorithm W₀ and the differences Dₛ. In exact arithmetic ⟨shadows[s], images[t]⟩
   * = 0 for s &lt; t, so those cosines measure the loss of biorthogonality.
   */
  List<Vector<T>> images();

  /** Returns the shadows; for ML(n)BiCG its n latest tests, and for GMRES and FOM the basis. */
  List<Vector<T>> shadows();
}
