package org.mlstab.solve.internal.accuracy;

import com.google.common.primitives.Booleans;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.precond.internal.scaling.Matching;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** Explains a failure by the pattern of the matrix, where that alone makes it singular. */
public final class Singularity {
  private static final String SINGULAR = "the matrix is structurally singular: ";

  private Singularity() {}

  /** Returns the cause in words, if there is one. One process's block proves nothing. */
  public static <T> Optional<String> find(LinearOperator<T> a, Checkpoint checkpoint) {
    if (!(a instanceof AssembledOperator<T> whole) || whole.space().isDistributed()) {
      return Optional.empty();
    }
    CsrMatrix<T> matrix = CsrMatrix.of(whole.localBlock());
    boolean[] usedColumn = new boolean[matrix.columns()];
    for (int i = 0; i < matrix.rows(); i++) {
      boolean used = false;
      for (int p = matrix.rowStart(i); p < matrix.rowStart(i + 1); p++) {
        if (!matrix.field().isZero(matrix.valueAt(p))) {
          used = true;
          usedColumn[matrix.columnAt(p)] = true;
        }
      }
      if (!used) {
        return Optional.of(SINGULAR + "row " + (i + 1) + " is empty");
      }
    }
    int column = Booleans.indexOf(usedColumn, false);
    if (column >= 0) {
      return Optional.of(SINGULAR + "column " + (column + 1) + " is empty");
    }
    int[] unmatched = Matching.of(matrix, 1, checkpoint).unmatchedRows();
    return unmatched.length == 0
        ? Optional.empty()
        : Optional.of(
            SINGULAR
                + "row "
                + (unmatched[0] + 1)
                + " is one of a set of rows that have entries in fewer columns than there are rows");
  }

  /** Returns the norm of b over the empty rows of A, which no x can reduce. */
  public static <T> Magnitude leastResidual(LinearOperator<T> a, Vector<T> b) {
    Magnitude norm = Magnitude.ZERO;
    if (a instanceof SparseMatrix<T> matrix) {
      Field<T> field = matrix.field();
      for (int i = 0; i < matrix.rows(); i++) {
        if (IntStream.range(matrix.rowStart(i), matrix.rowStart(i + 1))
            .allMatch(p -> field.isZero(matrix.valueAt(p)))) {
          norm = norm.hypot(field.magnitude(b.get(i)));
        }
      }
    }
    return norm;
  }
}
