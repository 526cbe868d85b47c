package org.mlstab.graph;

import static org.mlstab.graph.WeightedMatching.FREE;

import java.util.Arrays;
import org.mlstab.kernel.Csr;

/**
 * Dijkstra's search from free rows of a matching to free columns, through matched pairs. It then
 * changes the scales so that the paths found have length 0.
 */
final class ShortestPaths {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** The distance of a column that a failed search reached. No later path can pass through it. */
  private static final double DEAD_END = Double.NEGATIVE_INFINITY;

  private final WeightedMatching matching;
  private final Csr pattern;
  private final double[] distance;
  private final int[] reachedFrom;
  private final int[] reached;
  private final MinHeap frontier = new MinHeap();

  /** Columns in order of distance. One no farther than the last goes here without the heap. */
  private final int[] settled;

  private int settledCount;
  private int reachedCount;
  private int wanted;
  private int nearestFree;
  private double radius;

  ShortestPaths(WeightedMatching matching) {
    this.matching = matching;
    pattern = matching.pattern;
    distance = new double[pattern.rows];
    reachedFrom = new int[pattern.rows];
    reached = new int[pattern.rows];
    settled = new int[pattern.rows];
    Arrays.fill(distance, FAR);
  }

  /** Matches a free row along a shortest path, if it has one. */
  void augmentFrom(int root) {
    if (search(new int[] {root}, 1)) {
      matching.augment(nearestFree, reachedFrom);
    }
  }

  /** Brings about half as many free columns as there are roots to distance 0; false if none. */
  boolean tightenFrom(int[] roots) {
    return search(roots, (roots.length + 1) / 2);
  }

  private boolean search(int[] roots, int columns) {
    frontier.clear();
    settledCount = 0;
    reachedCount = 0;
    wanted = columns;
    nearestFree = FREE;
    radius = FAR;
    for (int root : roots) {
      scan(root, 0);
    }
    for (int j = next(0), k = 0; j != FREE; j = next(++k)) {
      if (matching.rowOf[j] != FREE) {
        scan(matching.rowOf[j], distance[j]);
      } else {
        wanted--;
        nearestFree = j;
      }
    }
    rescale(roots);
    return nearestFree != FREE;
  }

  /** Returns the k-th nearest column, or FREE if it is not within the radius. */
  private int next(int k) {
    while (k == settledCount && !frontier.isEmpty() && frontier.smallestKey() < radius) {
      double key = frontier.smallestKey();
      int j = frontier.pop();
      if (key == distance[j]) {
        settled[settledCount++] = j;
      }
    }
    if (k == settledCount || distance[settled[k]] >= radius) {
      return FREE;
    }
    if (wanted == 1 && matching.rowOf[settled[k]] == FREE) {
      nearestFree = settled[k];
      return FREE;
    }
    return settled[k];
  }

  private void scan(int i, double start) {
    matching.examine(i);
    for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      int j = pattern.column[p];
      double length = start + matching.length(i, p);
      if (length < radius && length < distance[j]) {
        if (distance[j] == FAR) {
          reached[reachedCount++] = j;
        }
        distance[j] = length;
        reachedFrom[j] = i;
        if (wanted == 1 && matching.rowOf[j] == FREE) {
          nearestFree = j;
          radius = length;
        } else if (length == start) {
          settled[settledCount++] = j;
        } else {
          frontier.push(j, length);
        }
      }
    }
  }

  private void rescale(int[] roots) {
    boolean found = nearestFree != FREE;
    double shift = found ? distance[nearestFree] : 0;
    for (int k = 0; k < reachedCount; k++) {
      int j = reached[k];
      if (distance[j] < shift) {
        matching.columnScale[j] -= shift - distance[j];
        if (matching.rowOf[j] != FREE) {
          matching.rowScale[matching.rowOf[j]] += shift - distance[j];
        }
      }
      distance[j] = found ? FAR : DEAD_END;
    }
    for (int root : roots) {
      matching.rowScale[root] += shift;
    }
  }
}
