package org.mlstab.graph;

import org.mlstab.kernel.Checkpoint;

/** The vertices of a graph by their distance from a root. Each level separates those around it. */
final class LevelStructure {
  static final int UNREACHED = -1;

  /** Each vertex's level. */
  final int[] level;

  /** The vertices reached, level by level. */
  final int[] visited;

  private final Graph graph;
  private final Checkpoint checkpoint;
  private int reached;

  /** Where the component searched last begins among the vertices reached. */
  private int first;

  LevelStructure(Graph graph, Checkpoint checkpoint) {
    this.graph = graph;
    this.checkpoint = checkpoint;
    level = Graph.filled(graph.size, UNREACHED);
    visited = new int[graph.size];
  }

  /** Appends the connected component of a vertex not yet reached, with levels from 0 again. */
  void extend(int root) {
    first = reached;
    int end = reached;
    level[root] = 0;
    visited[end++] = root;
    for (int k = reached; k < end; k++) {
      Graph.check(checkpoint, k + 1);
      end = visitNeighbours(visited[k], end);
    }
    reached = end;
  }

  /** Searches the last component again, from its far end. */
  void turn() {
    int root = farthest();
    for (int k = first; k < reached; k++) {
      level[visited[k]] = UNREACHED;
    }
    reached = first;
    extend(root);
  }

  int reached() {
    return reached;
  }

  /** Returns a vertex of least degree in the last level: a good root for a deeper structure. */
  private int farthest() {
    int best = visited[reached - 1];
    for (int k = reached - 2; k >= first && level[visited[k]] == level[best]; k--) {
      best = graph.degree(visited[k]) < graph.degree(best) ? visited[k] : best;
    }
    return best;
  }

  /** Returns the weight of each level of the component searched last. */
  int[] levelWeights() {
    int[] weights = new int[level[visited[reached - 1]] + 1];
    for (int k = first; k < reached; k++) {
      weights[level[visited[k]]] += graph.weight[visited[k]];
    }
    return weights;
  }

  private int visitNeighbours(int v, int from) {
    int end = from;
    int next = level[v] + 1;
    int[] neighbour = graph.neighbour;
    for (int p = graph.start[v], last = graph.start[v + 1]; p < last; p++) {
      int u = neighbour[p];
      if (level[u] == UNREACHED) {
        level[u] = next;
        visited[end++] = u;
      }
    }
    return end;
  }
}
