package org.mlstab.precond.internal.ilu;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * The rows of L and U while they grow. Each row holds its part of L, its pivot, and the rest of its
 * part of U, under the column numbers of A.
 */
final class FactorRows<T> {
  final int[] rowStart;
  final int[] pivot;

  /** Whether a row of U has no column that the row before lacks, and so brings no new fill. */
  final boolean[] nested;

  int[] column;
  Vector<T> values;

  private final Field<T> field;
  private final long mostEntries;

  FactorRows(CsrMatrix<T> matrix, long mostEntries) {
    this.mostEntries = mostEntries;
    field = matrix.field();
    rowStart = new int[matrix.rows() + 1];
    pivot = new int[matrix.rows()];
    nested = new boolean[matrix.rows()];
    column = new int[matrix.entries()];
    values = field.space(column.length).zeros();
  }

  /** Makes room for row i to have this many entries. */
  void reserve(int i, int count) {
    int needed = rowStart[i] + count;
    if (needed > column.length) {
      resize((int) Math.max(needed, Math.min(mostEntries, 2L * column.length)), rowStart[i]);
    }
  }

  /** Ends row i, whose columns right of the pivot increase. */
  void endRow(int i, int end) {
    rowStart[i + 1] = end;
    if (i > 0) {
      int found = pivot[i] + 1;
      for (int p = pivot[i - 1] + 1; p < rowStart[i] && found < end; p++) {
        found += column[p] == column[found] ? 1 : 0;
      }
      nested[i] = found == end;
    }
  }

  /** Returns L − I + U, where column j of A has become column place[j]. Ends the growth. */
  CsrMatrix<T> finish(int[] place) {
    int order = pivot.length;
    int[] source = new int[rowStart[order]];
    long[] keys = new long[order];
    for (int i = 0; i < order; i++) {
      int from = rowStart[i];
      int count = rowStart[i + 1] - from;
      for (int k = 0; k < count; k++) {
        keys[k] = (long) place[column[from + k]] << Integer.SIZE | (from + k);
      }
      Arrays.sort(keys, 0, count);
      for (int k = 0; k < count; k++) {
        column[from + k] = (int) (keys[k] >> Integer.SIZE);
        source[from + k] = (int) keys[k];
      }
    }
    column = Arrays.copyOf(column, source.length);
    Vector<T> sorted = field.space(source.length).zeros();
    sorted.gather(values, source);
    values = sorted;
    return new CsrMatrix<>(new Csr(order, order, rowStart, column), sorted);
  }

  private void resize(int capacity, int used) {
    column = Arrays.copyOf(column, capacity);
    Vector<T> larger = field.space(capacity).zeros();
    larger.copyRange(0, values, 0, used);
    values = larger;
  }
}
