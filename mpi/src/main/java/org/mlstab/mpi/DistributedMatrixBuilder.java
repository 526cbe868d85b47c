package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mlstab.kernel.Finite;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * Collects one rank's entries of a {@link DistributedMatrix}, in any order. Not thread-safe.
 *
 * @param <T> the scalar type
 */
public final class DistributedMatrixBuilder<T> {
  private final DistributedSpace<T> space;
  private final SparseMatrixBuilder<T> own;
  private final SparseMatrixBuilder<T> coupling;

  /** Numbers the columns of other ranks as they first appear. */
  private final Map<Long, Integer> ghosts = new LinkedHashMap<>();

  DistributedMatrixBuilder(DistributedSpace<T> space) {
    this.space = space;
    own = SparseMatrix.builder(space.field(), space.size(), space.size());
    coupling = SparseMatrix.builder(space.field(), space.size(), Integer.MAX_VALUE);
  }

  /**
   * Adds a value to the entry at a global row and column, counting from 0.
   *
   * @throws IllegalArgumentException if the row is another rank's, the column lies outside the
   *     matrix, or the value is not finite
   */
  public DistributedMatrixBuilder<T> add(long row, long column, T value) {
    checkArgument(space.holds(row), "row %s is not among this rank's %s", row, space);
    checkArgument(
        column >= 0 && column < space.globalSize(),
        "column %s lies outside a matrix of order %s; indices count from 0",
        column,
        space.globalSize());
    if (!space.field().isFinite(value)) {
      throw new IllegalArgumentException(Finite.BAD_ENTRY.formatted(row + 1, column + 1));
    }
    int localRow = (int) (row - space.firstRow());
    if (space.holds(column)) {
      own.add(localRow, (int) (column - space.firstRow()), value);
    } else {
      coupling.add(localRow, ghosts.computeIfAbsent(column, key -> ghosts.size()), value);
    }
    return this;
  }

  /** Returns the matrix of the entries that the ranks have added so far. Collective. */
  public DistributedMatrix<T> build() {
    return new DistributedMatrix<>(
        space, RowBlock.of(own.build(), byGlobalColumn(), sortedGhosts()));
  }

  private long[] sortedGhosts() {
    return ghosts.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
  }

  /** Returns the coupling with its ghosts in increasing order, not in that of their arrival. */
  private SparseMatrix<T> byGlobalColumn() {
    long[] sorted = sortedGhosts();
    int[] place = ghosts.keySet().stream().mapToInt(g -> Arrays.binarySearch(sorted, g)).toArray();
    CsrMatrix<T> added = CsrMatrix.of(coupling.build());
    int[] column =
        Arrays.stream(added.pattern().column, 0, added.entries()).map(j -> place[j]).toArray();
    return SparseMatrix.fromCsr(
        added.rows(), sorted.length, added.pattern().rowStart, column, added.values());
  }
}
