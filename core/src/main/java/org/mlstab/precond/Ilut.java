package org.mlstab.precond;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.BooleanSupplier;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.internal.Stoppable;
import org.mlstab.precond.internal.ThresholdLu;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** Gaussian elimination that drops small entries, and the smallest of a row that is too long. */
record Ilut(double dropTolerance, double fill, BooleanSupplier stop)
    implements Preconditioner, Stoppable {
  private static final BooleanSupplier NEVER = () -> false;

  static final Ilut DEFAULT = new Ilut(1e-4, 20);

  Ilut {
    checkArgument(
        dropTolerance >= 0 && dropTolerance <= 1,
        "the drop tolerance must lie in [0, 1], but is %s",
        dropTolerance);
    checkArgument(fill >= 1, "the fill must be at least 1, but is %s", fill);
  }

  Ilut(double dropTolerance, double fill) {
    this(dropTolerance, fill, NEVER);
  }

  @Override
  public Preconditioner stoppedBy(BooleanSupplier test) {
    return new Ilut(dropTolerance, fill, test);
  }

  @Override
  public String name() {
    return "ilut";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    checkArgument(
        matrix.rows() == matrix.columns(), "ILUT needs a square matrix, not a %s", matrix);
    return ThresholdLu.factor(CsrMatrix.of(matrix), dropTolerance, fill, stop).inverse();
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
