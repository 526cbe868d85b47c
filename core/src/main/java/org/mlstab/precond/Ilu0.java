package org.mlstab.precond;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.SparseKernels;
import org.mlstab.kernel.WorkRow;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** Gaussian elimination that drops every update outside the pattern of A. */
record Ilu0() implements Preconditioner {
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
  static <T> CsrMatrix<T> factor(SparseMatrix<T> matrix) {
    checkArgument(
        matrix.rows() == matrix.columns(), "ILU(0) needs a square matrix, not a %s", matrix);
    CsrMatrix<T> a = CsrMatrix.of(matrix);
    int[] rowStart = a.pattern().rowStart;
    int[] column = a.pattern().column;
    int[] diagonal = a.pattern().diagonal();
    Vector<T> factors = a.values().space().zeros();
    WorkRow<T> row = SparseKernels.of(a.space()).workRow(a.columns());
    Magnitude roundoff = a.field().unitRoundoff();
    long bits = roundoff.isZero() ? Integer.MAX_VALUE : -roundoff.exponent();
    for (int i = 0; i < a.rows(); i++) {
      if (diagonal[i] < 0) {
        throw failure("no diagonal entry", i);
      }
      row.scatter(a.values(), column, rowStart[i], rowStart[i + 1]);
      long before = row.exponent(i);
      for (int p = rowStart[i]; p < diagonal[i]; p++) {
        int k = column[p];
        row.eliminate(factors, column, diagonal[k], rowStart[k + 1]); // w −= (w_k/u_kk)·U_k
      }
      // A pivot is judged against its own row's diagonal entry, so that units do not matter.
      int after = row.exponent(i);
      if (after == Integer.MIN_VALUE || after < before - bits) {
        throw failure("a zero pivot", i);
      }
      if (after == Integer.MAX_VALUE) {
        throw failure("a pivot that overflows", i);
      }
      row.gather(factors, column, rowStart[i], rowStart[i + 1]);
    }
    return new CsrMatrix<>(a.pattern(), factors);
  }

  private static PreconditionerException failure(String cause, int row) {
    return new PreconditionerException("ILU(0) found " + cause + " in row " + (row + 1));
  }
}
