package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Turns a caller's index arrays into a valid pattern: checked, sorted, with repeats summed. */
public final class Assembly {
  private Assembly() {}

  /** Refuses a negative dimension. */
  public static void checkShape(int rows, int columns) {
    checkArgument(rows >= 0 && columns >= 0, "a matrix cannot be %s×%s", rows, columns);
  }

  /** Refuses a position outside the matrix. */
  public static void checkIndex(int rows, int columns, int row, int column) {
    if (row < 0 || row >= rows || column < 0 || column >= columns) {
      throw new IllegalArgumentException(
          "entry (%s, %s) lies outside a %s×%s matrix; indices count from 0"
              .formatted(row, column, rows, columns));
    }
  }

  /** Assembles compressed rows, copying the arguments. */
  public static <T> CsrMatrix<T> fromCsr(
      int rows, int columns, int[] rowStart, int[] columnIndex, Vector<T> values) {
    checkShape(rows, columns);
    checkArgument(
        rowStart.length == rows + 1,
        "rowStart needs %s entries, not %s",
        rows + 1,
        rowStart.length);
    checkArgument(rowStart[0] == 0, "rowStart[0] must be 0, but is %s", rowStart[0]);
    checkArgument(
        rowStart[rows] == columnIndex.length && columnIndex.length == values.size(),
        "rowStart ends at %s, but there are %s column indices and %s values",
        rowStart[rows],
        columnIndex.length,
        values.size());
    for (int i = 0; i < rows; i++) {
      checkArgument(rowStart[i] <= rowStart[i + 1], "rowStart decreases after row %s", i);
    }
    for (int i = 0; i < rows; i++) {
      for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
        checkIndex(rows, columns, i, columnIndex[p]);
      }
    }
    return canonical(
        rows,
        columns,
        rowStart.clone(),
        columnIndex.clone(),
        IntStream.range(0, columnIndex.length).toArray(),
        stored(values));
  }

  /** Returns a copy in the storage that the field's kernels expect, whatever the caller's is. */
  static <T> Vector<T> stored(Vector<T> values) {
    Vector<T> copy = values.space().field().space(values.size()).zeros();
    copy.copyFrom(values.local());
    return copy;
  }

  /** Assembles the first {@code count} triplets, copying the arguments. */
  public static <T> CsrMatrix<T> fromTriplets(
      int rows, int columns, int[] rowIndex, int[] columnIndex, Vector<T> values, int count) {
    checkShape(rows, columns);
    int[] rowStart = new int[rows + 1];
    for (int p = 0; p < count; p++) {
      checkIndex(rows, columns, rowIndex[p], columnIndex[p]);
      rowStart[rowIndex[p] + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      rowStart[i + 1] += rowStart[i];
    }
    int[] next = Arrays.copyOf(rowStart, rows);
    int[] source = new int[count];
    int[] column = new int[count];
    for (int p = 0; p < count; p++) {
      int position = next[rowIndex[p]]++;
      source[position] = p;
      column[position] = columnIndex[p];
    }
    return canonical(rows, columns, rowStart, column, source, values);
  }

  /**
   * Takes over the index arrays, in which entry p has the value at {@code source[p]}. The indices
   * are sorted before any value is copied, so that the keys and the copy never take room together.
   */
  private static <T> CsrMatrix<T> canonical(
      int rows, int columns, int[] rowStart, int[] column, int[] source, Vector<T> values) {
    int kept = column.length;
    for (int i = 0; i < rows; i++) {
      if (!increases(column, rowStart[i], rowStart[i + 1])) {
        kept -= sort(column, source, rowStart[i], rowStart[i + 1]);
      }
    }
    Vector<T> result = values.space().field().space(kept).zeros();
    if (kept == column.length) {
      result.gather(values, source);
    } else {
      sumRepeats(rowStart, column, source, values, result);
    }
    Csr pattern =
        new Csr(
            rows, columns, rowStart, kept == column.length ? column : Arrays.copyOf(column, kept));
    return new CsrMatrix<>(pattern, result).checkFinite();
  }

  private static boolean increases(int[] column, int from, int to) {
    for (int p = from + 1; p < to; p++) {
      if (column[p] <= column[p - 1]) {
        return false;
      }
    }
    return true;
  }

  /** Sorts one row, leaving repeats in the order given, and returns how many there are. */
  private static int sort(int[] column, int[] source, int from, int to) {
    long[] keys = new long[to - from];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = (long) column[from + k] << Integer.SIZE | source[from + k];
    }
    Arrays.sort(keys);
    int repeats = 0;
    for (int p = from; p < to; p++) {
      column[p] = (int) (keys[p - from] >> Integer.SIZE);
      source[p] = (int) keys[p - from];
      repeats += p > from && column[p] == column[p - 1] ? 1 : 0;
    }
    return repeats;
  }

  /** Closes up sorted rows, with one entry for each position. */
  private static <T> void sumRepeats(
      int[] rowStart, int[] column, int[] source, Vector<T> values, Vector<T> sums) {
    Field<T> field = values.space().field();
    int end = 0;
    for (int i = 0, p = 0; i + 1 < rowStart.length; i++) {
      for (; p < rowStart[i + 1]; p++) {
        T value = values.get(source[p]);
        if (end > rowStart[i] && column[end - 1] == column[p]) {
          sums.set(end - 1, field.add(sums.get(end - 1), value));
        } else {
          column[end] = column[p];
          sums.set(end++, value);
        }
      }
      rowStart[i + 1] = end;
    }
  }
}
