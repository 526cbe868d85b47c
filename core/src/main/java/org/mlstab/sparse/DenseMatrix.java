package org.mlstab.sparse;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Finite;

/**
 * An immutable, thread-safe dense matrix, stored by columns. Indices count from 0. Error bounds are
 * those of {@link Vector}.
 *
 * @param <T> the scalar type
 */
public final class DenseMatrix<T> implements AssembledOperator<T> {
  private final List<Vector<T>> columns;
  private final Supplier<SparseMatrix<T>> sparse = Suppliers.memoize(this::assemble);

  private DenseMatrix(List<Vector<T>> columns) {
    checkArgument(!columns.isEmpty(), "a dense matrix needs at least one column");
    this.columns = columns;
    for (int j = 0; j < columns.size(); j++) {
      Vector<T> column = columns.get(j);
      checkArgument(
          column.size() == rows(), "column %s has %s rows, not %s", j, column.size(), rows());
      int row = Finite.firstOffender(column);
      checkArgument(row < 0, Finite.BAD_ENTRY, row + 1, j + 1);
    }
  }

  /** Returns the matrix with copies of these columns. */
  public static <T> DenseMatrix<T> ofColumns(List<Vector<T>> columns) {
    return new DenseMatrix<>(columns.stream().map(Vector::copy).toList());
  }

  /** Returns the matrix with these rows. */
  public static <T> DenseMatrix<T> ofRows(Field<T> field, List<List<T>> rows) {
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    checkArgument(rows.stream().allMatch(row -> row.size() == width), "rows differ in length");
    VectorSpace<T> space = field.space(rows.size());
    return new DenseMatrix<>(
        IntStream.range(0, width).mapToObj(j -> space.vector(i -> rows.get(i).get(j))).toList());
  }

  /** Returns the number of rows. */
  public int rows() {
    return space().size();
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns.size();
  }

  /** Returns an entry. */
  public T get(int row, int column) {
    return columns.get(column).get(row);
  }

  @Override
  public VectorSpace<T> space() {
    return columns.get(0).space();
  }

  /** Returns this matrix in sparse storage, zeros included. */
  @Override
  public SparseMatrix<T> localBlock() {
    return sparse.get();
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    checkArgument(x.size() == columns(), "x has %s entries, not %s", x.size(), columns());
    y.combine(null, x.toList(), columns);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    y.copyFrom(y.space().vector(x.project(columns)));
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    localBlock().residual(b, x, r);
  }

  private SparseMatrix<T> assemble() {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(space().field(), rows(), columns());
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        builder.add(i, j, get(i, j));
      }
    }
    return builder.build();
  }
}
