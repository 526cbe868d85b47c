package org.mlstab.sparse;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.internal.Assembly;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.SparseAlgebra;
import org.mlstab.sparse.internal.SparseProducts;

/**
 * An immutable, thread-safe sparse matrix. Indices count from 0. Factories copy their arguments,
 * accept entries in any order, sum repeated ones, keep explicit zeros, and refuse NaN and infinity
 * with an {@link IllegalArgumentException} that names the position.
 *
 * <p>Sums, products and the like return a new matrix in this one's field, and refuse shapes that do
 * not fit, and overflow, in the same way. They keep entries that cancel.
 *
 * <p>A product with k entries in a row is within about k·u·Σ|aᵢⱼ·xⱼ| of the exact one. The tuned
 * spaces of doubles and floats pad groups of four rows with zeros, so NaN or infinity in x may also
 * make NaN of rows that store nothing in its column. The residual and the adjoint have no padding.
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

  /** Returns the identity matrix. */
  static <T> SparseMatrix<T> identity(Field<T> field, int order) {
    return diagonal(field.space(order).ones());
  }

  /** Returns the square matrix with these entries on its diagonal. */
  static <T> SparseMatrix<T> diagonal(Vector<T> entries) {
    return SparseAlgebra.diagonal(entries);
  }

  /** Returns the matrix with no entries, such as an empty block. */
  static <T> SparseMatrix<T> zero(Field<T> field, int rows, int columns) {
    return builder(field, rows, columns).build();
  }

  /**
   * Returns the matrix made of rows of blocks, as in {@code blocks(List.of(List.of(k, g),
   * List.of(g.transpose(), zero)))}.
   */
  static <T> SparseMatrix<T> blocks(List<List<SparseMatrix<T>>> blockRows) {
    return SparseAlgebra.blocks(blockRows);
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

  /** Returns A + B. */
  default SparseMatrix<T> plus(SparseMatrix<?> b) {
    return plus(field().one(), b);
  }

  /** Returns A − B. */
  default SparseMatrix<T> minus(SparseMatrix<?> b) {
    return plus(field().negate(field().one()), b);
  }

  /**
   * Returns A + β·B, where B may be of another field, such as a real matrix beside a complex one.
   * Sums of the same matrices with other coefficients share one pattern, and so all set-up that
   * depends on the pattern alone.
   */
  default SparseMatrix<T> plus(T beta, SparseMatrix<?> b) {
    return SparseAlgebra.sum(CsrMatrix.of(this), beta, SparseAlgebra.inFieldOf(this, b));
  }

  /** Returns α·A, on the same pattern. */
  default SparseMatrix<T> scaled(T alpha) {
    return SparseAlgebra.scaled(CsrMatrix.of(this), alpha);
  }

  /** Returns A + σ·I. All shifts of one matrix share one pattern. */
  default SparseMatrix<T> shifted(T sigma) {
    return SparseAlgebra.shifted(CsrMatrix.of(this), sigma);
  }

  /** Returns Aᵀ, without conjugation. */
  default SparseMatrix<T> transpose() {
    return SparseProducts.transpose(CsrMatrix.of(this), false);
  }

  /** Returns Aᴴ, the conjugate transpose. */
  default SparseMatrix<T> adjoint() {
    return SparseProducts.transpose(CsrMatrix.of(this), true);
  }

  /** Returns the matrix product A·B. */
  default SparseMatrix<T> product(SparseMatrix<?> b) {
    return SparseAlgebra.product(CsrMatrix.of(this), SparseAlgebra.inFieldOf(this, b));
  }

  /** Returns the Kronecker product A ⊗ B, whose block (i, j) is aᵢⱼ·B. */
  default SparseMatrix<T> kronecker(SparseMatrix<?> b) {
    return SparseAlgebra.kronecker(CsrMatrix.of(this), SparseAlgebra.inFieldOf(this, b));
  }

  /** Returns the matrix of these rows and columns, in the order given. An index may repeat. */
  default SparseMatrix<T> submatrix(int[] rowIndices, int[] columnIndices) {
    return SparseAlgebra.submatrix(CsrMatrix.of(this), rowIndices, columnIndices);
  }

  /** Returns the block in these ranges, each from inclusive to exclusive. */
  default SparseMatrix<T> submatrix(int fromRow, int toRow, int fromColumn, int toColumn) {
    checkArgument(
        0 <= fromRow
            && fromRow <= toRow
            && toRow <= rows()
            && 0 <= fromColumn
            && fromColumn <= toColumn
            && toColumn <= columns(),
        "rows %s to %s and columns %s to %s are not a block of a %s",
        fromRow,
        toRow,
        fromColumn,
        toColumn,
        this);
    return submatrix(
        IntStream.range(fromRow, toRow).toArray(), IntStream.range(fromColumn, toColumn).toArray());
  }

  /** Returns the entries aᵢᵢ as a new vector. */
  default Vector<T> diagonal() {
    return SparseAlgebra.diagonalOf(CsrMatrix.of(this));
  }

  /** Returns ‖A‖₁, the largest sum of absolute values in a column. */
  default Magnitude norm1() {
    return SparseAlgebra.largestSum(CsrMatrix.of(this), false);
  }

  /** Returns ‖A‖∞, the largest sum of absolute values in a row. */
  default Magnitude normInfinity() {
    return SparseAlgebra.largestSum(CsrMatrix.of(this), true);
  }

  /** Returns the Frobenius norm, the root of the sum of all |aᵢⱼ|². */
  default Magnitude normFrobenius() {
    return CsrMatrix.of(this).values().norm();
  }
}
