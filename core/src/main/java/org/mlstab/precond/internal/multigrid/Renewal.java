package org.mlstab.precond.internal.multigrid;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.SparseMatrix;

/**
 * Multigrid with the transfers of an earlier matrix of the same field and size. Only the coarse
 * matrices and the factorisations are made anew.
 */
record Renewal<S>(MultigridSettings settings, Field<S> field, List<Transfer<S>> transfers)
    implements Preconditioner {
  @Override
  public String name() {
    return "multigrid";
  }

  @Override
  public String description() {
    return settings.description() + " on an earlier matrix's coarsening";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  @SuppressWarnings("unchecked") // Fields of one class have one scalar type.
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    Field<T> other = matrix.field();
    if (other.getClass() != field.getClass() || !other.name().equals(field.name())) {
      throw new PreconditionerException("the coarsening is that of another field");
    }
    return Hierarchy.build(settings, matrix, context, ((Renewal<T>) this).transfers);
  }
}
