package org.mlstab.kernel.spi;

import static org.mlstab.kernel.spi.BlockKernels.SIZE;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/** A strict triangle of 3×3 blocks that stores only some of their columns, each as one term. */
public final class BlockColumns<T> {
  /** Block row i has the terms first[i] up to first[i + 1]. */
  public final int[] first;

  /** The scalar column of each term, increasing in a block row. */
  public int[] column;

  /** Three values for each term, and one to spare for a vector's fourth lane. */
  public Vector<T> values;

  /** Makes room for this many block rows, and at first for this many terms. */
  public BlockColumns(Field<T> field, int rows, int terms) {
    first = new int[rows + 1];
    column = new int[terms];
    values = field.space(SIZE * terms + 1).zeros();
  }

  /** Makes room for so many terms in the next block row. */
  public void reserve(int row, int terms) {
    if (first[row] + terms > column.length) {
      long wanted = first[row] + terms + first[row] / 2L;
      column = Arrays.copyOf(column, (int) Math.min(wanted, Integer.MAX_VALUE / SIZE));
      Vector<T> grown = values.space().field().space(SIZE * column.length + 1).zeros();
      grown.copyRange(0, values, 0, SIZE * first[row]);
      values = grown;
    }
  }

  /** Returns the number of stored values. */
  public long entries() {
    return (long) SIZE * first[first.length - 1];
  }
}
