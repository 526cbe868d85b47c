package org.mlstab.sparse;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/**
 * An operator whose entries are stored, so that a preconditioner can be built from them. The
 * entries must never change: solvers keep their set-up for as long as they are given the same
 * object. Each implementation states whether threads may share it.
 *
 * @param <T> the scalar type
 */
public interface AssembledOperator<T> extends LinearOperator<T> {
  /** Returns the space of A·x, which for a square matrix is also that of x. */
  VectorSpace<T> space();

  /**
   * Returns the entries that couple this process's rows to one another: the whole matrix, unless it
   * is distributed. Preconditioners are built from this block.
   */
  SparseMatrix<T> localBlock();

  /** Does now the repacking that the first product would otherwise do. */
  default void prepare() {}

  /** Returns A·x as a new vector. */
  default Vector<T> times(Vector<T> x) {
    Vector<T> y = space().zeros();
    apply(x, y);
    return y;
  }
}
