package org.mlstab.kernel.spi;

import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/**
 * One row under Gaussian elimination, held densely. Only open columns have meaningful values:
 * updates to the others are dropped. Every incomplete factorisation is written over these kernels.
 */
public interface WorkRow<T> {
  /** Opens columns[p] with values[p], for p from inclusive to exclusive. */
  void scatter(Vector<T> values, int[] columns, int from, int to);

  /** Sets values[p] = w[columns[p]] and closes those columns. */
  void gather(Vector<T> values, int[] columns, int from, int to);

  /** Opens a column with the value zero. */
  void open(int column);

  /** Closes a column, dropping its value. */
  void close(int column);

  /**
   * With k = columns[pivot], sets w[k] /= values[pivot], then w[columns[p]] −= w[k]·values[p] for
   * pivot &lt; p &lt; to. The columns in that range increase.
   */
  void eliminate(Vector<T> values, int[] columns, int pivot, int to);

  /**
   * Does {@link #eliminate} for two or three consecutive pivot rows that have the same columns,
   * given the pivot and the end of the first, and the length of each.
   */
  default void eliminateGroup(
      Vector<T> values, int[] columns, int pivot, int to, int length, int rows) {
    for (int k = 0; k < rows; k++) {
      eliminate(values, columns, pivot + k * (length + 1), to + k * length);
    }
  }

  /** Returns the value of an open column. */
  T get(int column);

  /** Opens a column with a value. */
  void set(int column, T value);

  /** Returns |w[column]|·2^−exponent, within a factor of √2; not finite if the entry is not. */
  double size(int column, int exponent);

  /** Returns ⌊log₂ |w[column]|⌋ within one; −2³¹ for zero and 2³¹ − 1 if not finite. */
  int exponent(int column);

  /** Returns {@link #exponent} for an entry whose size is a double. */
  static int exponentOf(double size) {
    if (size == 0 || !Double.isFinite(size)) {
      return size == 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE;
    }
    int exponent = Math.getExponent(size);
    return exponent < Double.MIN_EXPONENT ? (int) Magnitude.of(size).exponent() : exponent;
  }
}
