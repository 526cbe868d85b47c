package org.mlstab.precond;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.sparse.SparseMatrix;

/**
 * A recipe for M⁻¹, where M approximates a matrix, in any field. The recipes here are immutable,
 * and the operators they build have an adjoint.
 */
public interface Preconditioner {
  /** Returns M = I. */
  static Preconditioner none() {
    return new NoPreconditioner();
  }

  /** Returns M = diag(A). */
  static Preconditioner jacobi() {
    return new Jacobi();
  }

  /** Returns the incomplete LU factorisation on the pattern of A, without pivoting. */
  static Preconditioner ilu0() {
    return new Ilu0();
  }

  /** Returns the name that results show, such as {@code ilu0}. */
  String name();

  /**
   * Returns M⁻¹ for a square matrix.
   *
   * @throws PreconditionerException if this recipe cannot work on the matrix
   */
  <T> LinearOperator<T> build(SparseMatrix<T> matrix);
}
