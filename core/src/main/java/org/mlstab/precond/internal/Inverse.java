package org.mlstab.precond.internal;

import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;

/** M⁻¹ as this library builds it: an operator that describes itself, and takes many vectors. */
public interface Inverse<T> extends LinearOperator<T> {
  /** Returns the operator itself if it is an inverse, and else one that tells nothing. */
  static <T> Inverse<T> of(LinearOperator<T> operator) {
    return operator instanceof Inverse<T> own ? own : of(operator, InverseFacts.NONE);
  }

  /** Returns an operator with these facts. */
  static <T> Inverse<T> of(LinearOperator<T> operator, InverseFacts facts) {
    return new Described<>(operator, facts, Optional.empty());
  }

  /** Returns what it holds. */
  InverseFacts facts();

  /** Returns what builds the same for a similar matrix, sharing part of the set-up with this. */
  default Optional<Preconditioner> renewal() {
    return Optional.empty();
  }

  /** Sets yⱼ = M⁻¹·xⱼ, or M⁻ᴴ·xⱼ, for every j: in one pass over the factors where it can. */
  default void applyAll(List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
    for (int j = 0; j < x.size(); j++) {
      if (adjoint) {
        applyAdjoint(x.get(j), y.get(j));
      } else {
        apply(x.get(j), y.get(j));
      }
    }
  }

  /** Any operator, with facts beside it. */
  record Described<T>(
      LinearOperator<T> operator, InverseFacts facts, Optional<Preconditioner> renewal)
      implements Inverse<T> {
    @Override
    public void apply(Vector<T> x, Vector<T> y) {
      operator.apply(x, y);
    }

    @Override
    public boolean hasAdjoint() {
      return operator.hasAdjoint();
    }

    @Override
    public void applyAdjoint(Vector<T> x, Vector<T> y) {
      operator.applyAdjoint(x, y);
    }
  }
}
