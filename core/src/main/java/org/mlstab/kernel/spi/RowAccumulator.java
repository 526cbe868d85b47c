package org.mlstab.kernel.spi;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/**
 * A sum of sparse rows, held densely beside the list of the columns that it has touched. Products
 * and sums of sparse matrices are written over it (Gustavson's method).
 */
public abstract class RowAccumulator<T> {
  /** The touched columns, in the order of arrival. */
  protected final int[] touched;

  /** Whether each column is touched. */
  protected final boolean[] isTouched;

  /** How many columns are touched. */
  protected int count;

  /** Creates a row of zeros. */
  protected RowAccumulator(int columns) {
    touched = new int[columns];
    isTouched = new boolean[columns];
  }

  /** Adds factors[p] times row rows[p] of a matrix, for p from inclusive to exclusive. */
  public abstract void add(
      Vector<T> factors, int[] rows, int from, int to, Csr pattern, Vector<T> values);

  /** Multiplies the sum by numerator/denominators[at]. */
  public abstract void scale(double numerator, Vector<T> denominators, int at);

  /**
   * Sets values[p] to the sum's entry in columns[p], for p from inclusive to exclusive, and starts
   * a new sum. The range must hold every touched column.
   */
  public abstract void drain(Vector<T> values, int[] columns, int from, int to);

  /** Lists a column, unless it is listed already. */
  protected final void touch(int column) {
    if (!isTouched[column]) {
      isTouched[column] = true;
      touched[count++] = column;
    }
  }

  /** Returns how many columns are touched. */
  public final int count() {
    return count;
  }

  /** Copies the touched columns into an array, in the order of arrival. */
  public final void copyColumns(int[] columns, int at) {
    for (int k = 0; k < count; k++) {
      columns[at + k] = touched[k];
    }
  }
}
