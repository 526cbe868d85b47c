package org.mlstab.sparse.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.RowAccumulator;

/** Makes a matrix whose every row is a sum of sparse rows, on the field's threads. */
public final class AccumulatedRows<T> {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;
  private static final int FIRST_PAGE = 256;
  private static final int LARGEST_PAGE = 1 << 15;
  private static final int ROWS_PER_CHECKPOINT = 1 << 15;
  private static final int LONGEST_INSERTION_SORT = 48;

  /** Adds the terms of a row to an empty sum. Each thread has its own. */
  @FunctionalInterface
  public interface Formula<T> {
    /** Adds those of one row. */
    void addRow(int row, RowAccumulator<T> sum);
  }

  /** Whole rows, collected in pages so that nothing is copied while the matrix grows. */
  private static final class Page<T> {
    final int[] column;
    final Vector<T> values;
    int size;

    Page(Field<T> field, int capacity) {
      column = new int[capacity];
      values = field.space(capacity).zeros();
    }
  }

  private final Field<T> field;
  private final Formula<T> formula;
  private final RowAccumulator<T> sum;
  private final List<Page<T>> pages = new ArrayList<>();
  private long entries;

  private AccumulatedRows(Field<T> field, int columns, Formula<T> formula) {
    this.field = field;
    this.formula = formula;
    sum = MatrixKernels.of(field).accumulator(columns);
    pages.add(new Page<>(field, FIRST_PAGE));
  }

  /** Finds the pattern and the values in one pass. Sums that cancel stay in the pattern. */
  public static <T> CsrMatrix<T> of(
      Field<T> field, int rows, int columns, Supplier<Formula<T>> formula, Checkpoint checkpoint) {
    return within(MOST_ENTRIES, field, rows, columns, formula, checkpoint)
        .orElseThrow(
            () -> new IllegalArgumentException("the result would have 2³¹ entries or more"));
  }

  /** As {@link #of}, but gives up soon after the matrix has passed a number of entries. */
  public static <T> Optional<CsrMatrix<T>> within(
      long mostEntries,
      Field<T> field,
      int rows,
      int columns,
      Supplier<Formula<T>> formula,
      Checkpoint checkpoint) {
    long most = Math.min(mostEntries, MOST_ENTRIES);
    int threads = Chunks.usefulThreads(field.space(rows).threads(), rows);
    List<AccumulatedRows<T>> parts =
        IntStream.range(0, threads)
            .mapToObj(k -> new AccumulatedRows<>(field, columns, formula.get()))
            .toList();
    int[] rowStart = new int[rows + 1];
    List<List<Page<T>>> done = new ArrayList<>();
    // The checkpoint belongs to this thread, so the work is shared one round of rows at a time.
    for (long first = 0; first < rows; first += (long) threads * ROWS_PER_CHECKPOINT) {
      checkpoint.at("sparse product", (double) first / rows);
      int base = (int) first;
      long length = Math.min(rows - first, (long) threads * ROWS_PER_CHECKPOINT);
      WorkerPool.split(
          threads,
          threads,
          (from, to) -> {
            for (int k = from; k < to; k++) {
              int begin = base + (int) (length * k / threads);
              parts
                  .get(k)
                  .collect(begin, base + (int) (length * (k + 1) / threads), rowStart, most);
            }
          });
      parts.forEach(part -> done.add(part.takePages()));
      if (parts.stream().mapToLong(part -> part.entries).sum() > most) {
        return Optional.empty();
      }
    }
    return Optional.of(
        join(field, columns, rowStart, done.stream().flatMap(List::stream).toList()));
  }

  /** Finds only the values, on a pattern that holds every entry of the result. */
  public static <T> CsrMatrix<T> on(Field<T> field, Csr pattern, Supplier<Formula<T>> formula) {
    Vector<T> values = field.space(pattern.entries()).zeros();
    WorkerPool.split(
        Chunks.usefulThreads(values.space().threads(), pattern.rows),
        pattern.rows,
        (from, to) -> {
          Formula<T> own = formula.get();
          RowAccumulator<T> sum = MatrixKernels.of(field).accumulator(pattern.columns);
          for (int i = from; i < to; i++) {
            own.addRow(i, sum);
            sum.drain(values, pattern.column, pattern.rowStart[i], pattern.rowStart[i + 1]);
          }
        });
    return new CsrMatrix<>(pattern, values);
  }

  /** Computes rows, and writes the length of row i to lengths[i + 1]. */
  private void collect(int from, int to, int[] lengths, long most) {
    Page<T> page = pages.get(pages.size() - 1);
    for (int i = from; i < to && entries <= most; i++) {
      formula.addRow(i, sum);
      int count = sum.count();
      if (page.size + count > page.column.length) {
        page = new Page<>(field, Math.max(count, Math.min(LARGEST_PAGE, 2 * page.column.length)));
        pages.add(page);
      }
      sum.copyColumns(page.column, page.size);
      sort(page.column, page.size, page.size + count);
      sum.drain(page.values, page.column, page.size, page.size + count);
      page.size += count;
      entries += count;
      lengths[i + 1] = count;
    }
  }

  private List<Page<T>> takePages() {
    List<Page<T>> taken = List.copyOf(pages);
    pages.clear();
    pages.add(new Page<>(field, FIRST_PAGE));
    return taken;
  }

  private static <T> CsrMatrix<T> join(
      Field<T> field, int columns, int[] rowStart, List<Page<T>> pages) {
    for (int i = 1; i < rowStart.length; i++) {
      rowStart[i] += rowStart[i - 1];
    }
    int[] column = new int[rowStart[rowStart.length - 1]];
    Vector<T> values = field.space(column.length).zeros();
    int at = 0;
    for (Page<T> page : pages) {
      System.arraycopy(page.column, 0, column, at, page.size);
      values.copyRange(at, page.values, 0, page.size);
      at += page.size;
    }
    return new CsrMatrix<>(new Csr(rowStart.length - 1, columns, rowStart, column), values);
  }

  /** Columns arrive nearly in order, and a short row does not repay the library's set-up. */
  private static void sort(int[] columns, int from, int to) {
    if (to - from > LONGEST_INSERTION_SORT) {
      Arrays.sort(columns, from, to);
      return;
    }
    for (int p = from + 1; p < to; p++) {
      int column = columns[p];
      int q = p;
      for (; q > from && columns[q - 1] > column; q--) {
        columns[q] = columns[q - 1];
      }
      columns[q] = column;
    }
  }
}
