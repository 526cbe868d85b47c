package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.Finite;
import org.mlstab.kernel.Plural;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.sparse.SparseMatrix;

/** A pattern and its values. The space's product is built on first use. */
public final class CsrMatrix<T> implements SparseMatrix<T> {
  private final Csr pattern;
  private final Vector<T> values;
  private final VectorSpace<T> space;
  private final Supplier<LinearOperator<T>> product;
  private final Map<Class<?>, Object> analyses = new ConcurrentHashMap<>();

  /** Wraps values, one per position, that nobody will write again. */
  public CsrMatrix(Csr pattern, Vector<T> values) {
    checkArgument(
        values.size() == pattern.entries(),
        "expected %s values, not %s",
        pattern.entries(),
        values.size());
    this.pattern = pattern;
    this.values = values;
    VectorSpace<T> rowSpace = values.space().field().space(pattern.rows);
    this.space = rowSpace;
    this.product = Suppliers.memoize(() -> SparseKernels.of(rowSpace).product(pattern, values));
  }

  /** Returns the storage of a matrix. */
  public static <T> CsrMatrix<T> of(SparseMatrix<T> matrix) {
    return (CsrMatrix<T>) matrix;
  }

  /** Returns the pattern. */
  public Csr pattern() {
    return pattern;
  }

  /** Returns the values, which must not be written. */
  public Vector<T> values() {
    return values;
  }

  /** Returns a result that depends on the values too, computing it once per type. */
  public <A> A analysis(Class<A> type, Supplier<A> analyse) {
    Object known = analyses.get(type);
    if (known == null) {
      known = analyse.get();
      analyses.put(type, known);
    }
    return type.cast(known);
  }

  /** Returns this, or throws naming the first entry that is NaN or infinite. */
  public CsrMatrix<T> checkFinite() {
    int position = Finite.firstOffender(values);
    if (position < 0) {
      return this;
    }
    int row = 0;
    while (pattern.rowStart[row + 1] <= position) {
      row++;
    }
    throw new IllegalArgumentException(
        Finite.BAD_ENTRY.formatted(row + 1, pattern.column[position] + 1));
  }

  @Override
  public Field<T> field() {
    return space.field();
  }

  @Override
  public VectorSpace<T> space() {
    return space;
  }

  @Override
  public SparseMatrix<T> localBlock() {
    return this;
  }

  @Override
  public int rows() {
    return pattern.rows;
  }

  @Override
  public int columns() {
    return pattern.columns;
  }

  @Override
  public int entries() {
    return pattern.entries();
  }

  @Override
  public T get(int row, int column) {
    Assembly.checkIndex(rows(), columns(), row, column);
    int position = pattern.find(row, column);
    return position < 0 ? field().zero() : values.get(position);
  }

  @Override
  public int rowStart(int row) {
    return pattern.rowStart[row];
  }

  @Override
  public int columnAt(int position) {
    return pattern.column[Objects.checkIndex(position, entries())];
  }

  @Override
  public T valueAt(int position) {
    return values.get(position);
  }

  @Override
  public <S> SparseMatrix<S> withValues(Vector<S> others) {
    return new CsrMatrix<>(pattern, Assembly.stored(others)).checkFinite();
  }

  @Override
  public <S> SparseMatrix<S> convertTo(Field<S> field) {
    return new CsrMatrix<>(pattern, field.space(entries()).convert(values));
  }

  @Override
  public SparseMatrix<T> copy() {
    return new CsrMatrix<>(pattern.unanalysed(), values);
  }

  @Override
  public void prepare() {
    requireNonNull(product.get());
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    checkOperands(x, columns(), y, rows());
    product.get().apply(x, y);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    checkOperands(x, rows(), y, columns());
    product.get().applyAdjoint(x, y);
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    checkOperands(x, columns(), r, rows());
    checkOperands(b, rows(), r, rows());
    product.get().residual(b, x, r);
  }

  @Override
  public String toString() {
    return rows() + "×" + columns() + " matrix with " + Plural.of(entries(), "entry");
  }

  private void checkOperands(Vector<T> in, int inSize, Vector<T> out, int outSize) {
    checkArgument(in != out, "input and output must be different vectors");
    if (in.size() != inSize || out.size() != outSize) {
      throw new IllegalArgumentException(
          "vectors of sizes " + in.size() + " and " + out.size() + " do not fit a " + this);
    }
  }
}
