package org.mlstab.mpi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Partition;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * One rank's rows, split by who holds the column.
 *
 * @param own the square block of the columns that this rank holds
 * @param coupling the other entries, with one row for each boundary row and one column per ghost
 * @param boundary the local rows that have such entries, increasing
 * @param ghosts the global column of each of the coupling's columns, increasing
 */
record RowBlock<T>(SparseMatrix<T> own, SparseMatrix<T> coupling, int[] boundary, long[] ghosts) {
  /** Splits rows with global columns, of which this rank holds those from {@code first}. */
  static <T> RowBlock<T> split(SparseMatrix<T> rows, int first) {
    CsrMatrix<T> all = CsrMatrix.of(rows);
    Csr pattern = all.pattern();
    int end = first + pattern.rows;
    int[] outside =
        IntStream.range(0, pattern.entries())
            .filter(p -> pattern.column[p] < first || pattern.column[p] >= end)
            .toArray();
    int[] ghosts = Arrays.stream(outside).map(p -> pattern.column[p]).sorted().distinct().toArray();

    int[] ownStart = new int[pattern.rows + 1];
    int[] ownColumn = new int[pattern.entries() - outside.length];
    Vector<T> ownValues = rows.field().space(ownColumn.length).zeros();
    int[] couplingStart = new int[pattern.rows + 1];
    for (int i = 0, k = 0; i < pattern.rows; i++) {
      while (k < outside.length && outside[k] < pattern.rowStart[i + 1]) {
        k++;
      }
      couplingStart[i + 1] = k;
      ownStart[i + 1] = pattern.rowStart[i + 1] - k;
    }
    // The own entries are the runs between those outside.
    for (int k = 0, from = 0; k <= outside.length; k++) {
      int to = k < outside.length ? outside[k] : pattern.entries();
      ownValues.copyRange(from - k, all.values(), from, to - from);
      for (int p = from; p < to; p++) {
        ownColumn[p - k] = pattern.column[p] - first;
      }
      from = to + 1;
    }

    int[] ghostIndex =
        Arrays.stream(outside).map(p -> Arrays.binarySearch(ghosts, pattern.column[p])).toArray();
    Vector<T> couplingValues = rows.field().space(outside.length).zeros();
    couplingValues.gather(all.values(), outside);
    return of(
        new CsrMatrix<>(new Csr(pattern.rows, pattern.rows, ownStart, ownColumn), ownValues),
        new CsrMatrix<>(
            new Csr(pattern.rows, ghosts.length, couplingStart, ghostIndex), couplingValues),
        Arrays.stream(ghosts).asLongStream().toArray());
  }

  static <T> RowBlock<T> of(PartitionedMatrix<T> rows) {
    return of(rows.ownBlock(), rows.ghostBlock(), rows.ghosts());
  }

  /** Drops the empty rows of a coupling that has one row for each of the rank's. */
  static <T> RowBlock<T> of(SparseMatrix<T> own, SparseMatrix<T> coupling, long[] ghosts) {
    CsrMatrix<T> full = CsrMatrix.of(coupling);
    int[] start = full.pattern().rowStart;
    int[] boundary = IntStream.range(0, own.rows()).filter(i -> start[i] < start[i + 1]).toArray();
    int[] compact =
        IntStream.concat(Arrays.stream(boundary).map(i -> start[i]), IntStream.of(full.entries()))
            .toArray();
    Csr pattern = new Csr(boundary.length, ghosts.length, compact, full.pattern().column);
    return new RowBlock<>(own, new CsrMatrix<>(pattern, full.values()), boundary, ghosts);
  }

  /** Returns the rows as one matrix, with the ghosts' columns after this rank's own. Collective. */
  PartitionedMatrix<T> partitioned(Ranks ranks) {
    Csr left = CsrMatrix.of(own).pattern();
    Csr right = CsrMatrix.of(coupling).pattern();
    int[] start = new int[left.rows + 1];
    int[] column = new int[Math.addExact(left.entries(), right.entries())];
    Vector<T> values = own.field().space(column.length).zeros();
    // The rows from one boundary row to the next are copied in one piece.
    for (int k = 0, row = 0; k <= boundary.length; k++) {
      int end = k < boundary.length ? boundary[k] + 1 : left.rows;
      int from = left.rowStart[row];
      int added = right.rowStart[k];
      int length = left.rowStart[end] - from;
      System.arraycopy(left.column, from, column, from + added, length);
      values.copyRange(from + added, CsrMatrix.of(own).values(), from, length);
      for (; row < end; row++) {
        start[row + 1] = left.rowStart[row + 1] + added;
      }
      for (int p = added; k < boundary.length && p < right.rowStart[k + 1]; p++) {
        column[start[end]] = left.columns + right.column[p];
        values.set(start[end]++, coupling.valueAt(p));
      }
    }
    Partition rows = Partition.of(ranks, left.rows);
    Csr pattern = new Csr(left.rows, left.columns + ghosts.length, start, column);
    return new PartitionedMatrix<>(rows, rows, new CsrMatrix<>(pattern, values), ghosts);
  }
}
