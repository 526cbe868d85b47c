package org.mlstab.kernel.reference;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.RowAccumulator;

/** A sum of sparse rows for any field and any storage. */
public final class ReferenceAccumulator<T> extends RowAccumulator<T> {
  private final Field<T> field;
  private final Vector<T> sum;

  /** Creates a row of zeros. */
  public ReferenceAccumulator(Field<T> field, int columns) {
    super(columns);
    this.field = field;
    sum = VectorSpace.reference(field, columns).zeros();
  }

  @Override
  public void add(Vector<T> factors, int[] rows, int from, int to, Csr pattern, Vector<T> values) {
    for (int p = from; p < to; p++) {
      T factor = factors.get(p);
      for (int q = pattern.rowStart[rows[p]]; q < pattern.rowStart[rows[p] + 1]; q++) {
        int j = pattern.column[q];
        sum.set(j, field.add(sum.get(j), field.multiply(factor, values.get(q))));
        touch(j);
      }
    }
  }

  @Override
  public void scale(double numerator, Vector<T> denominators, int at) {
    T factor = field.divide(field.fromDouble(numerator), denominators.get(at));
    for (int k = 0; k < count; k++) {
      sum.set(touched[k], field.multiply(factor, sum.get(touched[k])));
    }
  }

  @Override
  public void drain(Vector<T> values, int[] columns, int from, int to) {
    for (int p = from; p < to; p++) {
      values.set(p, sum.get(columns[p]));
      sum.set(columns[p], field.zero());
      isTouched[columns[p]] = false;
    }
    count = 0;
  }
}
