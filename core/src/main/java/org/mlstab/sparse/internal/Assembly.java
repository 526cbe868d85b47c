package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    return canonical(rows, columns, rowStart.clone(), columnIndex.clone(), stored(values));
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
    return canonical(rows, columns, rowStart, column, gathered(values, source));
  }

  /** Takes over the arguments, sorting and merging only the rows that need it. */
  private static <T> CsrMatrix<T> canonical(
      int rows, int columns, int[] rowStart, int[] column, Vector<T> values) {
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      int from = rowStart[i];
      int to = rowStart[i + 1];
      rowStart[i] = kept;
      kept +=
          kept == from && increases(column, from, to)
              ? to - from
              : merge(column, values, from, to, kept);
    }
    rowStart[rows] = kept;
    Csr pattern =
        new Csr(
            rows, columns, rowStart, kept == column.length ? column : Arrays.copyOf(column, kept));
    Vector<T> merged = values;
    if (kept < values.size()) {
      merged = values.space().field().space(kept).zeros();
      merged.copyRange(0, values, 0, kept);
    }
    return new CsrMatrix<>(pattern, merged).checkFinite();
  }

  private static boolean increases(int[] column, int from, int to) {
    for (int p = from + 1; p < to; p++) {
      if (column[p] <= column[p - 1]) {
        return false;
      }
    }
    return true;
  }

  /** Rewrites one row, sorted and with repeats summed in the order given; returns its length. */
  private static <T> int merge(int[] column, Vector<T> values, int from, int to, int target) {
    long[] keys = new long[to - from];
    List<T> row = new ArrayList<>(keys.length);
    for (int k = 0; k < keys.length; k++) {
      keys[k] = (long) column[from + k] << Integer.SIZE | k;
      row.add(values.get(from + k));
    }
    Arrays.sort(keys);
    Field<T> field = values.space().field();
    int end = target;
    for (long key : keys) {
      int j = (int) (key >> Integer.SIZE);
      T value = row.get((int) key);
      if (end > target && column[end - 1] == j) {
        values.set(end - 1, field.add(values.get(end - 1), value));
      } else {
        column[end] = j;
        values.set(end++, value);
      }
    }
    return end - target;
  }

  private static <T> Vector<T> gathered(Vector<T> values, int[] source) {
    Vector<T> result = values.space().field().space(source.length).zeros();
    result.gather(values, source);
    return result;
  }
}
