package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import org.mlstab.graph.Graph;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * The symbolic factorisation of a pattern whose rows are matched to columns: which entries, rows
 * and columns each front has if no pivot is delayed. Rows and columns are numbered by their
 * <i>place</i> in the elimination. The matrix is then block upper triangular, with one tree for
 * each diagonal block; entries outside those blocks are not factorised. Immutable.
 */
final class AssemblyTree {
  private static final String PHASE = "analysis";
  private static final int CHECK_MASK = (1 << 10) - 1;

  final String orderingName;
  final int fronts;

  /** Front s eliminates the places from first[s] up to first[s + 1]. */
  final int[] first;

  /** Each front's parent, which is a later one; negative for a root. */
  final int[] parent;

  /** Each front's last child, and each front's previous sibling; negative where there is none. */
  final int[] lastChild;

  final int[] sibling;

  /** The row and the column of A at each place. */
  final int[] rowAt;

  final int[] columnAt;

  /**
   * Front s takes the entries from entryStart[s] up to entryStart[s + 1]. Those in its rows but
   * outside its diagonal block are listed in the same way at fronts + s.
   */
  final int[] entryStart;

  /** The entry at each position of A. */
  final int[] entryAt;

  /** The places of each entry's row and column. */
  final int[] entryRow;

  final int[] entryColumn;

  /** The rows and the columns of each front's contribution block. */
  final Border rows;

  final Border columns;

  /** Lists of places, one for each front. */
  record Border(int[] start, int[] places) {
    int length(int s) {
      return start[s + 1] - start[s];
    }
  }

  /** Analyses a pattern, given the row that is matched to each column. */
  AssemblyTree(Csr pattern, int[] rowOf, BlockOrdering ordering, Checkpoint checkpoint) {
    Supernodes supernodes = new Supernodes(ordering);
    orderingName = ordering.name();
    fronts = supernodes.count;
    first = supernodes.first;
    parent = supernodes.parent;
    columnAt = supernodes.order;
    rowAt = new int[pattern.rows];
    for (int k = 0; k < rowAt.length; k++) {
      rowAt[k] = rowOf[columnAt[k]];
    }
    lastChild = new int[fronts];
    sibling = new int[fronts];
    Arrays.fill(lastChild, -1);
    for (int s = 0; s < fronts; s++) {
      if (parent[s] >= 0) {
        sibling[s] = lastChild[parent[s]];
        lastChild[parent[s]] = s;
      }
    }
    entryStart = new int[2 * fronts + 1];
    entryAt = new int[pattern.entries()];
    entryRow = new int[pattern.entries()];
    entryColumn = new int[pattern.entries()];
    distribute(pattern, checkpoint);
    rows = border(entryRow, checkpoint);
    columns = ordering.symmetric() ? rows : border(entryColumn, checkpoint);
  }

  int order() {
    return rowAt.length;
  }

  int pivots(int s) {
    return first[s + 1] - first[s];
  }

  /** Returns the multiply-adds that eliminate the pivots of a front. */
  double multiplyAdds(int s) {
    double p = pivots(s);
    double m = rows.length(s);
    double n = columns.length(s);
    return p * m * n + (m + n) * p * (p - 1) / 2 + p * (p - 1) * (2 * p - 1) / 6;
  }

  /** Returns the entries of L and U in a front. */
  long entries(int s) {
    return (long) pivots(s) * (pivots(s) + rows.length(s) + columns.length(s));
  }

  /** Returns the entries of a front's contribution block. */
  long contribution(int s) {
    return (long) rows.length(s) * columns.length(s);
  }

  /** Gives each entry to the front that eliminates its row or its column, whichever is first. */
  private void distribute(Csr pattern, Checkpoint checkpoint) {
    int[] place = Graph.invert(columnAt);
    int[] frontAt = new int[order()];
    int[] blockEnd = new int[fronts];
    for (int s = fronts - 1; s >= 0; s--) {
      Arrays.fill(frontAt, first[s], first[s + 1], s);
      blockEnd[s] = parent[s] < 0 ? first[s + 1] : blockEnd[parent[s]];
    }
    // Between the two passes, entryAt holds the place of each position's column.
    int[] column = pattern.column;
    for (int r = 0; r < order(); r++) {
      check(checkpoint, r);
      int own = frontAt[r];
      int end = blockEnd[own];
      int kept = 0; // Counted apart, since increments of one array element wait for each other.
      for (int p = pattern.rowStart[rowAt[r]], to = pattern.rowStart[rowAt[r] + 1]; p < to; p++) {
        int c = place[column[p]];
        entryAt[p] = c;
        if (c < first[own]) {
          entryStart[frontAt[c] + 1]++;
        } else if (c < end) {
          kept++;
        } else {
          entryStart[fronts + own + 1]++;
        }
      }
      entryStart[own + 1] += kept;
    }
    Supernodes.accumulate(entryStart);
    int[] next = entryStart.clone();
    for (int r = 0; r < order(); r++) {
      check(checkpoint, r);
      int own = frontAt[r];
      int end = blockEnd[own];
      int kept = next[own];
      for (int p = pattern.rowStart[rowAt[r]], to = pattern.rowStart[rowAt[r] + 1]; p < to; p++) {
        int c = entryAt[p];
        int at = c < first[own] ? next[frontAt[c]]++ : c < end ? kept++ : next[fronts + own]++;
        entryAt[p] = at;
        entryRow[at] = r;
        entryColumn[at] = c;
      }
      next[own] = kept;
    }
  }

  /** A front's border is the places after its pivots, of its entries and its children's borders. */
  private Border border(int[] entryPlace, Checkpoint checkpoint) {
    int[] start = new int[fronts + 1];
    int[] places = new int[2 * order()];
    int[] listedUntil = new int[order()];
    int used = 0;
    for (int s = 0; s < fronts; s++) {
      check(checkpoint, s);
      if (places.length - used < order()) {
        places = Arrays.copyOf(places, Math.addExact(places.length, places.length / 2));
      }
      int end = first[s + 1];
      for (int c = lastChild[s]; c >= 0; c = sibling[c]) {
        used = append(places, start[c], start[c + 1], end, listedUntil, places, used);
      }
      used = append(entryPlace, entryStart[s], entryStart[s + 1], end, listedUntil, places, used);
      start[s + 1] = used;
    }
    return new Border(start, Arrays.copyOf(places, used));
  }

  private static int append(
      int[] source, int from, int to, int end, int[] listedUntil, int[] places, int used) {
    int next = used;
    for (int p = from; p < to; p++) {
      int place = source[p];
      if (place >= end && listedUntil[place] != end) {
        listedUntil[place] = end;
        places[next++] = place;
      }
    }
    return next;
  }

  private static void check(Checkpoint checkpoint, int step) {
    if ((step & CHECK_MASK) == 0) {
      checkpoint.at(PHASE, 0);
    }
  }
}
