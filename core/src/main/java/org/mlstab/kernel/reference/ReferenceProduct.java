package org.mlstab.kernel.reference;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Sparse products for any field and any storage. */
public record ReferenceProduct<T>(Field<T> field, Csr pattern, Vector<T> values)
    implements LinearOperator<T> {
  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    for (int i = 0; i < pattern.rows; i++) {
      T sum = field.zero();
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sum = field.add(sum, field.multiply(values.get(p), x.get(pattern.column[p])));
      }
      y.set(i, sum);
    }
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    y.fill(field.zero());
    for (int i = 0; i < pattern.rows; i++) {
      T factor = x.get(i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        y.set(j, field.add(y.get(j), field.multiply(field.conjugate(values.get(p)), factor)));
      }
    }
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    List<T> left = new ArrayList<>();
    List<T> right = new ArrayList<>();
    T minusOne = field.negate(field.one());
    for (int i = 0; i < pattern.rows; i++) {
      left.clear();
      right.clear();
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        left.add(values.get(p));
        right.add(x.get(pattern.column[p]));
      }
      left.add(minusOne);
      right.add(b.get(i));
      r.set(i, field.negate(field.sumOfProducts(left, right)));
    }
  }
}
