package org.mlstab.sparse.internal;

import java.util.function.IntConsumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** A square matrix whose rows are written straight into compressed storage, from a formula. */
public abstract class GeneratedRows {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  GeneratedRows() {}

  /** Returns the number of rows. */
  public abstract int order();

  /** Returns whether any entry has an imaginary part. */
  public abstract boolean isComplex();

  /** Returns the number of entries in the rows before this one. */
  abstract long entriesBefore(int row);

  /** Returns an action that hands a row's entries to the sink, from left to right. */
  abstract <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink);

  /**
   * Returns the rows from inclusive to exclusive.
   *
   * @throws ArithmeticException if they have too many entries, or one overflows
   */
  public final <T> CsrMatrix<T> build(Field<T> field, int from, int to) {
    long entries = entriesBefore(to) - entriesBefore(from);
    if (entries > MOST_ENTRIES) {
      throw new ArithmeticException(entries + " entries are more than one process can index");
    }
    Sink<T> sink = new Sink<>(field, (int) entries);
    IntConsumer writer = rowWriter(field, sink);
    int[] rowStart = new int[to - from + 1];
    for (int row = from; row < to; row++) {
      writer.accept(row);
      rowStart[row - from + 1] = sink.count;
    }
    return new CsrMatrix<>(new Csr(to - from, order(), rowStart, sink.columns), sink.values);
  }

  /** Collects entries in order. */
  static final class Sink<T> {
    private final int[] columns;
    private final Vector<T> values;
    private int count;

    Sink(Field<T> field, int entries) {
      columns = new int[entries];
      values = field.space(entries).zeros();
    }

    void add(int column, T value) {
      columns[count] = column;
      values.set(count++, value);
    }
  }
}
