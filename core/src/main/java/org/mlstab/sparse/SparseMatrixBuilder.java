package org.mlstab.sparse;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.internal.Assembly;

/**
 * Collects the entries of a {@link SparseMatrix} in any order. Not thread-safe.
 *
 * @param <T> the scalar type
 */
public final class SparseMatrixBuilder<T> {
  private static final int FIRST_CAPACITY = 16;

  private final Field<T> field;
  private final int rows;
  private final int columns;
  private int[] rowIndex = new int[FIRST_CAPACITY];
  private int[] columnIndex = new int[FIRST_CAPACITY];
  private Vector<T> values;
  private int count;

  SparseMatrixBuilder(Field<T> field, int rows, int columns) {
    Assembly.checkShape(rows, columns);
    this.field = field;
    this.rows = rows;
    this.columns = columns;
    this.values = field.space(FIRST_CAPACITY).zeros();
  }

  /**
   * Adds a value, {@linkplain Field#round rounded} to the field, to the entry at (row, column),
   * counting from 0.
   *
   * @throws ArithmeticException if the value is too large for the field
   */
  public SparseMatrixBuilder<T> add(int row, int column, T value) {
    Assembly.checkIndex(rows, columns, row, column);
    if (count == rowIndex.length) {
      int capacity = Math.addExact(count, count / 2);
      rowIndex = Arrays.copyOf(rowIndex, capacity);
      columnIndex = Arrays.copyOf(columnIndex, capacity);
      Vector<T> grown = field.space(capacity).zeros();
      grown.copyRange(0, values, 0, count);
      values = grown;
    }
    rowIndex[count] = row;
    columnIndex[count] = column;
    values.set(count, field.round(value));
    count++;
    return this;
  }

  /** Returns the matrix of the entries added so far. */
  public SparseMatrix<T> build() {
    return Assembly.fromTriplets(rows, columns, rowIndex, columnIndex, values, count);
  }
}
