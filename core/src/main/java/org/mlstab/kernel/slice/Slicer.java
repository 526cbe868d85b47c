package org.mlstab.kernel.slice;

import java.util.BitSet;
import org.mlstab.kernel.Csr;

/** Cuts a pattern into slices of one form. */
final class Slicer {
  /** A shorter grid line could not be shared between threads. */
  private static final int LEAST_PERIOD = 128;

  private final Csr pattern;
  private final Form form;
  private final int period;
  private final RowUnion union;
  private final BitSet shifted = new BitSet();

  Slicer(Csr pattern, Form form) {
    this.pattern = pattern;
    this.form = form;
    period = form == Form.COLUMNS ? Math.max(1, pattern.rows) : gridPeriod(pattern);
    union = new RowUnion(pattern, form == Form.COLUMNS ? pattern.entries() / 2 : pattern.rows / 4);
  }

  Slices slice() {
    int[] row = boundaries();
    int[] first = new int[row.length - 1];
    int[] end = new int[row.length - 1];
    for (int s = 0; s < first.length; s++) {
      int i = row[s];
      boolean full = row[s + 1] - i == form.height;
      if (full
          && s > 0
          && first[s - 1] != Terms.PLAIN
          && isShifted(i)
          && staysInside(i, first[s - 1], end[s - 1])) {
        shifted.set(s);
        first[s] = first[s - 1];
        end[s] = end[s - 1];
      } else {
        int from = union.size;
        boolean sliced = full && addTerms(i);
        union.size = sliced ? union.size : from;
        first[s] = sliced ? from : Terms.PLAIN;
        end[s] = sliced ? union.size : Terms.PLAIN;
      }
    }
    return new Slices(
        pattern, form, period, row, new Terms(first, end, union.index), union.lanes, shifted);
  }

  private int[] boundaries() {
    int height = form.height;
    int rows = pattern.rows;
    int count =
        rows / period * ((period + height - 1) / height) + (rows % period + height - 1) / height;
    int[] row = new int[count + 1];
    int periodEnd = Math.min(period, rows);
    for (int s = 0; s < count; s++) {
      row[s + 1] = Math.min(row[s] + height, periodEnd);
      periodEnd =
          row[s + 1] == periodEnd ? (int) Math.min((long) periodEnd + period, rows) : periodEnd;
    }
    return row;
  }

  /** Appends the terms of the slice at row i, and returns whether they can be used. */
  private boolean addTerms(int i) {
    int from = union.size;
    if (form == Form.BLOCKS) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p += 3) {
        union.add(pattern.column[p], 0b111);
      }
      return true;
    }
    if (form == Form.ROWS || !RowUnion.fits(pattern, i)) {
      return false;
    }
    union.merge(i, form == Form.DIAGONALS);
    if (form == Form.COLUMNS && (union.size - from) % 2 == 1) {
      union.add(union.index[union.size - 1], 0);
    }
    return form == Form.COLUMNS
        || (!union.hasDiagonalWithin(from, 2, 3) && staysInside(i, from, union.size));
  }

  /** Returns whether the slice at row i has the entries of the one before, moved down. */
  private boolean isShifted(int i) {
    if (form != Form.DIAGONALS || !RowUnion.fits(pattern, i)) {
      return false;
    }
    int[] rowStart = pattern.rowStart;
    int[] column = pattern.column;
    int length = rowStart[i] - rowStart[i - Slices.LANES];
    int differences = 0;
    for (int k = 1; k <= Slices.LANES; k++) {
      differences |= rowStart[i + k] - rowStart[i + k - Slices.LANES] - length;
    }
    int to = differences == 0 ? rowStart[i] + length : 0;
    for (int p = rowStart[i]; p < to; p++) {
      differences |= column[p] - column[p - length] - Slices.LANES;
    }
    return differences == 0;
  }

  /**
   * Returns whether the padding of the diagonals stays inside x. Far ones must also stay inside a
   * period, or they would tie together grid planes that threads could work on at once.
   */
  private boolean staysInside(int i, int from, int to) {
    for (int t = from; t < to; t++) {
      int start = i + union.index[t];
      if (union.lanes[t] != 0b1111
          && (start < 0
              || start + Slices.LANES > pattern.columns
              || (Math.abs(union.index[t]) >= Slices.LANES
                  && start % period + Slices.LANES > period))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the length of a line or plane if the rows are those of a grid, else the row count. */
  private static int gridPeriod(Csr pattern) {
    int middle = pattern.rows / 2;
    int reach = middle > 0 ? middle - nearestBefore(pattern, middle, 0) : 0;
    // A plane starts at a row whose nearest earlier neighbour is a plane away, less a little.
    int start = 0;
    for (int i = middle;
        i < pattern.rows && i <= middle + 2L * reach && reach >= LEAST_PERIOD;
        i++) {
      if (i - nearestBefore(pattern, i, i - 1) > reach / 2) {
        int length = i - start;
        if (start > 0 && length >= LEAST_PERIOD) {
          return i % length == 0 ? length : pattern.rows;
        }
        start = start == 0 ? i : start;
      }
    }
    return Math.max(1, pattern.rows);
  }

  /** Returns row i's last column up to the limit, or else its first, or i if it has none. */
  private static int nearestBefore(Csr pattern, int i, int limit) {
    int found = pattern.find(i, limit);
    int position = Math.max(pattern.rowStart[i], found < 0 ? -found - 2 : found);
    return position < pattern.rowStart[i + 1] ? pattern.column[position] : i;
  }
}
