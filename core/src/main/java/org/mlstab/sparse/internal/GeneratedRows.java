package org.mlstab.sparse.internal;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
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

  /** Returns the rows where the problem's own b is 1, as it is 0 in the others, if it has one. */
  public Optional<IntPredicate> sourceRows() {
    return Optional.empty();
  }

  /** Returns the number of entries in the rows from inclusive to exclusive. */
  abstract long entries(int from, int to);

  /** Returns an action that hands a row's entries to the sink, from left to right. */
  abstract <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink);

  /**
   * Returns the rows from inclusive to exclusive.
   *
   * @throws ArithmeticException if they have too many entries, or one overflows
   */
  public final <T> CsrMatrix<T> build(Field<T> field, int from, int to) {
    long entries = entries(from, to);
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

  static <T> T finite(Field<T> field, T entry) {
    if (!field.isFinite(entry)) {
      throw new ArithmeticException("an entry is too large for " + field.name());
    }
    return entry;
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
