package org.mlstab.precond.internal.scaling;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.mlstab.graph.MinHeap;
import org.mlstab.kernel.Csr;

/**
 * A matching of rows to columns with the largest product of entries, by shortest augmenting paths
 * (Olschowka and Neumaier, 1996; Duff and Koster, 2001). The scale factors are the dual variables:
 * every scaled entry stays at most 1, and every matched one equal to 1.
 */
public final class Matching {
  private static final int FREE = -1;

  private final LogScales scales;
  private final Csr pattern;
  private final int[] rowOf;
  private final int[] columnOf;

  private final double[] distance;
  private final int[] reachedFrom;
  private final int[] reached;
  private final MinHeap frontier = new MinHeap();

  /** Columns that a failed search reached. No later path can pass through them. */
  private final BitSet deadEnds = new BitSet();

  private int reachedCount;
  private int nearestFree;
  private double shortest;

  /** Matches a square matrix, changing its scales, which must be balanced. */
  public Matching(LogScales scales) {
    this.scales = scales;
    pattern = scales.pattern;
    int order = pattern.rows;
    rowOf = new int[order];
    columnOf = new int[order];
    distance = new double[order];
    reachedFrom = new int[order];
    reached = new int[order];
    Arrays.fill(rowOf, FREE);
    Arrays.fill(columnOf, FREE);
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] diagonal = pattern.diagonal();
    for (int i = 0; i < order; i++) {
      if (diagonal[i] >= 0 && scales.scaled(i, diagonal[i]) == 0) {
        rowOf[i] = i;
        columnOf[i] = i;
      }
    }
    for (int i = 0; i < order; i++) {
      if (columnOf[i] == FREE) {
        searchFrom(i);
      }
    }
  }

  /** Returns the rows left over: none unless the matrix is structurally singular. */
  public int[] unmatchedRows() {
    return IntStream.range(0, pattern.rows).filter(i -> columnOf[i] == FREE).toArray();
  }

  /** Returns the row for each column, pairing those left over in order. */
  public int[] rowOrder() {
    int[] spare = unmatchedRows();
    int[] order = rowOf.clone();
    int used = 0;
    for (int j = 0; j < order.length; j++) {
      if (order[j] == FREE) {
        order[j] = spare[used++];
      }
    }
    return order;
  }

  /** Dijkstra's search for the nearest free column, where an entry's length is −log of its size. */
  private void searchFrom(int root) {
    frontier.clear();
    reachedCount = 0;
    nearestFree = FREE;
    shortest = Double.POSITIVE_INFINITY;
    scan(root, 0);
    while (!frontier.isEmpty() && frontier.smallestKey() < shortest) {
      double key = frontier.smallestKey();
      int j = frontier.pop();
      if (key == distance[j]) {
        scan(rowOf[j], key);
      }
    }
    for (int k = 0; k < reachedCount; k++) {
      int j = reached[k];
      if (nearestFree == FREE) {
        deadEnds.set(j);
      } else if (distance[j] < shortest) {
        scales.column[j] -= shortest - distance[j];
        scales.row[rowOf[j]] += shortest - distance[j];
      }
      distance[j] = Double.POSITIVE_INFINITY;
    }
    if (nearestFree != FREE) {
      scales.row[root] += shortest;
      augment();
    }
  }

  private void scan(int i, double start) {
    for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      int j = pattern.column[p];
      double length = start - scales.scaled(i, p);
      if (length < shortest && length < distance[j] && !deadEnds.get(j)) {
        if (distance[j] == Double.POSITIVE_INFINITY) {
          reached[reachedCount++] = j;
        }
        distance[j] = length;
        reachedFrom[j] = i;
        if (rowOf[j] == FREE) {
          nearestFree = j;
          shortest = length;
        } else {
          frontier.push(j, length);
        }
      }
    }
  }

  private void augment() {
    int j = nearestFree;
    while (j != FREE) {
      int i = reachedFrom[j];
      int released = columnOf[i];
      rowOf[j] = i;
      columnOf[i] = j;
      j = released;
    }
  }
}
