package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.sparse.SparseMatrix;

/**
 * Matrix algebra as integer work on patterns and bulk calls on values, so a tuned space boxes
 * nothing. Results keep entries that cancel, so their patterns do not depend on the values.
 */
public final class SparseAlgebra {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private SparseAlgebra() {}

  /** Returns the diagonal matrix that keeps these values. */
  public static <T> CsrMatrix<T> diagonal(Vector<T> values) {
    return new CsrMatrix<>(diagonalPattern(values.size()), Assembly.stored(values)).checkFinite();
  }

  public static <T> Vector<T> diagonalOf(CsrMatrix<T> a) {
    int[] source = new int[Math.min(a.rows(), a.columns())];
    for (int i = 0; i < source.length; i++) {
      int position = a.pattern().find(i, i);
      source[i] = position < 0 ? a.entries() : position;
    }
    return spread(a.values(), source);
  }

  /** Returns A + β·B. */
  public static <T> CsrMatrix<T> sum(CsrMatrix<T> a, T beta, CsrMatrix<T> b) {
    checkArgument(
        a.rows() == b.rows() && a.columns() == b.columns(), "cannot add a %s to a %s", b, a);
    return sum(a, beta, b, PatternUnion.of(a.pattern(), b.pattern())).checkFinite();
  }

  private static <T> CsrMatrix<T> sum(CsrMatrix<T> a, T beta, CsrMatrix<T> b, PatternUnion union) {
    Vector<T> values = spread(a.values(), union.left);
    values.addScaled(beta, spread(b.values(), union.right));
    return new CsrMatrix<>(union.pattern, values);
  }

  /**
   * As {@link #sum}, for one process's rows: it must not fail alone, and its patterns do not recur.
   */
  static <T> CsrMatrix<T> sumOfRows(CsrMatrix<T> a, T beta, CsrMatrix<T> b) {
    return sum(a, beta, b, new PatternUnion(a.pattern(), b.pattern()));
  }

  /** Returns A + σ·I. */
  public static <T> CsrMatrix<T> shifted(CsrMatrix<T> a, T sigma) {
    checkArgument(a.rows() == a.columns(), "only a square matrix can be shifted, not a %s", a);
    Csr identity = a.pattern().analysis(Identity.class, Identity::new).pattern;
    return sum(a, sigma, new CsrMatrix<>(identity, a.space().ones()));
  }

  public static <T> CsrMatrix<T> scaled(CsrMatrix<T> a, T alpha) {
    Vector<T> values = a.values().copy();
    values.scale(alpha);
    return new CsrMatrix<>(a.pattern(), values).checkFinite();
  }

  /** Returns A·B. */
  public static <T> CsrMatrix<T> product(CsrMatrix<T> a, CsrMatrix<T> b) {
    checkArgument(a.columns() == b.rows(), "cannot multiply a %s by a %s", a, b);
    return AccumulatedRows.of(
            a.field(), a.rows(), b.columns(), () -> SparseProducts.product(a, b), Checkpoint.NEVER)
        .checkFinite();
  }

  /** Returns the largest sum of absolute values in a row, or in a column. */
  public static <T> Magnitude largestSum(CsrMatrix<T> a, boolean byRows) {
    long exponent = a.values().norm().exponent();
    double[] sizes = MatrixKernels.of(a.field()).sizes(a.values(), exponent);
    Csr pattern = a.pattern();
    double[] sums = new double[byRows ? pattern.rows : pattern.columns];
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sums[byRows ? i : pattern.column[p]] += sizes[p];
      }
    }
    return Magnitude.of(Arrays.stream(sums).max().orElse(0), exponent);
  }

  /** Returns A ⊗ B, whose entry (i·m + k, j·n + l) is a_ij·b_kl for an m×n matrix B. */
  public static <T> CsrMatrix<T> kronecker(CsrMatrix<T> a, CsrMatrix<T> b) {
    Csr outer = a.pattern();
    Csr inner = b.pattern();
    int rows = checkedCount((long) outer.rows * inner.rows);
    int columns = checkedCount((long) outer.columns * inner.columns);
    int[] column = new int[checkedCount((long) outer.entries() * inner.entries())];
    int[] left = new int[column.length];
    int[] right = new int[column.length];
    int[] rowStart = new int[rows + 1];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int i = row / inner.rows;
      int k = row % inner.rows;
      for (int p = outer.rowStart[i]; p < outer.rowStart[i + 1]; p++) {
        for (int q = inner.rowStart[k]; q < inner.rowStart[k + 1]; q++) {
          column[count] = outer.column[p] * inner.columns + inner.column[q];
          left[count] = p;
          right[count++] = q;
        }
      }
      rowStart[row + 1] = count;
    }
    Vector<T> values = spread(a.values(), left);
    values.setProducts(values, spread(b.values(), right));
    return new CsrMatrix<>(new Csr(rows, columns, rowStart, column), values).checkFinite();
  }

  /** Returns the matrix with entry (i, j) = A(rows[i], columns[j]). Indices may repeat. */
  public static <T> CsrMatrix<T> submatrix(CsrMatrix<T> a, int[] rows, int[] columns) {
    Csr pattern = a.pattern();
    // The places that take one column of A form a list: first[j], next[first[j]], and so on.
    int[] first = new int[pattern.columns];
    int[] next = new int[columns.length];
    int[] uses = new int[pattern.columns];
    Arrays.fill(first, -1);
    for (int place = columns.length - 1; place >= 0; place--) {
      int j = checkedIndex("column", columns[place], pattern.columns, a);
      next[place] = first[j];
      first[j] = place;
      uses[j]++;
    }
    long total = 0;
    for (int i : rows) {
      checkedIndex("row", i, pattern.rows, a);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        total += uses[pattern.column[p]];
      }
    }
    int[] rowStart = new int[rows.length + 1];
    int[] column = new int[checkedCount(total)];
    int[] source = new int[column.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      for (int p = pattern.rowStart[rows[i]]; p < pattern.rowStart[rows[i] + 1]; p++) {
        for (int place = first[pattern.column[p]]; place >= 0; place = next[place]) {
          column[count] = place;
          source[count++] = p;
        }
      }
      rowStart[i + 1] = count;
    }
    return Assembly.fromCsr(
        rows.length, columns.length, rowStart, column, spread(a.values(), source));
  }

  /** Returns the matrix made of rows of blocks. */
  public static <T> CsrMatrix<T> blocks(List<List<SparseMatrix<T>>> blocks) {
    checkArgument(!blocks.isEmpty() && !blocks.get(0).isEmpty(), "at least one block is needed");
    List<SparseMatrix<T>> top = blocks.get(0);
    checkBlocks(blocks);
    int rows = checkedCount(blocks.stream().mapToLong(row -> row.get(0).rows()).sum());
    int columns = checkedCount(top.stream().mapToLong(SparseMatrix::columns).sum());
    int entries =
        checkedCount(blocks.stream().flatMap(List::stream).mapToLong(SparseMatrix::entries).sum());
    int[] rowIndex = new int[entries];
    int[] columnIndex = new int[entries];
    Vector<T> values = top.get(0).field().space(entries).zeros();
    int count = 0;
    int firstRow = 0;
    for (List<SparseMatrix<T>> row : blocks) {
      int firstColumn = 0;
      for (SparseMatrix<T> block : row) {
        Csr pattern = CsrMatrix.of(block).pattern();
        values.copyRange(count, CsrMatrix.of(block).values(), 0, block.entries());
        for (int i = 0; i < pattern.rows; i++) {
          for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
            rowIndex[count] = firstRow + i;
            columnIndex[count++] = firstColumn + pattern.column[p];
          }
        }
        firstColumn += block.columns();
      }
      firstRow += row.get(0).rows();
    }
    return Assembly.fromTriplets(rows, columns, rowIndex, columnIndex, values, entries);
  }

  private static <T> void checkBlocks(List<List<SparseMatrix<T>>> blocks) {
    List<SparseMatrix<T>> top = blocks.get(0);
    for (int i = 0; i < blocks.size(); i++) {
      List<SparseMatrix<T>> row = blocks.get(i);
      checkArgument(
          row.size() == top.size(),
          "block row %s has %s blocks, but the first has %s",
          i + 1,
          row.size(),
          top.size());
      for (int j = 0; j < row.size(); j++) {
        checkArgument(
            row.get(j).rows() == row.get(0).rows() && row.get(j).columns() == top.get(j).columns(),
            "block (%s, %s) must be %s×%s, but is a %s",
            i + 1,
            j + 1,
            row.get(0).rows(),
            top.get(j).columns(),
            row.get(j));
      }
    }
  }

  /** Returns B in the field of A: itself if it is there already. */
  @SuppressWarnings("unchecked") // One kind of field has one scalar type.
  public static <T, S> CsrMatrix<T> inFieldOf(SparseMatrix<T> a, SparseMatrix<S> b) {
    Field<T> field = a.field();
    boolean alike =
        field.getClass() == b.field().getClass() && field.name().equals(b.field().name());
    return CsrMatrix.of(alike ? (SparseMatrix<T>) b : b.convertTo(field));
  }

  static int checkedCount(long count) {
    checkArgument(
        count <= MOST_ENTRIES,
        "the result would have %s rows, columns or entries, which is too many",
        count);
    return (int) count;
  }

  private static int checkedIndex(String kind, int index, int bound, CsrMatrix<?> a) {
    checkArgument(index >= 0 && index < bound, "%s index %s is outside a %s", kind, index, a);
    return index;
  }

  /** Returns values[source[p]] for each p, where the position after the last stands for zero. */
  private static <T> Vector<T> spread(Vector<T> values, int[] source) {
    Field<T> field = values.space().field();
    Vector<T> padded = field.space(values.size() + 1).zeros();
    padded.copyRange(0, values, 0, values.size());
    Vector<T> result = field.space(source.length).zeros();
    result.gather(padded, source);
    return result;
  }

  private static Csr diagonalPattern(int order) {
    return new Csr(
        order,
        order,
        IntStream.rangeClosed(0, order).toArray(),
        IntStream.range(0, order).toArray());
  }

  private static final class Identity {
    final Csr pattern;

    Identity(Csr of) {
      pattern = diagonalPattern(of.rows);
    }
  }
}
