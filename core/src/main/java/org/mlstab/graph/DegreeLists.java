package org.mlstab.graph;

/** Nodes filed by a small key, so that one with the least is found in constant time on average. */
final class DegreeLists {
  private static final int END = -1;

  private final int[] head;
  private final int[] next;

  /** The node before, or −1 − key for the first of a list. */
  private final int[] previous;

  private int least;

  /** Makes empty lists for the keys from 0 to mostKey. */
  DegreeLists(int nodes, int mostKey) {
    head = Graph.filled(mostKey + 1, END);
    next = new int[nodes];
    previous = new int[nodes];
  }

  /** Files a node, under the largest key if its own is larger still. */
  void add(int node, int wanted) {
    int key = Math.min(wanted, head.length - 1);
    int first = head[key];
    next[node] = first;
    previous[node] = -1 - key;
    if (first != END) {
      previous[first] = node;
    }
    head[key] = node;
    least = Math.min(least, key);
  }

  void remove(int node) {
    int before = previous[node];
    int after = next[node];
    if (after != END) {
      previous[after] = before;
    }
    if (before >= 0) {
      next[before] = after;
    } else {
      head[-1 - before] = after;
    }
  }

  /** Returns the node added last among those of least key. There must be one. */
  int smallest() {
    while (head[least] == END) {
      least++;
    }
    return head[least];
  }
}
