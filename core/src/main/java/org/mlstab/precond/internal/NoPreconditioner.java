package org.mlstab.precond.internal;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.SparseMatrix;

/** M = I. */
public record NoPreconditioner() implements Preconditioner {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return LinearOperator.identity();
  }
}
