package org.mlstab.graph;

import static org.mlstab.graph.WeightedMatching.FREE;

import java.util.Arrays;
import org.mlstab.kernel.Csr;

/**
 * Augments a matching along entries of length 0, by depth-first searches that look ahead for a free
 * column (Pothen and Fan, 1990). The searches of one sweep share their marks, so a sweep is linear.
 * Sweeps read the rows forwards and backwards by turns (Duff, Kaya and Uçar, 2011).
 */
final class TightPaths {
  private final WeightedMatching matching;
  private final Csr pattern;
  private final int[] visitedIn;
  private final int[] reachedFrom;

  /** How many entries of each row on the path have been tried. */
  private final int[] tried;

  private int sweep;

  TightPaths(WeightedMatching matching) {
    this.matching = matching;
    pattern = matching.pattern;
    visitedIn = new int[pattern.rows];
    reachedFrom = new int[pattern.rows];
    tried = new int[pattern.rows];
  }

  /** Matches as many of some free rows as can be, and returns the others. */
  int[] augmentFrom(int[] roots) {
    int[] free = roots.clone();
    int count = free.length;
    for (int before = count + 1; count < before; ) {
      before = count;
      count = 0;
      sweep++;
      for (int k = 0; k < before; k++) {
        if (!search(free[k])) {
          free[count++] = free[k];
        }
      }
    }
    return Arrays.copyOf(free, count);
  }

  private boolean search(int root) {
    int i = root;
    int end = enter(i);
    while (end == FREE) {
      int j = nextColumn(i);
      if (j != FREE) {
        i = matching.rowOf[j];
        end = enter(i);
      } else if (i == root) {
        return false;
      } else {
        i = reachedFrom[matching.columnOf[i]];
      }
    }
    matching.augment(end, reachedFrom);
    return true;
  }

  /** Puts a row on the path, and returns a free column next to it, or FREE. */
  private int enter(int i) {
    matching.examine(i);
    tried[i] = 0;
    for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      int j = pattern.column[p];
      if (matching.rowOf[j] == FREE && matching.length(i, p) == 0) {
        reachedFrom[j] = i;
        return j;
      }
    }
    return FREE;
  }

  private int nextColumn(int i) {
    int from = pattern.rowStart[i];
    int count = pattern.rowStart[i + 1] - from;
    while (tried[i] < count) {
      int k = tried[i]++;
      int p = from + (sweep % 2 == 0 ? k : count - 1 - k);
      int j = pattern.column[p];
      if (visitedIn[j] != sweep && matching.length(i, p) == 0) {
        visitedIn[j] = sweep;
        reachedFrom[j] = i;
        return j;
      }
    }
    return FREE;
  }
}
