package org.mlstab.sparse;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.internal.Assembly;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * An immutable, thread-safe sparse matrix. Indices count from 0. Factories copy their arguments,
 * accept entries in any order, sum repeated ones, keep explicit zeros, and refuse NaN and infinity
 * with an {@link IllegalArgumentException} that names the position.
 *
 * <p>A product with k entries in a row is within about k·u·Σ|aᵢⱼ·xⱼ| of the exact one.
 *
 * @param <T> the scalar type
 */
public sealed interface SparseMatrix<T> extends AssembledOperator<T> permits CsrMatrix {
  /** Returns the matrix whose row i is at positions rowStart[i] up to rowStart[i + 1]. */
  static <T> SparseMatrix<T> fromCsr(
      int rows, int columns, int[] rowStart, int[] columnIndex, Vector<T> values) {
    return Assembly.fromCsr(rows, columns, rowStart, columnIndex, values);
  }

  /** Returns the matrix with values[p] at (rowIndex[p], columnIndex[p]). */
  static <T> SparseMatrix<T> fromTriplets(
      int rows, int columns, int[] rowIndex, int[] columnIndex, Vector<T> values) {
    checkArgument(
        rowIndex.length == values.size() && columnIndex.length == values.size(),
        "%s row indices and %s column indices do not match %s values",
        rowIndex.length,
        columnIndex.length,
        values.size());
    return Assembly.fromTriplets(rows, columns, rowIndex, columnIndex, values, values.size());
  }

  /** Returns a builder that takes one entry at a time. */
  static <T> SparseMatrixBuilder<T> builder(Field<T> field, int rows, int columns) {
    return new SparseMatrixBuilder<>(field, rows, columns);
  }

  /** Returns the scalars. */
  Field<T> field();

  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the number of stored entries. */
  int entries();

  /** Returns an entry, which is zero where none is stored. */
  T get(int row, int column);

  /** Returns the position of a row's first entry; {@code rowStart(rows())} is the entry count. */
  int rowStart(int row);

  /** Returns the column at a position. Columns increase within a row. */
  int columnAt(int position);

  /** Returns the value at a position. */
  T valueAt(int position);

  /**
   * Returns the matrix with this pattern and other values, one per position and of any field. The
   * two share all set-up that depends on the pattern alone.
   */
  <S> SparseMatrix<S> withValues(Vector<S> values);

  /** Returns this matrix in another field, by {@link Field#convert}. */
  <S> SparseMatrix<S> convertTo(Field<S> field);

  /** Returns an equal matrix that shares no set-up with this one. */
  SparseMatrix<T> copy();
}
