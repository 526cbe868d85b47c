package org.mlstab.graph;

import java.util.stream.IntStream;

/** Nodes filed by degree, so that one of least degree is found in constant time on average. */
final class DegreeLists {
  private final int nodes;

  /** Circular lists. The head of the list for degree d is entry nodes + d. */
  private final int[] next;

  private final int[] previous;
  private int least;

  DegreeLists(int nodes) {
    this.nodes = nodes;
    next = IntStream.range(0, 2 * nodes).toArray();
    previous = next.clone();
  }

  void add(int node, int degree) {
    int head = nodes + degree;
    next[node] = next[head];
    previous[node] = head;
    previous[next[head]] = node;
    next[head] = node;
    least = Math.min(least, degree);
  }

  void remove(int node) {
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
  }

  /** Returns the node added last among those of least degree. There must be one. */
  int smallest() {
    while (next[nodes + least] >= nodes) {
      least++;
    }
    return next[nodes + least];
  }
}
