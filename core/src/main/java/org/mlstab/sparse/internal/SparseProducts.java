package org.mlstab.sparse.internal;

import java.util.Arrays;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.RowAccumulator;
import org.mlstab.sparse.internal.AccumulatedRows.Formula;

/**
 * Transposes and products of sparse matrices. A result's pattern depends on the operands' patterns
 * alone, so {@link AccumulatedRows#on} can renew its values from the same formula.
 */
public final class SparseProducts {
  private SparseProducts() {}

  /** Returns Aᵀ, or Aᴴ. A symmetric pattern is shared, with its analyses. */
  public static <T> CsrMatrix<T> transpose(CsrMatrix<T> a, boolean conjugate) {
    Csr pattern = a.pattern();
    int[] start = new int[pattern.columns + 1];
    for (int p = 0; p < pattern.entries(); p++) {
      start[pattern.column[p] + 1]++;
    }
    for (int j = 0; j < pattern.columns; j++) {
      start[j + 1] += start[j];
    }
    int[] next = Arrays.copyOf(start, pattern.columns);
    int[] row = new int[pattern.entries()];
    int[] source = new int[row.length];
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int q = next[pattern.column[p]]++;
        row[q] = i;
        source[q] = p;
      }
    }
    Vector<T> values = a.field().space(row.length).zeros();
    values.gather(a.values(), source);
    if (conjugate) {
      values.conjugate();
    }
    Csr transposed = new Csr(pattern.columns, pattern.rows, start, row);
    return new CsrMatrix<>(transposed.matches(pattern) ? pattern : transposed, values);
  }

  /** Returns the formula of A·B. */
  public static <T> Formula<T> product(CsrMatrix<T> a, CsrMatrix<T> b) {
    Csr left = a.pattern();
    return (i, sum) ->
        sum.add(
            a.values(),
            left.column,
            left.rowStart[i],
            left.rowStart[i + 1],
            b.pattern(),
            b.values());
  }

  /** Returns the formula of (A·B)·C, for one thread. It holds one row of A·B at a time. */
  public static <T> Formula<T> product(CsrMatrix<T> a, CsrMatrix<T> b, CsrMatrix<T> c) {
    Formula<T> first = product(a, b);
    RowAccumulator<T> inner = MatrixKernels.of(a.field()).accumulator(b.columns());
    int[] columns = new int[b.columns()];
    Vector<T> values = a.field().space(b.columns()).zeros();
    return (i, sum) -> {
      first.addRow(i, inner);
      int count = inner.count();
      inner.copyColumns(columns, 0);
      inner.drain(values, columns, 0, count);
      sum.add(values, columns, 0, count, c.pattern(), c.values());
    };
  }
}
