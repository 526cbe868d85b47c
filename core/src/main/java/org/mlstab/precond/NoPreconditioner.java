package org.mlstab.precond;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.sparse.SparseMatrix;

/** M = I. */
record NoPreconditioner() implements Preconditioner {
  @Override
  public String name() {
    return "none";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return LinearOperator.identity();
  }
}
