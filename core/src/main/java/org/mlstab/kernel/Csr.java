package org.mlstab.kernel;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A sparsity pattern in compressed rows, with columns strictly increasing in each row. The arrays
 * are shared and never written.
 */
public final class Csr {
  /** The number of rows. */
  public final int rows;

  /** The number of columns. */
  public final int columns;

  /** Row i occupies positions rowStart[i] up to rowStart[i + 1]. */
  public final int[] rowStart;

  /** The column at each position. */
  public final int[] column;

  private final Map<Class<?>, Object> analyses = new ConcurrentHashMap<>();

  /** Wraps arrays that are already valid. */
  public Csr(int rows, int columns, int[] rowStart, int[] column) {
    this.rows = rows;
    this.columns = columns;
    this.rowStart = rowStart;
    this.column = column;
  }

  /** Returns the number of stored entries. */
  public int entries() {
    return rowStart[rows];
  }

  /** Returns the position of an entry, or a negative number if it is not stored. */
  public int find(int row, int col) {
    return Arrays.binarySearch(column, rowStart[row], rowStart[row + 1], col);
  }

  /** Returns the position of each diagonal entry, or −1 where it is not stored. */
  public int[] diagonal() {
    return analysis(Diagonal.class, Diagonal::new).positions;
  }

  /** Returns for each row how many of the next two have the same columns, without a gap. */
  public byte[] twinRows() {
    return analysis(Twins.class, Twins::new).counts;
  }

  /** Returns how many columns at the start of a range are consecutive; 0 if fewer than least. */
  public static int leadingRun(int[] columns, int from, int to, int least) {
    if (to - from < least || columns[from + least - 1] - columns[from] != least - 1) {
      return 0;
    }
    int run = least;
    for (int step = Integer.highestOneBit(to - from); step > 0; step >>= 1) {
      int longer = run + step;
      run =
          longer <= to - from && columns[from + longer - 1] - columns[from] == longer - 1
              ? longer
              : run;
    }
    return run;
  }

  /** Returns whether another pattern has the same shape and entries. */
  public boolean matches(Csr other) {
    return columns == other.columns
        && Arrays.equals(rowStart, other.rowStart)
        && Arrays.equals(column, 0, entries(), other.column, 0, other.entries());
  }

  /** Returns the same pattern with no analysis done. */
  public Csr unanalysed() {
    return new Csr(rows, columns, rowStart, column);
  }

  /**
   * Returns a result that depends on the pattern alone, computing it once per type. Matrices that
   * share this pattern thereby share all pattern-dependent set-up.
   */
  public <A> A analysis(Class<A> type, Function<Csr, A> analyse) {
    // Not computeIfAbsent: one analysis may ask for another.
    Object known = analyses.get(type);
    if (known == null) {
      Object computed = analyse.apply(this);
      known = Objects.requireNonNullElse(analyses.putIfAbsent(type, computed), computed);
    }
    return type.cast(known);
  }

  private static final class Twins {
    final byte[] counts;

    Twins(Csr pattern) {
      counts = new byte[pattern.rows];
      int[] start = pattern.rowStart;
      int[] column = pattern.column;
      for (int i = pattern.rows - 2; i >= 0; i--) {
        if (start[i + 1] < start[i + 2]
            && column[start[i]] == column[start[i + 1]]
            && Arrays.equals(column, start[i], start[i + 1], column, start[i + 1], start[i + 2])) {
          counts[i] = (byte) Math.min(2, counts[i + 1] + 1);
        }
      }
    }
  }

  private static final class Diagonal {
    final int[] positions;

    Diagonal(Csr pattern) {
      positions = new int[pattern.rows];
      int lower = 0;
      for (int i = 0; i < pattern.rows; i++) {
        // Neighbouring rows mostly have as many entries left of the diagonal.
        int guess = pattern.rowStart[i] + lower;
        boolean right = guess < pattern.rowStart[i + 1] && pattern.column[guess] == i;
        positions[i] = right ? guess : Math.max(-1, pattern.find(i, i));
        lower = Math.max(0, positions[i] - pattern.rowStart[i]);
      }
    }
  }
}
