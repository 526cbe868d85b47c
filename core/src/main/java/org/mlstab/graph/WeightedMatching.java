package org.mlstab.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * A matching of rows to columns with a large product of entries, by shortest augmenting paths
 * (Olschowka and Neumaier, 1996; Duff and Koster, 2001). The dual variables are scale factors that
 * make every entry at most 1, and every matched one 1. Sizes and factors are logarithms to base 2.
 *
 * <p>The best matching can take quadratic time where many entries nearly tie, as on a grid. So
 * after a fixed amount of work per entry the sizes are rounded, which makes true ties, and the
 * remaining rows are matched many at a time. A matched entry may then fall short of 1 by the
 * {@linkplain #slack slack}. As many rows are matched as can be, in any case.
 */
public final class WeightedMatching {
  static final int FREE = -1;

  /** Sizes are multiples of 1/GRID, so that sums are exact and ties stay ties. */
  private static final double GRID = 1024;

  private static final int EXACT_WORK_PER_ENTRY = 8;
  private static final int ROUNDED_WORK_PER_ENTRY = 20;
  private static final int LEAST_WORK = 200_000;
  private static final int WORK_PER_CHECK = 1 << 16;
  private static final double FIRST_ROUNDING = 0.25;

  final Csr pattern;

  /** An entry's length is cost − row scale − column scale: −log of its scaled size. */
  final double[] cost;

  final double[] rowScale;
  final double[] columnScale;
  final int[] rowOf;
  final int[] columnOf;

  private final Checkpoint checkpoint;
  private int matched;
  private long work;
  private long nextCheck;
  private double slack;

  private WeightedMatching(Csr pattern, double[] sizes, Checkpoint checkpoint) {
    this.pattern = pattern;
    this.checkpoint = checkpoint;
    int n = pattern.rows;
    cost = new double[pattern.entries()];
    rowScale = new double[n];
    columnScale = new double[n];
    rowOf = Graph.filled(n, FREE);
    columnOf = Graph.filled(n, FREE);
    Arrays.fill(columnScale, Double.POSITIVE_INFINITY);
    for (int i = 0; i < n; i++) {
      normaliseRow(i, sizes);
    }
    for (int j = 0; j < n; j++) {
      columnScale[j] = Double.isFinite(columnScale[j]) ? columnScale[j] : 0;
    }
  }

  /**
   * Matches a square matrix. Among equals, a row keeps its diagonal entry; add to the diagonal's
   * sizes to move only the rows that gain more than that.
   *
   * @param sizes log₂ of the magnitude at each position, −∞ for a zero
   */
  public static WeightedMatching of(Csr pattern, double[] sizes, Checkpoint checkpoint) {
    WeightedMatching matching = new WeightedMatching(pattern, sizes, checkpoint);
    matching.matchDiagonal();
    matching.complete();
    return matching;
  }

  /** Returns the rows left over: none unless the matrix is structurally singular. */
  public int[] unmatchedRows() {
    return IntStream.range(0, pattern.rows).filter(i -> columnOf[i] == FREE).toArray();
  }

  /** Returns the row for each column, pairing those left over in order. */
  public int[] rowOrder() {
    int[] order = rowOf.clone();
    for (int j = 0, spare = 0; j < order.length; j++) {
      if (order[j] == FREE) {
        while (columnOf[spare] != FREE) {
          spare++;
        }
        order[j] = spare++;
      }
    }
    return order;
  }

  /** Returns log₂ of the factor for each row of the given matrix. It must not be written. */
  public double[] rowScales() {
    return rowScale;
  }

  /** Returns log₂ of the factor for each column. It must not be written. */
  public double[] columnScales() {
    return columnScale;
  }

  /** Returns s such that every matched entry is at least 2⁻ˢ once scaled: 0 for a best matching. */
  public double slack() {
    return slack;
  }

  /** Returns how many entries were examined. */
  long work() {
    return work;
  }

  double length(int i, int p) {
    return cost[p] - rowScale[i] - columnScale[pattern.column[p]];
  }

  /** Counts one look at each entry of a row. */
  void examine(int i) {
    work += pattern.rowStart[i + 1] - pattern.rowStart[i] + 1;
    if (work > nextCheck) {
      nextCheck = work + WORK_PER_CHECK;
      checkpoint.at("matching", (double) matched / pattern.rows);
    }
  }

  /** Matches along the path that ends at a free column, given the row before each column. */
  void augment(int end, int[] reachedFrom) {
    for (int j = end; j != FREE; ) {
      int i = reachedFrom[j];
      int released = columnOf[i];
      rowOf[j] = i;
      columnOf[i] = j;
      j = released;
    }
    matched++;
  }

  private void normaliseRow(int i, double[] sizes) {
    examine(i);
    double least = Double.POSITIVE_INFINITY;
    for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      cost[p] = -Math.rint(sizes[p] * GRID) / GRID;
      least = cost[p] < least ? cost[p] : least;
    }
    rowScale[i] = Double.isFinite(least) ? least : 0;
    for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      if (cost[p] - least < columnScale[pattern.column[p]]) {
        columnScale[pattern.column[p]] = cost[p] - least;
      }
    }
  }

  private void matchDiagonal() {
    int[] diagonal = pattern.diagonal();
    for (int i = 0; i < pattern.rows; i++) {
      boolean free = columnOf[i] == FREE && rowOf[i] == FREE;
      if (free && diagonal[i] >= 0 && length(i, diagonal[i]) == 0) {
        rowOf[i] = i;
        columnOf[i] = i;
        matched++;
      }
    }
  }

  private void complete() {
    if (matched == pattern.rows) {
      return;
    }
    ShortestPaths paths = new ShortestPaths(this);
    long limit = allowance(EXACT_WORK_PER_ENTRY);
    int next = 0;
    for (; next < pattern.rows && work < limit; next++) {
      if (columnOf[next] == FREE) {
        paths.augmentFrom(next);
      }
    }
    boolean done = next == pattern.rows;
    for (double unit = FIRST_ROUNDING; !done; unit *= 4) {
      roundLengths(unit);
      matchDiagonal();
      done = matchInPhases(paths, allowance(ROUNDED_WORK_PER_ENTRY));
    }
  }

  private long allowance(int perEntry) {
    return work + LEAST_WORK + (long) perEntry * (pattern.entries() + pattern.rows);
  }

  /** Shortens every entry to a whole number of units. */
  private void roundLengths(double unit) {
    slack += unit;
    for (int i = 0; i < pattern.rows; i++) {
      examine(i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        double units = length(i, p) / unit;
        if (units < Double.POSITIVE_INFINITY) {
          cost[p] -= (units - Math.floor(units)) * unit;
        }
      }
    }
  }

  /**
   * Returns whether the matching is complete. If not, it needs coarser lengths to be so in time.
   */
  private boolean matchInPhases(ShortestPaths paths, long limit) {
    TightPaths tight = new TightPaths(this);
    int[] free = tight.augmentFrom(unmatchedRows());
    while (free.length > 0 && work < limit) {
      if (!paths.tightenFrom(free)) {
        return true;
      }
      free = tight.augmentFrom(free);
    }
    return free.length == 0;
  }
}
