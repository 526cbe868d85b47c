package org.mlstab.kernel.reference;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Forward and back substitution for any field and any storage. */
public record ReferenceTriangles<T>(Field<T> field, Csr pattern, Vector<T> factors)
    implements LinearOperator<T> {
  @Override
  public void apply(Vector<T> b, Vector<T> x) {
    int[] diagonal = pattern.diagonal();
    for (int i = 0; i < pattern.rows; i++) {
      x.set(i, subtractRow(b.get(i), pattern.rowStart[i], diagonal[i], x));
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      T rest = subtractRow(x.get(i), diagonal[i] + 1, pattern.rowStart[i + 1], x);
      x.set(i, field.divide(rest, factors.get(diagonal[i])));
    }
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> b, Vector<T> x) {
    int[] diagonal = pattern.diagonal();
    x.copyFrom(b);
    for (int i = 0; i < pattern.rows; i++) {
      x.set(i, field.divide(x.get(i), field.conjugate(factors.get(diagonal[i]))));
      subtractColumn(x.get(i), diagonal[i] + 1, pattern.rowStart[i + 1], x);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      subtractColumn(x.get(i), pattern.rowStart[i], diagonal[i], x);
    }
  }

  private T subtractRow(T start, int from, int to, Vector<T> x) {
    T rest = start;
    for (int p = from; p < to; p++) {
      rest = field.subtract(rest, field.multiply(factors.get(p), x.get(pattern.column[p])));
    }
    return rest;
  }

  private void subtractColumn(T factor, int from, int to, Vector<T> x) {
    for (int p = from; p < to; p++) {
      int j = pattern.column[p];
      x.set(j, field.subtract(x.get(j), field.multiply(field.conjugate(factors.get(p)), factor)));
    }
  }
}
