package org.mlstab.kernel.reference;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.WorkRow;

/** A work row for any field. A closed column holds null, so dropped updates cost no arithmetic. */
public final class ReferenceWorkRow<T> implements WorkRow<T> {
  private final Field<T> field;
  private final List<@Nullable T> row;

  public ReferenceWorkRow(Field<T> field, int columns) {
    this.field = field;
    this.row = new ArrayList<>(Collections.<@Nullable T>nCopies(columns, null));
  }

  @Override
  public void scatter(Vector<T> values, int[] columns, int from, int to) {
    for (int p = from; p < to; p++) {
      set(columns[p], values.get(p));
    }
  }

  @Override
  public void gather(Vector<T> values, int[] columns, int from, int to) {
    for (int p = from; p < to; p++) {
      values.set(p, get(columns[p]));
      close(columns[p]);
    }
  }

  @Override
  public void open(int column) {
    set(column, field.zero());
  }

  @Override
  public void close(int column) {
    row.set(column, null);
  }

  @Override
  public void eliminate(Vector<T> values, int[] columns, int pivot, int to) {
    T multiplier = field.divide(get(columns[pivot]), values.get(pivot));
    set(columns[pivot], multiplier);
    for (int p = pivot + 1; p < to; p++) {
      T entry = row.get(columns[p]);
      if (entry != null) {
        set(columns[p], field.subtract(entry, field.multiply(multiplier, values.get(p))));
      }
    }
  }

  @Override
  public T get(int column) {
    return requireNonNull(row.get(column));
  }

  @Override
  public void set(int column, T value) {
    row.set(column, value);
  }

  @Override
  public double size(int column, int exponent) {
    return field.magnitude(get(column)).dividedBy(Magnitude.of(1, exponent)).toDouble();
  }

  @Override
  public int exponent(int column) {
    Magnitude size = field.magnitude(get(column));
    if (size.isZero()) {
      return Integer.MIN_VALUE;
    }
    return size.isFinite() ? (int) size.exponent() : Integer.MAX_VALUE;
  }
}
