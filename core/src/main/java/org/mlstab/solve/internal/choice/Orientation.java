package org.mlstab.solve.internal.choice;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Operators;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;

/** Which of A, Aᵀ, Aᴴ and conj(A) a solver works with. */
public record Orientation(boolean transposed, boolean conjugated) {
  public static final Orientation PLAIN = new Orientation(false, false);

  public Orientation transpose() {
    return new Orientation(!transposed, conjugated);
  }

  public Orientation adjoint() {
    return new Orientation(!transposed, !conjugated);
  }

  /** Returns the system's matrix. A stored one stays stored, so that its residuals are as exact. */
  <T> LinearOperator<T> matrix(LinearOperator<T> a) {
    if (!isPlain()
        && a instanceof AssembledOperator<T> stored
        && PartitionedMatrix.isPartitioned(a)) {
      PartitionedMatrix<T> rows = PartitionedMatrix.of(stored);
      PartitionedMatrix<T> turned = transposed ? rows.adjoint() : rows;
      return (transposed == conjugated ? turned : turned.conjugate()).assembledOn(stored.space());
    }
    if (isPlain()
        || !(a instanceof AssembledOperator<T> stored)
        || stored.space().isDistributed()) {
      return operator(a);
    }
    SparseMatrix<T> turned =
        conjugated ? stored.localBlock().adjoint() : stored.localBlock().transpose();
    return transposed ? turned : turned.transpose();
  }

  /** Returns the preconditioner for that matrix, on the factors that were built for A. */
  <T> LinearOperator<T> inverse(LinearOperator<T> plain) {
    if (isPlain()) {
      return plain;
    }
    checkArgument(
        plain.hasAdjoint(), "a transposed or adjoint solve needs a preconditioner with an adjoint");
    return new Turned<>(Inverse.of(plain), this);
  }

  private boolean isPlain() {
    return !transposed && !conjugated;
  }

  private <T> LinearOperator<T> operator(LinearOperator<T> a) {
    if (isPlain()) {
      return a;
    }
    LinearOperator<T> turned = conjugated ? Operators.adjoint(a) : Operators.transpose(a);
    return transposed ? turned : Operators.transpose(turned);
  }

  private record Turned<T>(Inverse<T> plain, Orientation orientation) implements Inverse<T> {
    @Override
    public InverseFacts facts() {
      return plain.facts();
    }

    @Override
    public void apply(Vector<T> x, Vector<T> y) {
      applyAll(List.of(x), List.of(y), false);
    }

    @Override
    public boolean hasAdjoint() {
      return true;
    }

    @Override
    public void applyAdjoint(Vector<T> x, Vector<T> y) {
      applyAll(List.of(x), List.of(y), true);
    }

    /** M⁻ᵀ·x = conj(M⁻ᴴ·conj(x)). Conjugating twice is exact, so x needs no copy. */
    @Override
    public void applyAll(List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
      boolean conjugate =
          orientation.transposed != orientation.conjugated && x.get(0).space().field().isComplex();
      if (conjugate) {
        x.forEach(Vector::conjugate);
      }
      plain.applyAll(x, y, adjoint != orientation.transposed);
      if (conjugate) {
        x.forEach(Vector::conjugate);
        y.forEach(Vector::conjugate);
      }
    }
  }
}
