package org.mlstab.solve.internal.accuracy;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.kernel.spi.StoredRows;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.CsrMatrix;

/** Makes the residual check of an operator, from its entries if it has them. */
public final class Checks {
  private Checks() {}

  /**
   * Returns the check of A in a space.
   *
   * @param b any vector that A acts on
   */
  public static <T> ResidualCheck<T> of(
      LinearOperator<T> a, VectorSpace<T> space, Vector<T> b, Deadline deadline) {
    return new ResidualCheck<>(a, space, entries(a, b), deadline);
  }

  @SuppressWarnings("unchecked") // A vector gives the rows of matrices of its own scalar type.
  private static <T> @Nullable StoredRows<T> entries(LinearOperator<T> a, Vector<T> b) {
    if (a instanceof AssembledOperator<T> matrix && !matrix.space().isDistributed()) {
      CsrMatrix<T> whole = CsrMatrix.of(matrix.localBlock());
      return StoredRows.of(whole.pattern(), whole.values());
    }
    return b instanceof StoredRows.Source<?> source
        ? ((StoredRows.Source<T>) source).storedRows(a).orElse(null)
        : null;
  }
}
