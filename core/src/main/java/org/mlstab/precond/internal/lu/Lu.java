package org.mlstab.precond.internal.lu;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.SparseMatrix;

/** The complete factorisation, as a preconditioner. */
public record Lu(Lu.Precision precision) implements Preconditioner {
  /** The arithmetic of the factors. */
  public enum Precision {
    /** The cheaper one where that saves time or is needed to fit. */
    AUTOMATIC,
    /** The space's cheaper one, if it has any. */
    CHEAPER,
    /** That of the matrix. */
    WORKING
  }

  @Override
  public String name() {
    return "lu";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    Precision chosen = context.fixesPrecision() ? Precision.WORKING : precision;
    return LuAnalysis.of(matrix, context).factor(chosen, context);
  }

  @Override
  public String toString() {
    return description();
  }
}
