package org.mlstab.graph;

import static org.mlstab.graph.Separator.MIDDLE;

import org.mlstab.kernel.Checkpoint;

/**
 * Improves vertex separators in the manner of Fiduccia and Mattheyses. A sweep moves separator
 * vertices to one side, best first, which draws their neighbours on the other side into the
 * separator. It goes on through worse states for a while, and then returns to the best one.
 */
final class SeparatorRefinement {
  private static final int MOST_SWEEPS = 10;
  private static final int MOST_FRUITLESS_MOVES = 300;

  private final GainQueue queue;
  private final Checkpoint checkpoint;

  /** The separator's vertices, followed in a sweep by those drawn into it. */
  private final int[] members;

  /** The vertices that a sweep has moved out of the separator. */
  private final int[] moved;

  private int memberCount;

  SeparatorRefinement(int capacity, Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    queue = new GainQueue(capacity);
    members = new int[capacity];
    moved = new int[capacity];
  }

  /** Improves a separator in place, and returns it. */
  Separator refine(Graph graph, Separator separator) {
    memberCount = 0;
    for (int v = 0; v < graph.size; v++) {
      if (separator.side[v] == MIDDLE) {
        members[memberCount++] = v;
      }
    }
    int to = separator.weight[0] < separator.weight[1] ? 0 : 1;
    for (int sweep = 0, failures = 0; sweep < MOST_SWEEPS && failures < 2; sweep++) {
      failures = sweep(graph, separator, (byte) (to ^ (sweep & 1))) ? 0 : failures + 1;
    }
    return separator;
  }

  /** Returns whether moves to one side lowered the cost. */
  private boolean sweep(Graph graph, Separator separator, byte to) {
    byte[] side = separator.side;
    byte other = (byte) (1 - to);
    queue.clear();
    for (int k = 0; k < memberCount; k++) {
      queue.add(members[k], gain(graph, side, members[k], other));
    }
    int limit = Math.min(2 * memberCount, MOST_FRUITLESS_MOVES);
    double least = separator.cost();
    int bestMoves = 0;
    int bestMembers = memberCount;
    int moves = 0;
    while (!queue.isEmpty() && moves - bestMoves < limit && separator.weight[other] > 0) {
      moved[moves] = queue.pop();
      move(graph, separator, moved[moves++], to);
      Graph.check(checkpoint, moves);
      double cost = separator.cost();
      if (cost < least) {
        least = cost;
        bestMoves = moves;
        bestMembers = memberCount;
      }
    }
    while (moves > bestMoves) {
      assign(graph, separator, moved[--moves], MIDDLE);
    }
    while (memberCount > bestMembers) {
      assign(graph, separator, members[--memberCount], other);
    }
    memberCount = 0;
    for (int k = 0; k < bestMembers; k++) {
      if (side[members[k]] == MIDDLE) {
        members[memberCount++] = members[k];
      }
    }
    return bestMoves > 0;
  }

  private void move(Graph graph, Separator separator, int v, byte to) {
    assign(graph, separator, v, to);
    for (int p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      int u = graph.neighbour[p];
      if (separator.side[u] == 1 - to) {
        drawIn(graph, separator, u);
      }
    }
  }

  private void drawIn(Graph graph, Separator separator, int u) {
    byte[] side = separator.side;
    byte from = side[u];
    assign(graph, separator, u, MIDDLE);
    members[memberCount++] = u;
    int gain = graph.weight[u];
    for (int p = graph.start[u], end = graph.start[u + 1]; p < end; p++) {
      int w = graph.neighbour[p];
      if (side[w] == from) {
        gain -= graph.weight[w];
      } else if (side[w] == MIDDLE) {
        queue.change(w, graph.weight[u]);
      }
    }
    queue.add(u, gain);
  }

  private static int gain(Graph graph, byte[] side, int v, byte other) {
    int gain = graph.weight[v];
    for (int p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      int u = graph.neighbour[p];
      gain -= side[u] == other ? graph.weight[u] : 0;
    }
    return gain;
  }

  private static void assign(Graph graph, Separator separator, int v, byte side) {
    separator.weight[separator.side[v]] -= graph.weight[v];
    separator.weight[side] += graph.weight[v];
    separator.side[v] = side;
  }
}
