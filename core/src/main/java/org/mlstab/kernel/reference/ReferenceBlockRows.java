package org.mlstab.kernel.reference;

import static org.mlstab.kernel.spi.BlockKernels.SIZE;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.BlockColumns;
import org.mlstab.kernel.spi.BlockKernels;

/** Block rows in any field. The pivot and its inverses are stored by rows. */
public final class ReferenceBlockRows<T> implements BlockKernels.Rows<T> {
  private static final int AREA = SIZE * SIZE;

  private final Csr pattern;
  private final Field<T> field;
  private final Vector<T> values;
  private final Vector<T> pivot;
  private final Vector<T> inverses;
  private int row;
  private int length;

  /** Makes room for the inverses of the pivots. */
  public ReferenceBlockRows(Csr pattern, Vector<T> values) {
    this.pattern = pattern;
    this.values = values;
    field = values.space().field();
    pivot = field.space(AREA).zeros();
    inverses = field.space(SIZE * pattern.rows).zeros();
  }

  @Override
  public void start(int row, int position) {
    this.row = row;
    length = pattern.rowStart[SIZE * row + 1] - pattern.rowStart[SIZE * row];
    for (int r = 0; r < SIZE; r++) {
      pivot.copyRange(SIZE * r, values, position + r * length, SIZE);
    }
  }

  @Override
  public void subtractProduct(int column, double weight, int position, Vector<T> terms, int term) {
    for (int r = 0; r < SIZE; r++) {
      T product = dot(values, position + r * length, terms, SIZE * term, 1);
      add(pivot, SIZE * r + column, field.fromDouble(-weight), product);
    }
  }

  @Override
  public boolean invert() {
    T determinant = field.zero();
    for (int c = 0; c < SIZE; c++) {
      determinant = field.add(determinant, field.multiply(pivot.get(c), cofactor(0, c)));
    }
    if (field.isZero(determinant) || !field.magnitude(determinant).isFinite()) {
      return false;
    }
    for (int e = 0; e < AREA; e++) {
      inverses.set(AREA * row + e, field.divide(cofactor(e % SIZE, e / SIZE), determinant));
    }
    return true;
  }

  private T cofactor(int r, int c) {
    return field.subtract(
        field.multiply(cyclic(r + 1, c + 1), cyclic(r + 2, c + 2)),
        field.multiply(cyclic(r + 1, c + 2), cyclic(r + 2, c + 1)));
  }

  private T cyclic(int r, int c) {
    return pivot.get(r % SIZE * SIZE + c % SIZE);
  }

  @Override
  public void divide(int from, int to, int main, double least, BlockColumns<T> triangle) {
    int t = triangle.first[row];
    for (int p = from; p < to; p++) {
      int c = (p - from) % SIZE;
      if (c == main || !field.magnitude(divided(c, p)).isBelow(Magnitude.of(least))) {
        for (int r = 0; r < SIZE; r++) {
          triangle.values.set(SIZE * t + r, divided(r, p));
        }
        triangle.column[t++] = pattern.column[p];
      }
    }
    triangle.first[row + 1] = t;
  }

  private T divided(int r, int position) {
    return dot(inverses, AREA * row + SIZE * r, values, position, length);
  }

  @Override
  public void sum(BlockColumns<T> triangle, int main, Vector<T> sums) {
    for (int r = 0; r < SIZE; r++) {
      T sum = field.zero();
      for (int t = triangle.first[row]; t < triangle.first[row + 1]; t++) {
        if (triangle.column[t] % SIZE == main) {
          sum = field.add(sum, triangle.values.get(SIZE * t + r));
        }
      }
      sums.set(SIZE * row + r, sum);
    }
  }

  @Override
  public void solve(BlockColumns<T> lower, BlockColumns<T> upper, Vector<T> b, Vector<T> x) {
    for (int i = 0; i < pattern.rows; i++) {
      x.set(i, dot(inverses, SIZE * i, b, i - i % SIZE, 1));
      subtractRow(lower, i, x);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      subtractRow(upper, i, x);
    }
  }

  private void subtractRow(BlockColumns<T> triangle, int i, Vector<T> x) {
    for (int t = triangle.first[i / SIZE]; t < triangle.first[i / SIZE + 1]; t++) {
      T entry = triangle.values.get(SIZE * t + i % SIZE);
      add(x, i, field.negate(entry), x.get(triangle.column[t]));
    }
  }

  @Override
  public void solveAdjoint(BlockColumns<T> lower, BlockColumns<T> upper, Vector<T> x) {
    for (int i = 0; i < pattern.rows; i++) {
      subtractConjugateRow(upper, i, x);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      subtractConjugateRow(lower, i, x);
    }
    for (int i = 0; i < pattern.rows; i += SIZE) {
      List<T> cell = List.of(x.get(i), x.get(i + 1), x.get(i + 2));
      for (int c = 0; c < SIZE; c++) {
        x.set(i + c, field.zero());
        for (int r = 0; r < SIZE; r++) {
          add(x, i + c, field.conjugate(inverses.get(SIZE * (i + r) + c)), cell.get(r));
        }
      }
    }
  }

  private void subtractConjugateRow(BlockColumns<T> triangle, int i, Vector<T> x) {
    for (int t = triangle.first[i / SIZE]; t < triangle.first[i / SIZE + 1]; t++) {
      T entry = field.conjugate(triangle.values.get(SIZE * t + i % SIZE));
      add(x, triangle.column[t], field.negate(entry), x.get(i));
    }
  }

  /** Returns the sum of a[p + k]·b[q + k·stride] over a block's width. */
  private T dot(Vector<T> a, int p, Vector<T> b, int q, int stride) {
    T sum = field.zero();
    for (int k = 0; k < SIZE; k++) {
      sum = field.add(sum, field.multiply(a.get(p + k), b.get(q + k * stride)));
    }
    return sum;
  }

  private void add(Vector<T> sums, int at, T a, T b) {
    sums.set(at, field.add(sums.get(at), field.multiply(a, b)));
  }
}
