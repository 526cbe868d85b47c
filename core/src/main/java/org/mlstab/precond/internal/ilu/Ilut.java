package org.mlstab.precond.internal.ilu;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** Gaussian elimination that drops small entries, and the smallest of a row that is too long. */
public record Ilut(double dropTolerance, double fill) implements Preconditioner {

  public static final Ilut DEFAULT = new Ilut(1e-4, 20);

  public Ilut {
    checkArgument(
        dropTolerance >= 0 && dropTolerance <= 1,
        "the drop tolerance must lie in [0, 1], but is %s",
        dropTolerance);
    checkArgument(fill >= 1, "the fill must be at least 1, but is %s", fill);
  }

  @Override
  public String name() {
    return "ilut";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    checkArgument(
        matrix.rows() == matrix.columns(), "ILUT needs a square matrix, not a %s", matrix);
    ThresholdLu.Factors<T> factors =
        ThresholdLu.factor(CsrMatrix.of(matrix), dropTolerance, fill, context::shouldStop);
    return Inverse.of(
        factors.inverse(), InverseFacts.ofFactors(factors.entries(), factors.complete()));
  }

  @Override
  public String toString() {
    return description();
  }

  @Override
  public String description() {
    return "ilut(" + dropTolerance + ", " + fill + ")";
  }
}
