package org.mlstab.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.testkit.internal.OperatorLaws;

/**
 * The laws of a {@link LinearOperator}: a matrix-free A, or your own M⁻¹.
 *
 * @param <T> the scalar type
 */
public interface OperatorConformance<T> {
  /** Returns the operator under test. */
  LinearOperator<T> operator();

  /** Returns the space of its input and output. */
  VectorSpace<T> space();

  /** Returns the error allowed, relative to the size of the products: by default √u. */
  default Magnitude tolerance() {
    return space().field().unitRoundoff().sqrt();
  }

  /** Linearity, ⟨y, Ax⟩ = ⟨Aᴴy, x⟩, the residual, an overwritten output and an untouched input. */
  @TestFactory
  default Stream<DynamicTest> operatorLaws() {
    return new OperatorLaws<>(operator(), space(), tolerance()).all();
  }
}
