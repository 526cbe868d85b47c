package org.mlstab.kernel.array;

import org.mlstab.kernel.spi.WorkRow;

/** A work row in dense arrays. Closed columns collect dropped updates, and are never read. */
public abstract class ArrayWorkRow<T> implements WorkRow<T> {
  /** Returns the larger absolute value among the parts of an entry. */
  protected abstract double largerPart(int column);

  @Override
  public final void close(int column) {
    // Opening the column again overwrites it.
  }

  @Override
  public final double size(int column, int exponent) {
    return Math.scalb(largerPart(column), -exponent);
  }

  @Override
  public final int exponent(int column) {
    return WorkRow.exponentOf(largerPart(column));
  }
}
