package org.mlstab.graph;

import org.mlstab.kernel.Checkpoint;

/**
 * The elimination tree of a graph under an order, and the column counts of its Cholesky factor L,
 * in nearly linear time (Liu, 1990; Gilbert, Ng and Peyton, 1994).
 *
 * <p>The order is rearranged into a postorder, which has the same fill: every subtree is a range of
 * steps that ends at its root. All arrays are indexed by step, and must not be written.
 */
public final class EliminationTree {
  /** The parent of a root. */
  public static final int NONE = -1;

  private final int[] order;
  private final int[] parent;
  private final int[] counts;
  private final long entries;
  private final double operations;

  private EliminationTree(int[] order, int[] parent, int[] counts, int[] weight) {
    this.order = order;
    this.parent = parent;
    this.counts = counts;
    long stored = 0;
    double work = 0;
    for (int k = 0; k < order.length; k++) {
      for (int below = counts[k] - weight[order[k]]; below < counts[k]; below++) {
        stored += 2L * below + 1;
        work += (2.0 * below + 1) * below;
      }
    }
    entries = stored;
    operations = work;
  }

  /** Analyses the elimination of vertex order[0], then order[1], and so on. */
  public static EliminationTree of(Graph graph, int[] order, Checkpoint checkpoint) {
    int[] parent = parents(graph, order, checkpoint);
    int[] step = postorder(parent);
    int[] sorted = new int[order.length];
    int[] sortedParent = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      sorted[step[k]] = order[k];
      sortedParent[step[k]] = parent[k] == NONE ? NONE : step[parent[k]];
    }
    int[] counts = columnCounts(graph, sorted, sortedParent, checkpoint);
    return new EliminationTree(sorted, sortedParent, counts, graph.weight);
  }

  /** Returns the vertex eliminated at each step. */
  public int[] order() {
    return order;
  }

  /** Returns each step's parent, which is a later step or {@link #NONE}. */
  public int[] parents() {
    return parent;
  }

  /** Returns the entries in each column of L, with the diagonal. */
  public int[] columnCounts() {
    return counts;
  }

  /** Returns the entries of L and U together, with the diagonal counted once. */
  public long entries() {
    return entries;
  }

  /** Returns the additions, multiplications and divisions of scalars in an LU factorisation. */
  public double operations() {
    return operations;
  }

  /** Turns the tree of a compressed graph into that of the original: twins become a chain. */
  EliminationTree expand(Compression twins) {
    int n = twins.vertexOf().length;
    if (n == order.length) {
      return this;
    }
    int[] weight = twins.graph().weight;
    int[] first = new int[order.length + 1];
    for (int k = 0; k < order.length; k++) {
      first[k + 1] = first[k] + weight[order[k]];
    }
    int[] fullParent = new int[n];
    int[] fullCounts = new int[n];
    for (int k = 0; k < order.length; k++) {
      for (int step = first[k]; step < first[k + 1]; step++) {
        fullParent[step] = step + 1;
        fullCounts[step] = counts[k] - (step - first[k]);
      }
      fullParent[first[k + 1] - 1] = parent[k] == NONE ? NONE : first[parent[k]];
    }
    return new EliminationTree(twins.expand(order), fullParent, fullCounts, Graph.filled(n, 1));
  }

  private static int[] parents(Graph graph, int[] order, Checkpoint checkpoint) {
    int[] place = Graph.invert(order);
    int[] parent = Graph.filled(graph.size, NONE);
    int[] ancestor = new int[graph.size];
    for (int k = 0; k < graph.size; k++) {
      Graph.check(checkpoint, k);
      ancestor[k] = k;
      for (int p = graph.start[order[k]]; p < graph.start[order[k] + 1]; p++) {
        int j = place[graph.neighbour[p]];
        while (j < k) {
          int above = ancestor[j];
          ancestor[j] = k;
          if (above == j) {
            parent[j] = k;
            break;
          }
          j = above;
        }
      }
    }
    return parent;
  }

  /** Returns each node's place in the postorder that keeps siblings in their order. */
  private static int[] postorder(int[] parent) {
    int n = parent.length;
    int[] size = Graph.filled(n, 1);
    for (int k = 0; k < n; k++) {
      if (parent[k] != NONE) {
        size[parent[k]] += size[k];
      }
    }
    // From the roots down, each subtree takes the last free places of its parent's range.
    int[] step = new int[n];
    int[] freeEnd = new int[n];
    int rootsEnd = n;
    for (int k = n - 1; k >= 0; k--) {
      if (parent[k] == NONE) {
        step[k] = rootsEnd - 1;
        rootsEnd -= size[k];
      } else {
        step[k] = freeEnd[parent[k]] - 1;
        freeEnd[parent[k]] -= size[k];
      }
      freeEnd[k] = step[k];
    }
    return step;
  }

  /**
   * Row i of L is a subtree, and a column's count is the weight of the subtrees that contain it.
   * Each row adds its weight at its leaves, and takes it off where the paths from consecutive
   * leaves meet and above its root. Sums over descendants then give the counts.
   */
  private static int[] columnCounts(Graph graph, int[] order, int[] parent, Checkpoint checkpoint) {
    int n = graph.size;
    int[] place = Graph.invert(order);
    int[] counts = new int[n];
    int[] firstDescendant = Graph.filled(n, NONE);
    int[] lastLeaf = Graph.filled(n, NONE);
    int[] ancestor = new int[n];
    for (int k = 0; k < n; k++) {
      ancestor[k] = k;
    }
    for (int k = 0; k < n; k++) {
      Graph.check(checkpoint, k);
      int vertex = order[k];
      if (firstDescendant[k] == NONE) {
        firstDescendant[k] = k;
        counts[k] += graph.weight[vertex];
      }
      for (int p = graph.start[vertex]; p < graph.start[vertex + 1]; p++) {
        int i = place[graph.neighbour[p]];
        if (i > k && lastLeaf[i] < firstDescendant[k]) {
          int weight = graph.weight[graph.neighbour[p]];
          counts[k] += weight;
          if (lastLeaf[i] != NONE) {
            counts[root(ancestor, lastLeaf[i])] -= weight;
          }
          lastLeaf[i] = k;
        }
      }
      int above = parent[k];
      if (above != NONE) {
        ancestor[k] = above;
        counts[above] += counts[k] - graph.weight[vertex];
        if (firstDescendant[above] == NONE) {
          firstDescendant[above] = firstDescendant[k];
        }
      }
    }
    return counts;
  }

  private static int root(int[] ancestor, int node) {
    int k = node;
    while (ancestor[k] != k) {
      ancestor[k] = ancestor[ancestor[k]];
      k = ancestor[k];
    }
    return k;
  }
}
