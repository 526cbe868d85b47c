package org.mlstab.precond.internal.ilu;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.kernel.spi.WorkRow;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** Gaussian elimination that drops every update outside the pattern of A. */
public record Ilu0() implements Preconditioner {
  @Override
  public String name() {
    return "ilu0";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    CsrMatrix<T> factors = factor(matrix);
    return SparseKernels.of(matrix.space()).triangularSolves(factors.pattern(), factors.values());
  }

  /** Returns L − I + U on the pattern of A. */
  public static <T> CsrMatrix<T> factor(SparseMatrix<T> matrix) {
    return factor(matrix, SparseKernels.of(matrix.space()).workRow(matrix.columns()));
  }

  public static <T> CsrMatrix<T> factor(SparseMatrix<T> matrix, WorkRow<T> row) {
    checkArgument(
        matrix.rows() == matrix.columns(), "ILU(0) needs a square matrix, not a %s", matrix);
    CsrMatrix<T> a = CsrMatrix.of(matrix);
    Elimination<T> elimination = new Elimination<>(a, row);
    for (int i = 0; i < a.rows(); i++) {
      elimination.factorRow(i);
    }
    return new CsrMatrix<>(a.pattern(), elimination.factors);
  }

  private static final class Elimination<T> {
    /** About how many updates cost as much as one search. */
    private static final int SEARCH_COST = 32;

    final Vector<T> factors;

    private final Field<T> field;
    private final int[] rowStart;
    private final int[] column;
    private final int[] diagonal;
    private final byte[] twins;
    private final WorkRow<T> row;
    private final long precisionBits;

    Elimination(CsrMatrix<T> a, WorkRow<T> row) {
      factors = a.values().copy();
      field = a.field();
      rowStart = a.pattern().rowStart;
      column = a.pattern().column;
      diagonal = a.pattern().diagonal();
      twins = a.pattern().twinRows();
      this.row = row;
      Magnitude roundoff = a.field().unitRoundoff();
      precisionBits = roundoff.isZero() ? Integer.MAX_VALUE : -roundoff.exponent();
    }

    void factorRow(int i) {
      if (diagonal[i] < 0) {
        throw failure("no diagonal entry", i);
      }
      row.scatter(factors, column, rowStart[i], rowStart[i + 1]);
      long before = row.exponent(i);
      int p = rowStart[i];
      while (p < diagonal[i]) {
        // w −= (w_k/u_kk)·U_k, in one pass for pivot rows that have the same columns
        int k = column[p];
        int group = Math.min(1 + twins[k], diagonal[i] - p);
        if ((rowStart[k + 1] - diagonal[k]) / SEARCH_COST > rowStart[i + 1] - p) {
          eliminateBySearch(k, p + 1, rowStart[i + 1]);
          p++;
        } else if (group > 1 && column[p + group - 1] == k + group - 1) {
          row.eliminateGroup(
              factors, column, diagonal[k], rowStart[k + 1], rowStart[k + 1] - rowStart[k], group);
          p += group;
        } else {
          row.eliminate(factors, column, diagonal[k], rowStart[k + 1]);
          p++;
        }
      }
      // A pivot is judged against its own row's diagonal entry, so that units do not matter.
      int after = row.exponent(i);
      if (after == Integer.MIN_VALUE || after < before - precisionBits) {
        throw failure("a zero pivot", i);
      }
      if (after == Integer.MAX_VALUE) {
        throw failure("a pivot that overflows", i);
      }
      row.gather(factors, column, rowStart[i], rowStart[i + 1]);
    }

    /** Looks up a short row's columns in a long pivot row, lest a dense row cost N² in all. */
    private void eliminateBySearch(int k, int from, int to) {
      row.eliminate(factors, column, diagonal[k], diagonal[k] + 1);
      T multiplier = row.get(k);
      for (int p = from; p < to; p++) {
        int found = Arrays.binarySearch(column, diagonal[k] + 1, rowStart[k + 1], column[p]);
        if (found >= 0) {
          T update = field.multiply(multiplier, factors.get(found));
          row.set(column[p], field.subtract(row.get(column[p]), update));
        }
      }
    }

    private static PreconditionerException failure(String cause, int row) {
      return new PreconditionerException("ILU(0) found " + cause + " in row " + (row + 1));
    }
  }
}
