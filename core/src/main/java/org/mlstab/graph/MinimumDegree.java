package org.mlstab.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mlstab.kernel.Csr;

/**
 * The approximate minimum degree ordering of A + Aᵀ (Amestoy, Davis and Duff, 1996).
 *
 * <p>Eliminating a variable turns it into an element, which stands for the clique of its
 * neighbours. Variables with the same neighbours merge into one of greater weight. Dense rows and
 * columns would make this quadratic, so they are set aside and ordered last.
 */
public final class MinimumDegree {
  private static final double DENSE_PER_ROOT = 10;
  private static final int[] ABSORBED = {};

  /** For a variable its elements and then its variables; for an element its variables. */
  private final int[][] adjacent;

  private final int[] length;
  private final int[] elementCount;

  /** How many rows a variable stands for; 0 once it is eliminated, merged or set aside. */
  private final int[] weight;

  /** For a variable a bound on the weight of its neighbours; for an element its weight. */
  private final int[] degree;

  /** The weight of an element's variables outside the newest element. */
  private final int[] outside;

  /** A circular list of the rows that a variable stands for. */
  private final int[] sibling;

  private final long[] mark;
  private final int[] front;
  private final long[] hashed;
  private final DegreeLists lists;
  private final int[] order;
  private long stamp;
  private int ordered;
  private int remaining;

  /** Orders a square pattern. */
  public MinimumDegree(Csr pattern) {
    int n = pattern.rows;
    length = new int[n];
    adjacent = new int[n][];
    elementCount = new int[n];
    weight = new int[n];
    degree = new int[n];
    outside = new int[n];
    sibling = IntStream.range(0, n).toArray();
    mark = new long[n];
    front = new int[n];
    hashed = new long[n];
    lists = new DegreeLists(n);
    order = new int[n];
    connect(pattern);
    int last = n;
    for (int i = n - 1; i >= 0; i--) {
      if (length[i] > DENSE_PER_ROOT * Math.sqrt(n)) {
        order[--last] = i;
      } else {
        weight[i] = 1;
        degree[i] = length[i];
        lists.add(i, degree[i]);
      }
    }
    remaining = last;
    while (remaining > 0) {
      eliminate(lists.smallest());
    }
  }

  /** Returns the rows in the order to eliminate them. The array must not be written. */
  public int[] order() {
    return order;
  }

  private void connect(Csr pattern) {
    int[] room = new int[pattern.rows];
    for (int p = 0; p < pattern.entries(); p++) {
      room[pattern.column[p]]++;
    }
    Arrays.setAll(adjacent, i -> new int[room[i] + pattern.rowStart[i + 1] - pattern.rowStart[i]]);
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        if (j != i && (j > i || pattern.find(j, i) < 0)) {
          adjacent[i][length[i]++] = j;
          adjacent[j][length[j]++] = i;
        }
      }
    }
  }

  private void eliminate(int pivot) {
    lists.remove(pivot);
    emit(pivot);
    int size = collectFront(pivot);
    measureElements(size);
    int kept = 0;
    for (int k = 0; k < size; k++) {
      int i = front[k];
      int hash = prune(i, pivot);
      if (length[i] == 1) {
        emit(i); // Its only neighbour is the new element, so it causes no further fill.
      } else {
        hashed[kept++] = (long) hash << Integer.SIZE | i;
      }
    }
    mergeTwins(kept);
    int[] members = Arrays.stream(front, 0, size).filter(i -> weight[i] > 0).toArray();
    adjacent[pivot] = members;
    length[pivot] = members.length;
    degree[pivot] = Arrays.stream(members).map(i -> weight[i]).sum();
    for (int i : members) {
      degree[i] = Math.min(degree[i] + degree[pivot], remaining) - weight[i];
      lists.add(i, degree[i]);
    }
  }

  private void emit(int variable) {
    int row = variable;
    do {
      order[ordered++] = row;
      row = sibling[row];
    } while (row != variable);
    remaining -= weight[variable];
    weight[variable] = 0;
  }

  /** Marks the pivot's neighbours and lists them in the front, absorbing its elements. */
  private int collectFront(int pivot) {
    stamp++;
    int size = 0;
    for (int k = 0; k < elementCount[pivot]; k++) {
      int element = adjacent[pivot][k];
      size = collect(element, 0, size);
      absorb(element);
    }
    return collect(pivot, elementCount[pivot], size);
  }

  private int collect(int node, int from, int size) {
    int end = size;
    for (int k = from; k < length[node]; k++) {
      int i = adjacent[node][k];
      if (weight[i] > 0 && mark[i] != stamp) {
        mark[i] = stamp;
        lists.remove(i);
        front[end++] = i;
      }
    }
    return end;
  }

  private void absorb(int element) {
    adjacent[element] = ABSORBED;
    length[element] = 0;
  }

  private void measureElements(int size) {
    for (int f = 0; f < size; f++) {
      int i = front[f];
      for (int k = 0; k < elementCount[i]; k++) {
        int element = adjacent[i][k];
        if (mark[element] != stamp) {
          mark[element] = stamp;
          outside[element] = degree[element];
        }
        outside[element] -= weight[i];
      }
    }
  }

  /**
   * Replaces the neighbours that the new element covers by that element, and bounds the weight of
   * the others. Returns a hash of the neighbours.
   */
  private int prune(int i, int pivot) {
    int[] list = adjacent[i];
    int end = 0;
    int hash = 0;
    long bound = 0;
    for (int k = 0; k < elementCount[i]; k++) {
      int element = list[k];
      if (length[element] > 0 && outside[element] > 0) {
        list[end++] = element;
        bound += outside[element];
        hash += element;
      } else {
        absorb(element);
      }
    }
    int elements = end;
    for (int k = elementCount[i]; k < length[i]; k++) {
      int j = list[k];
      if (weight[j] > 0 && mark[j] != stamp) {
        list[end++] = j;
        bound += weight[j];
        hash += j;
      }
    }
    // There is room: the pivot, or an element that it absorbed, has just left the list.
    list[end] = list[elements];
    list[elements] = pivot;
    elementCount[i] = elements + 1;
    length[i] = end + 1;
    degree[i] = (int) Math.min(degree[i], bound);
    return hash;
  }

  private void mergeTwins(int count) {
    Arrays.sort(hashed, 0, count);
    for (int a = 0; a < count; a++) {
      int i = (int) hashed[a];
      long hash = hashed[a] >> Integer.SIZE;
      for (int b = a + 1; weight[i] > 0 && b < count && hashed[b] >> Integer.SIZE == hash; b++) {
        int j = (int) hashed[b];
        if (weight[j] > 0 && haveSameNeighbours(i, j)) {
          weight[i] += weight[j];
          weight[j] = 0;
          int afterI = sibling[i];
          sibling[i] = sibling[j];
          sibling[j] = afterI;
        }
      }
    }
  }

  private boolean haveSameNeighbours(int i, int j) {
    stamp++;
    for (int k = 0; k < length[i]; k++) {
      mark[adjacent[i][k]] = stamp;
    }
    return length[i] == length[j]
        && Arrays.stream(adjacent[j], 0, length[j]).allMatch(node -> mark[node] == stamp);
  }
}
