package org.mlstab.algebra;

import java.util.List;

/**
 * A linear map y = A·x; a lambda is enough. A preconditioner is the operator M⁻¹.
 *
 * <p>Solvers never pass the same vector as input and output, and call an operator only from the
 * thread that called them. An operator must overwrite all of its output, leave its input alone, and
 * keep neither.
 *
 * @param <T> the scalar type
 */
@FunctionalInterface
public interface LinearOperator<T> {
  /** Returns the operator with the given product and adjoint product. */
  static <T> LinearOperator<T> withAdjoint(LinearOperator<T> forward, LinearOperator<T> adjoint) {
    return new LinearOperator<>() {
      @Override
      public void apply(Vector<T> x, Vector<T> y) {
        forward.apply(x, y);
      }

      @Override
      public boolean hasAdjoint() {
        return true;
      }

      @Override
      public void applyAdjoint(Vector<T> x, Vector<T> y) {
        adjoint.apply(x, y);
      }
    };
  }

  /** Returns y = x, with its adjoint. */
  static <T> LinearOperator<T> identity() {
    LinearOperator<T> copy = (x, y) -> y.copyFrom(x);
    return withAdjoint(copy, copy);
  }

  /** Sets y = A·x. */
  void apply(Vector<T> x, Vector<T> y);

  /** Returns whether {@link #applyAdjoint} works. */
  default boolean hasAdjoint() {
    return false;
  }

  /** Sets y = Aᴴ·x, with the conjugate transpose. */
  default void applyAdjoint(Vector<T> x, Vector<T> y) {
    throw new UnsupportedOperationException("this operator has no adjoint");
  }

  /**
   * Sets r = b − A·x as accurately as the operator can; r is neither b nor x. Convergence is judged
   * by this. Stored matrices accumulate each row as {@link Field#sumOfProducts} does.
   */
  default void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    Field<T> field = r.space().field();
    apply(x, r);
    r.combine(b, List.of(field.negate(field.one())), List.of(r));
  }
}
