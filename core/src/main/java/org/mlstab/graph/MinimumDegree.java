package org.mlstab.graph;

import java.util.Arrays;
import org.mlstab.kernel.Checkpoint;

/**
 * A greedy ordering on approximate degrees (Amestoy, Davis and Duff, 1996). The next pivot is the
 * one that adds the least fill per row, as far as its degree tells (Rothberg and Eisenstat, 1998).
 *
 * <p>Eliminating a variable turns it into an element, which stands for the clique of its
 * neighbours. Variables with the same neighbours merge into one of greater weight. Dense rows and
 * columns would make this quadratic, so they are set aside and ordered last.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int WORK_PER_CHECK = 1 << 17;

  /** The outside weight of an element that no longer exists. */
  private static final int ABSORBED = 0;

  /** Holds for a variable its elements and then its variables; for an element its variables. */
  private int[] pool;

  private int poolEnd;
  private final int[] start;
  private final int[] length;
  private final int[] elementCount;

  /** The rows that a variable stands for: 0 once it is gone, negated while it is in the front. */
  private final int[] weight;

  /** For a variable a bound on the weight of its neighbours; for an element its weight. */
  private final int[] degree;

  /** Less the stamp, the weight of an element's variables outside the front. */
  private final int[] outside;

  /** A circular list of the vertices that a variable stands for. */
  private final int[] sibling;

  private final int[] group;
  private final int[] front;
  private final int[] hash;
  private final int[] sameHash;
  private final int[] hashHead;
  private final DegreeLists lists;
  private final int[] order;
  private final int totalWeight;
  private int stamp = 2;
  private int currentGroup;
  private int ordered;
  private int remaining;
  private int frontWeight;
  private int heaviestElement;
  private int work;

  private MinimumDegree(Graph graph, int[] group) {
    int n = graph.size;
    this.group = group;
    poolEnd = graph.arcs();
    pool = Arrays.copyOf(graph.neighbour, withRoom(poolEnd, n));
    start = Arrays.copyOf(graph.start, n);
    length = new int[n];
    elementCount = new int[n];
    weight = graph.weight.clone();
    degree = new int[n];
    outside = Graph.filled(n, 1);
    sibling = Graph.identity(n);
    front = new int[n];
    hash = new int[n];
    sameHash = new int[n];
    hashHead = Graph.filled(4 * Integer.highestOneBit(n + 1), NONE);
    totalWeight = graph.totalWeight();
    lists = new DegreeLists(n, 4 * totalWeight);
    order = new int[n];
    remaining = totalWeight;
    int last = n;
    for (int v = n - 1; v >= 0; v--) {
      if (graph.isDense(v)) {
        order[--last] = v;
        remaining -= weight[v];
        weight[v] = 0;
      }
    }
    for (int v = 0; v < n; v++) {
      measure(v, graph.degree(v));
    }
  }

  /** Returns the vertices in the order to eliminate them. */
  static int[] order(Graph graph, Checkpoint checkpoint) {
    return order(graph, new int[graph.size], checkpoint);
  }

  /** Returns an order in which the groups, numbered from 0, follow one another. */
  static int[] order(Graph graph, int[] group, Checkpoint checkpoint) {
    MinimumDegree state = new MinimumDegree(graph, group);
    int[] members = Graph.sortedBy(group);
    for (int from = 0, to = 0; from < members.length; from = to) {
      while (to < members.length && group[members[to]] == group[members[from]]) {
        to++;
      }
      state.eliminateGroup(members, from, to, checkpoint);
    }
    return state.order;
  }

  private static int withRoom(int used, int nodes) {
    return (int) Math.min(Integer.MAX_VALUE - 8, used + used / 4 + 4L * nodes);
  }

  private void measure(int v, int neighbours) {
    length[v] = weight[v] > 0 ? neighbours : 0;
    int sum = 0;
    for (int p = start[v], end = p + length[v]; p < end; p++) {
      sum += weight[pool[p]];
    }
    degree[v] = sum;
  }

  private void eliminateGroup(int[] members, int from, int to, Checkpoint checkpoint) {
    currentGroup = group[members[from]];
    int left = remaining;
    for (int k = to - 1; k >= from; k--) {
      int v = members[k];
      if (weight[v] > 0) {
        lists.add(v, score(degree[v], 0, weight[v]));
        left -= weight[v];
      }
    }
    while (remaining > left) {
      eliminate(lists.smallest());
      if (work > WORK_PER_CHECK) {
        work = 0;
        checkpoint.at(FillOrdering.PHASE, 1 - (double) remaining / totalWeight);
      }
    }
  }

  /** Grows with the fill per row, when some of the neighbours are known to be a clique already. */
  private static int score(int neighbours, int clique, int rows) {
    double fill = (double) (neighbours - clique) * (neighbours + clique - 1);
    return (int) (4 * Math.sqrt(fill / rows));
  }

  private void eliminate(int pivot) {
    lists.remove(pivot);
    emit(pivot, weight[pivot]);
    int size = collectFront(pivot);
    measureElements(size);
    int mask = 4 * Integer.highestOneBit(size | 1) - 1;
    int kept = 0;
    for (int f = 0; f < size; f++) {
      int i = front[f];
      prune(i, pivot);
      if (length[i] == 1 && group[i] == currentGroup) {
        // Its only neighbour is the new element, so it causes no further fill.
        frontWeight += weight[i];
        emit(i, -weight[i]);
        length[i] = 0;
      } else {
        front[kept++] = i;
        sameHash[i] = hashHead[hash[i] & mask];
        hashHead[hash[i] & mask] = i;
      }
    }
    advanceStamp(heaviestElement);
    for (int f = 0; f < kept; f++) {
      int bucket = hash[front[f]] & mask;
      for (int i = hashHead[bucket]; i != NONE && sameHash[i] != NONE; i = sameHash[i]) {
        mergeTwinsOf(i);
      }
      hashHead[bucket] = NONE;
    }
    storeElement(pivot, kept);
  }

  private void emit(int variable, int rows) {
    int v = variable;
    do {
      order[ordered++] = v;
      v = sibling[v];
    } while (v != variable);
    remaining -= rows;
    weight[variable] = 0;
  }

  /** Lists the pivot's neighbours in the front, absorbing its elements. */
  private int collectFront(int pivot) {
    frontWeight = 0;
    int size = 0;
    int variables = start[pivot] + elementCount[pivot];
    for (int p = start[pivot]; p < variables; p++) {
      int element = pool[p];
      size = collect(start[element], start[element] + length[element], size);
      absorb(element);
    }
    size = collect(variables, start[pivot] + length[pivot], size);
    length[pivot] = 0;
    return size;
  }

  private int collect(int from, int to, int size) {
    int end = size;
    for (int p = from; p < to; p++) {
      int i = pool[p];
      int rows = weight[i];
      if (rows > 0) {
        weight[i] = -rows;
        frontWeight += rows;
        front[end++] = i;
        if (group[i] == currentGroup) {
          lists.remove(i);
        }
      }
    }
    return end;
  }

  private void absorb(int element) {
    outside[element] = ABSORBED;
    length[element] = 0;
  }

  private void measureElements(int size) {
    int now = stamp;
    for (int f = 0; f < size; f++) {
      int i = front[f];
      int rows = -weight[i];
      for (int p = start[i], end = p + elementCount[i]; p < end; p++) {
        int element = pool[p];
        int known = outside[element];
        if (known >= now) {
          outside[element] = known - rows;
        } else if (known != ABSORBED) {
          outside[element] = now + degree[element] - rows;
        }
      }
    }
  }

  /**
   * Replaces the neighbours that the new element covers by that element, bounds the weight of the
   * others, and hashes them.
   */
  private void prune(int i, int pivot) {
    int[] list = pool;
    int first = start[i];
    int variables = first + elementCount[i];
    int end = first;
    int sum = 0;
    long bound = 0;
    for (int p = first; p < variables; p++) {
      int element = list[p];
      int beyond = outside[element] - stamp;
      if (beyond > 0) {
        list[end++] = element;
        bound += beyond;
        sum += element;
      } else if (beyond == 0) {
        absorb(element);
      }
    }
    int elementsEnd = end;
    for (int p = variables, last = first + length[i]; p < last; p++) {
      int j = list[p];
      int rows = weight[j];
      if (rows > 0) {
        list[end++] = j;
        bound += rows;
        sum += j;
      }
    }
    // There is room: the pivot, or an element that it absorbed, has just left the list.
    list[end] = list[elementsEnd];
    list[elementsEnd] = list[first];
    list[first] = pivot;
    work += length[i];
    elementCount[i] = elementsEnd - first + 1;
    length[i] = end - first + 1;
    degree[i] = (int) Math.min(degree[i], bound);
    hash[i] = sum;
  }

  /** Moves the stamp past every mark, of which none exceeds it by more than the given step. */
  private void advanceStamp(int step) {
    if (stamp + 2L * totalWeight + 2 > Integer.MAX_VALUE) {
      for (int v = 0; v < outside.length; v++) {
        outside[v] = Math.min(outside[v], 1);
      }
      stamp = 2;
    } else {
      stamp += step + 1;
    }
  }

  /** Merges into a variable those after it in its hash bucket that have the same neighbours. */
  private void mergeTwinsOf(int i) {
    boolean marked = false;
    for (int before = i, j = sameHash[i]; j != NONE; j = sameHash[j]) {
      boolean alike = hash[j] == hash[i] && length[j] == length[i] && group[j] == group[i];
      if (alike && !marked) {
        marked = true;
        for (int p = start[i] + 1; p < start[i] + length[i]; p++) {
          outside[pool[p]] = stamp;
        }
      }
      if (alike && hasOnlyMarkedNeighbours(j)) {
        weight[i] += weight[j];
        weight[j] = 0;
        length[j] = 0;
        int afterI = sibling[i];
        sibling[i] = sibling[j];
        sibling[j] = afterI;
        sameHash[before] = sameHash[j];
        if (sameHash[i] == NONE) {
          break;
        }
      } else {
        before = j;
      }
    }
    if (marked) {
      advanceStamp(0);
    }
  }

  private boolean hasOnlyMarkedNeighbours(int j) {
    for (int p = start[j] + 1; p < start[j] + length[j]; p++) {
      if (outside[pool[p]] != stamp) {
        return false;
      }
    }
    return true;
  }

  /** Makes what is left of the front an element, and files its variables by their new degrees. */
  private void storeElement(int pivot, int size) {
    if (size > pool.length - poolEnd) {
      compact();
    }
    int end = poolEnd;
    for (int f = 0; f < size; f++) {
      int i = front[f];
      int rows = -weight[i];
      if (rows > 0) {
        weight[i] = rows;
        pool[end++] = i;
        degree[i] = Math.min(degree[i] + frontWeight, remaining) - rows;
        if (group[i] == currentGroup) {
          lists.add(i, score(degree[i], frontWeight - rows, rows));
        }
      }
    }
    start[pivot] = poolEnd;
    length[pivot] = end - poolEnd;
    degree[pivot] = frontWeight;
    heaviestElement = Math.max(heaviestElement, frontWeight);
    poolEnd = end;
    work += size + 1;
  }

  /** Copies the lists still in use to a new pool. */
  private void compact() {
    int used = 0;
    for (int count : length) {
      used += count;
    }
    int[] fresh = new int[withRoom(used, length.length)];
    poolEnd = 0;
    for (int v = 0; v < length.length; v++) {
      if (length[v] > 0) {
        System.arraycopy(pool, start[v], fresh, poolEnd, length[v]);
        start[v] = poolEnd;
        poolEnd += length[v];
      }
    }
    pool = fresh;
  }
}
