package org.mlstab.graph;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * An undirected graph without loops, whose vertices have weights. Each edge is listed at both of
 * its ends, in no particular order. The arrays are shared and never written.
 */
public final class Graph {
  /** Long loops over vertices call their checkpoint when the vertex has none of these bits. */
  static final int CHECK_MASK = (1 << 12) - 1;

  /** The number of vertices. */
  public final int size;

  /** The neighbours of v occupy positions start[v] up to start[v + 1]. */
  public final int[] start;

  /** The vertex at each position. The array may be longer than needed. */
  public final int[] neighbour;

  /** How many rows each vertex stands for. */
  final int[] weight;

  Graph(int size, int[] start, int[] neighbour, int[] weight) {
    this.size = size;
    this.start = start;
    this.neighbour = neighbour;
    this.weight = weight;
  }

  /** Returns the graph of A + Aᵀ for a square pattern, with the neighbours in increasing order. */
  public static Graph of(Csr pattern, Checkpoint checkpoint) {
    checkArgument(
        pattern.rows == pattern.columns,
        "only a square matrix is ordered, not one of %s×%s",
        pattern.rows,
        pattern.columns);
    int n = pattern.rows;
    Csr mirror = isSymmetric(pattern, checkpoint) ? pattern : transpose(pattern, checkpoint);
    int[] start = new int[n + 1];
    int[] neighbour =
        new int[Math.multiplyExact(pattern.entries(), mirror.equals(pattern) ? 1 : 2)];
    int end = 0;
    for (int i = 0; i < n; i++) {
      check(checkpoint, i);
      end = mergeRows(pattern, mirror, i, neighbour, end);
      start[i + 1] = end;
    }
    return new Graph(n, start, neighbour, filled(n, 1));
  }

  /** Returns whether the mirror image of every entry of a square pattern is stored too. */
  public static boolean isSymmetric(Csr pattern, Checkpoint checkpoint) {
    int[] next = Arrays.copyOf(pattern.rowStart, pattern.rows);
    for (int i = 0; i < pattern.rows; i++) {
      check(checkpoint, i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        if (next[j] == pattern.rowStart[j + 1] || pattern.column[next[j]++] != i) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the place of each item in an order. */
  public static int[] invert(int[] order) {
    int[] place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    return place;
  }

  /** Returns twice the number of edges. */
  int arcs() {
    return start[size];
  }

  int degree(int vertex) {
    return start[vertex + 1] - start[vertex];
  }

  int totalWeight() {
    int total = 0;
    for (int v = 0; v < size; v++) {
      total += weight[v];
    }
    return total;
  }

  /** Returns whether a vertex has so many neighbours that it is best ordered last, unexamined. */
  boolean isDense(int vertex) {
    long degree = degree(vertex);
    return degree * degree > 100L * size;
  }

  /** Returns the vertices that are not dense. */
  int[] sparseVertices() {
    int[] vertices = new int[size];
    int count = 0;
    for (int v = 0; v < size; v++) {
      if (!isDense(v)) {
        vertices[count++] = v;
      }
    }
    return Arrays.copyOf(vertices, count);
  }

  /**
   * Returns the graph among some vertices, numbered as they are listed.
   *
   * @param place holds −1 for every vertex, before and after
   */
  Graph induced(int[] vertices, int[] place, Checkpoint checkpoint) {
    int room = 0;
    for (int k = 0; k < vertices.length; k++) {
      place[vertices[k]] = k;
      room += degree(vertices[k]);
    }
    Graph part =
        new Graph(
            vertices.length, new int[vertices.length + 1], new int[room], new int[vertices.length]);
    for (int k = 0; k < vertices.length; k++) {
      check(checkpoint, k);
      part.weight[k] = weight[vertices[k]];
      part.start[k + 1] = copyNeighbours(vertices[k], place, part.neighbour, part.start[k]);
    }
    for (int vertex : vertices) {
      place[vertex] = -1;
    }
    return part;
  }

  /** Appends the places of those neighbours that have one, and returns the new end. */
  int copyNeighbours(int vertex, int[] place, int[] target, int from) {
    int end = from;
    for (int p = start[vertex], last = start[vertex + 1]; p < last; p++) {
      int u = place[neighbour[p]];
      if (u >= 0) {
        target[end++] = u;
      }
    }
    return end;
  }

  /** Returns 0, 1, 2 and so on. */
  public static int[] identity(int size) {
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      order[k] = k;
    }
    return order;
  }

  /** Returns the indices in order of their keys, which are small and not negative. Ties stay. */
  static int[] sortedBy(int[] key) {
    int most = 0;
    for (int value : key) {
      most = Math.max(most, value);
    }
    int[] next = new int[most + 2];
    for (int value : key) {
      next[value + 1]++;
    }
    for (int value = 0; value < most; value++) {
      next[value + 1] += next[value];
    }
    int[] sorted = new int[key.length];
    for (int k = 0; k < key.length; k++) {
      sorted[next[key[k]]++] = k;
    }
    return sorted;
  }

  static int[] filled(int length, int value) {
    int[] array = new int[length];
    Arrays.fill(array, value);
    return array;
  }

  static void check(Checkpoint checkpoint, int vertex) {
    if ((vertex & CHECK_MASK) == 0) {
      checkpoint.at(FillOrdering.PHASE, 0);
    }
  }

  private static int mergeRows(Csr a, Csr b, int i, int[] target, int from) {
    int end = from;
    int p = a.rowStart[i];
    int q = b.rowStart[i];
    while (p < a.rowStart[i + 1] || q < b.rowStart[i + 1]) {
      int left = p < a.rowStart[i + 1] ? a.column[p] : Integer.MAX_VALUE;
      int right = q < b.rowStart[i + 1] ? b.column[q] : Integer.MAX_VALUE;
      int j = Math.min(left, right);
      p += left == j ? 1 : 0;
      q += right == j ? 1 : 0;
      if (j != i) {
        target[end++] = j;
      }
    }
    return end;
  }

  private static Csr transpose(Csr pattern, Checkpoint checkpoint) {
    int n = pattern.rows;
    int[] start = new int[n + 1];
    for (int p = 0; p < pattern.entries(); p++) {
      start[pattern.column[p] + 1]++;
    }
    for (int j = 0; j < n; j++) {
      start[j + 1] += start[j];
    }
    int[] next = Arrays.copyOf(start, n);
    int[] row = new int[pattern.entries()];
    for (int i = 0; i < n; i++) {
      check(checkpoint, i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        row[next[pattern.column[p]]++] = i;
      }
    }
    return new Csr(n, n, start, row);
  }
}
