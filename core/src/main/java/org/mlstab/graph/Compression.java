package org.mlstab.graph;

import org.mlstab.kernel.Checkpoint;

/**
 * A graph in which adjacent vertices with the same neighbours, such as the unknowns of one mesh
 * point, are one heavier vertex (Ashcraft, 1995). A good order keeps such twins together anyway.
 *
 * @param vertexOf the vertex that stands for each of the original ones
 */
record Compression(Graph graph, int[] vertexOf) {
  static Compression of(Graph original, Checkpoint checkpoint) {
    int n = original.size;
    int[] hash = new int[n];
    int[] vertexOf = new int[n];
    int[] place = Graph.filled(n, -1);
    int[] markedBy = Graph.filled(n, -1);
    int count = 0;
    for (int v = 0; v < n; v++) {
      Graph.check(checkpoint, v);
      hash[v] = hash(original, v);
      int twin = earlierTwin(original, v, hash, markedBy);
      place[v] = twin < 0 ? count++ : -1;
      vertexOf[v] = twin < 0 ? place[v] : vertexOf[twin];
    }
    if (count == n) {
      return new Compression(original, vertexOf);
    }
    int room = 0;
    for (int v = 0; v < n; v++) {
      room += place[v] < 0 ? 0 : original.degree(v);
    }
    Graph graph = new Graph(count, new int[count + 1], new int[room], new int[count]);
    for (int v = 0; v < n; v++) {
      Graph.check(checkpoint, v);
      int k = vertexOf[v];
      graph.weight[k] += original.weight[v];
      if (place[v] >= 0) {
        graph.start[k + 1] = original.copyNeighbours(v, place, graph.neighbour, graph.start[k]);
      }
    }
    return new Compression(graph, vertexOf);
  }

  /** Returns the order of the original vertices that an order of the compressed ones stands for. */
  int[] expand(int[] order) {
    if (order.length == vertexOf.length) {
      return order;
    }
    int[] place = Graph.invert(order);
    int[] step = new int[vertexOf.length];
    for (int v = 0; v < step.length; v++) {
      step[v] = place[vertexOf[v]];
    }
    return Graph.sortedBy(step);
  }

  private static int hash(Graph graph, int v) {
    int sum = v * (v + 1);
    for (int p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      sum += graph.neighbour[p] * (graph.neighbour[p] + 1);
    }
    return sum;
  }

  private static int earlierTwin(Graph graph, int v, int[] hash, int[] markedBy) {
    for (int p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      int u = graph.neighbour[p];
      if (u < v
          && hash[u] == hash[v]
          && graph.degree(u) == graph.degree(v)
          && covers(graph, v, u, markedBy)) {
        return u;
      }
    }
    return -1;
  }

  /** Returns whether every neighbour of u is v or a neighbour of v. */
  private static boolean covers(Graph graph, int v, int u, int[] markedBy) {
    markedBy[v] = v;
    for (int p = graph.start[v]; p < graph.start[v + 1]; p++) {
      markedBy[graph.neighbour[p]] = v;
    }
    for (int p = graph.start[u]; p < graph.start[u + 1]; p++) {
      if (markedBy[graph.neighbour[p]] != v) {
        return false;
      }
    }
    return true;
  }
}
