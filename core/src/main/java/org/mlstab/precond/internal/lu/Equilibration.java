package org.mlstab.precond.internal.lu;

import static org.mlstab.kernel.spi.PanelKernels.LOG_UNIT;
import static org.mlstab.kernel.spi.PanelKernels.LOG_ZERO;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.kernel.Csr;

/**
 * Factors for the rows and columns of a matrix that bring the largest entry of each near 1. A sweep
 * of Ruiz's iteration shares the scale between both sides, and a second finishes the rows and then
 * the columns. Everything is a {@linkplain org.mlstab.kernel.spi.PanelKernels#logSizes logarithm},
 * so it suits a field of any range.
 */
final class Equilibration {
  /** One sweep is enough if no row's or column's largest entry was smaller than this. */
  private static final int BALANCED = -3 * LOG_UNIT;

  final int[] row;
  final int[] column;

  private final Csr pattern;
  private final int[] sizes;

  /** The scale factors as powers of a field's radix. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Powers(int[] rows, int[] columns) {}

  /** Improves given factors, in place. */
  Equilibration(Csr pattern, int[] sizes, int[] row, int[] column) {
    this.pattern = pattern;
    this.sizes = sizes;
    this.row = row;
    this.column = column;
    int[] rowMax = new int[row.length];
    int[] columnMax = new int[row.length];
    Arrays.fill(columnMax, LOG_ZERO);
    int largest = LOG_ZERO;
    for (int i = 0; i < row.length; i++) {
      rowMax[i] = scanRow(i, columnMax);
      largest = Math.max(largest, rowMax[i]);
    }
    // Taking out the largest entry first makes the result the same for every multiple of A.
    int least = 0;
    for (int i = 0; i < row.length; i++) {
      int ofRow = isZero(rowMax[i]) ? 0 : rowMax[i] - largest;
      int ofColumn = isZero(columnMax[i]) ? 0 : columnMax[i] - largest;
      row[i] -= (isZero(largest) ? 0 : largest) + ofRow / 2;
      column[i] -= ofColumn / 2;
      least = Math.min(least, Math.min(ofRow, ofColumn));
    }
    if (least < BALANCED) {
      finish(columnMax);
    }
  }

  /** Returns whether the entry at a position, if any, is at least 2^exponent once scaled. */
  boolean isAtLeast(int exponent, int i, int position) {
    return position >= 0
        && sizes[position] + row[i] + column[pattern.column[position]] >= exponent * LOG_UNIT;
  }

  /** Returns log₂ of the size of every scaled entry. */
  double[] scaledSizes() {
    double[] scaled = new double[sizes.length];
    for (int i = 0; i < row.length; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int size = sizes[p] + row[i] + column[pattern.column[p]];
        scaled[p] = sizes[p] == LOG_ZERO ? Double.NEGATIVE_INFINITY : (double) size / LOG_UNIT;
      }
    }
    return scaled;
  }

  /** Rounds the factors. An exact field needs none. */
  Powers powers(Field<?> field) {
    int[] rows = new int[row.length];
    int[] columns = new int[row.length];
    if (!field.unitRoundoff().isZero()) {
      long fixedPoint =
          Math.round(0x1p32 * StrictMath.log(2) / StrictMath.log(field.radix()) / LOG_UNIT);
      for (int i = 0; i < row.length; i++) {
        rows[i] = (int) ((row[i] * fixedPoint + (1L << 31)) >> 32);
        columns[i] = (int) ((column[i] * fixedPoint + (1L << 31)) >> 32);
      }
    }
    return new Powers(rows, columns);
  }

  private void finish(int[] columnMax) {
    Arrays.fill(columnMax, LOG_ZERO);
    for (int i = 0; i < row.length; i++) {
      int most = LOG_ZERO;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        most = Math.max(most, sizes[p] + column[pattern.column[p]]);
      }
      row[i] = isZero(most) ? row[i] : -most;
      scanRow(i, columnMax);
    }
    for (int j = 0; j < column.length; j++) {
      column[j] -= isZero(columnMax[j]) ? 0 : columnMax[j];
    }
  }

  /** Raises the columns' maxima to a row's scaled entries, and returns the largest of those. */
  private int scanRow(int i, int[] columnMax) {
    int most = LOG_ZERO;
    int own = row[i];
    for (int p = pattern.rowStart[i], end = pattern.rowStart[i + 1]; p < end; p++) {
      int j = pattern.column[p];
      int size = sizes[p] + own + column[j];
      most = Math.max(most, size);
      columnMax[j] = Math.max(columnMax[j], size);
    }
    return most;
  }

  private static boolean isZero(int size) {
    return size < LOG_ZERO / 2;
  }
}
