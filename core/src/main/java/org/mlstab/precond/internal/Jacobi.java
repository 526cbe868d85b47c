package org.mlstab.precond.internal;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.SparseMatrix;

/** M = diag(A). */
public record Jacobi() implements Preconditioner {
  @Override
  public String name() {
    return "jacobi";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    checkArgument(
        matrix.rows() == matrix.columns(), "Jacobi needs a square matrix, not a %s", matrix);
    Vector<T> inverse = matrix.space().vector(i -> inverseDiagonal(matrix, i));
    Vector<T> conjugate = matrix.field().isComplex() ? inverse.copy() : inverse;
    conjugate.conjugate();
    return LinearOperator.withAdjoint(
        (x, y) -> y.setProducts(inverse, x), (x, y) -> y.setProducts(conjugate, x));
  }

  private static <T> T inverseDiagonal(SparseMatrix<T> matrix, int row) {
    Field<T> field = matrix.field();
    T entry = matrix.get(row, row);
    if (field.isZero(entry)) {
      throw new PreconditionerException("Jacobi: the diagonal is zero in row " + (row + 1));
    }
    return field.divide(field.one(), entry);
  }
}
