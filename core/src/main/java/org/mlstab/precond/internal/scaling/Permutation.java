package org.mlstab.precond.internal.scaling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.graph.Graph;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.CsrMatrix;

/** Â = P·A·Q, where row i of Â is row rows[i] of A, and column j is column columns[j]. */
public final class Permutation {
  private final int[] rows;
  private final int[] columns;

  /** Takes over the two orders. */
  public Permutation(int[] rows, int[] columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the order that moves nothing. */
  public static int[] identity(int size) {
    return Graph.identity(size);
  }

  /** Returns Â. A pattern remembers how it was last permuted, so that Â shares its set-up too. */
  public <T> CsrMatrix<T> apply(CsrMatrix<T> matrix) {
    if (isIdentity()) {
      return matrix;
    }
    Memory memory = matrix.pattern().analysis(Memory.class, pattern -> new Memory());
    Layout layout = memory.last;
    if (layout == null || !layout.cameFrom(this)) {
      layout = new Layout(this, matrix.pattern());
      memory.last = layout;
    }
    Vector<T> values = matrix.values().space().zeros();
    values.gather(matrix.values(), layout.source);
    return new CsrMatrix<>(layout.pattern, values);
  }

  /** Returns Q·inverse·P, which is to A what the given operator is to Â. */
  public <T> LinearOperator<T> undo(LinearOperator<T> inverse, VectorSpace<T> space) {
    if (isIdentity()) {
      return inverse;
    }
    Vector<T> scratch = space.zeros();
    LinearOperator<T> forward = between(rows, inverse, Graph.invert(columns), scratch);
    return inverse.hasAdjoint()
        ? LinearOperator.withAdjoint(
            forward, between(columns, inverse::applyAdjoint, Graph.invert(rows), scratch))
        : forward;
  }

  private static <T> LinearOperator<T> between(
      int[] before, LinearOperator<T> operator, int[] after, Vector<T> scratch) {
    return (x, y) -> {
      y.gather(x, before);
      synchronized (scratch) {
        operator.apply(y, scratch);
        y.gather(scratch, after);
      }
    };
  }

  private boolean isIdentity() {
    return IntStream.range(0, rows.length).allMatch(i -> rows[i] == i && columns[i] == i);
  }

  private static final class Memory {
    volatile @Nullable Layout last;
  }

  /** The pattern of Â, and the position in A of each of its entries. */
  private static final class Layout {
    final Permutation permutation;
    final Csr pattern;
    final int[] source;

    Layout(Permutation permutation, Csr original) {
      this.permutation = permutation;
      int[] place = Graph.invert(permutation.columns);
      int[] rowStart = new int[original.rows + 1];
      int[] column = new int[original.entries()];
      source = new int[column.length];
      long[] keys = new long[original.columns];
      for (int i = 0; i < original.rows; i++) {
        int from = original.rowStart[permutation.rows[i]];
        int count = original.rowStart[permutation.rows[i] + 1] - from;
        for (int k = 0; k < count; k++) {
          keys[k] = (long) place[original.column[from + k]] << Integer.SIZE | (from + k);
        }
        Arrays.sort(keys, 0, count);
        for (int k = 0; k < count; k++) {
          column[rowStart[i] + k] = (int) (keys[k] >> Integer.SIZE);
          source[rowStart[i] + k] = (int) keys[k];
        }
        rowStart[i + 1] = rowStart[i] + count;
      }
      pattern = new Csr(original.rows, original.columns, rowStart, column);
    }

    boolean cameFrom(Permutation other) {
      return Arrays.equals(permutation.rows, other.rows)
          && Arrays.equals(permutation.columns, other.columns);
    }
  }
}
