package org.mlstab.decimal;

import java.math.BigDecimal;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.WorkRow;

/** A row under elimination, in limbs. Each update is rounded once. */
final class LimbWorkRow implements WorkRow<BigDecimal> {
  private final LimbSpace space;
  private final Limbs row;
  private final boolean[] open;
  private final LimbSum sum;

  /** Holds one entry of a vector that has other storage. */
  private final Limbs borrowed;

  LimbWorkRow(LimbSpace space, int columns) {
    this.space = space;
    this.row = space.newLimbs(columns);
    this.open = new boolean[columns];
    this.sum = space.newSum();
    this.borrowed = space.newLimbs(1);
  }

  @Override
  public void scatter(Vector<BigDecimal> values, int[] columns, int from, int to) {
    Limbs own = space.limbsOf(values);
    for (int p = from; p < to; p++) {
      if (own == null) {
        row.set(columns[p], values.get(p));
      } else {
        row.copy(columns[p], own, p);
      }
      open[columns[p]] = true;
    }
  }

  @Override
  public void gather(Vector<BigDecimal> values, int[] columns, int from, int to) {
    Limbs own = space.limbsOf(values);
    for (int p = from; p < to; p++) {
      if (own == null) {
        values.set(p, row.get(columns[p]));
      } else {
        own.copy(p, row, columns[p]);
      }
      close(columns[p]);
    }
  }

  @Override
  public void open(int column) {
    row.length[column] = 0;
    open[column] = true;
  }

  @Override
  public void close(int column) {
    open[column] = false;
  }

  @Override
  public void eliminate(Vector<BigDecimal> values, int[] columns, int pivot, int to) {
    int k = columns[pivot];
    set(k, space.field().divide(get(k), values.get(pivot)));
    Limbs own = space.limbsOf(values);
    for (int p = pivot + 1; p < to; p++) {
      if (open[columns[p]]) {
        sum.add(1, row, columns[p]);
        if (own == null) {
          borrowed.set(0, values.get(p));
          sum.addProduct(-1, row, k, borrowed, 0);
        } else {
          sum.addProduct(-1, row, k, own, p);
        }
        sum.roundInto(row, columns[p]);
      }
    }
  }

  @Override
  public BigDecimal get(int column) {
    return row.get(column);
  }

  @Override
  public void set(int column, BigDecimal value) {
    row.set(column, value);
    open[column] = true;
  }

  @Override
  public double size(int column, int exponent) {
    return Decimals.magnitude(get(column)).times(Magnitude.of(1, -(long) exponent)).toDouble();
  }

  @Override
  public int exponent(int column) {
    return row.length[column] == 0
        ? Integer.MIN_VALUE
        : (int) Decimals.magnitude(get(column)).exponent();
  }
}
