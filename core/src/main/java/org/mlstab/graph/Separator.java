package org.mlstab.graph;

/** A division of a graph's vertices into sides 0 and 1, with no edge between them, and the rest. */
final class Separator {
  /** The side of the vertices that separate the other two. */
  static final byte MIDDLE = 2;

  final byte[] side;

  /** The weight of each side. */
  final int[] weight = new int[3];

  Separator(Graph graph, byte[] side) {
    this.side = side;
    for (int v = 0; v < side.length; v++) {
      weight[side[v]] += graph.weight[v];
    }
  }

  /** Returns the level of least cost, in a structure that has reached the whole graph. */
  static Separator atBestLevel(Graph graph, LevelStructure levels) {
    int best = bestLevel(levels.levelWeights());
    byte[] side = new byte[graph.size];
    for (int v = 0; v < side.length; v++) {
      side[v] = levels.level[v] == best ? MIDDLE : (byte) (levels.level[v] < best ? 0 : 1);
    }
    return new Separator(graph, side);
  }

  /** Returns the level that separates at least cost, given the weights of all. */
  private static int bestLevel(int[] weights) {
    int after = 0;
    for (int weight : weights) {
      after += weight;
    }
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int level = 0, before = 0; level < weights.length; before += weights[level++]) {
      after -= weights[level];
      double cost = cost(before, after, weights[level]);
      if (cost < least) {
        least = cost;
        best = level;
      }
    }
    return best;
  }

  /** Returns the separator's weight, raised as the sides grow unequal: infinite if one is empty. */
  private static double cost(double left, double right, double middle) {
    if (left == 0 || right == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double total = left + right + middle;
    double imbalance = total * total / (4 * left * right);
    return middle * imbalance * Math.sqrt(imbalance);
  }

  Separator orCheaper(Separator other) {
    return other.cost() < cost() ? other : this;
  }

  /** Returns the vertices of each side. */
  int[][] members() {
    int[] count = new int[3];
    for (byte s : side) {
      count[s]++;
    }
    int[][] sides = {new int[count[0]], new int[count[1]], new int[count[MIDDLE]]};
    for (int v = side.length - 1; v >= 0; v--) {
      sides[side[v]][--count[side[v]]] = v;
    }
    return sides;
  }

  double cost() {
    return cost(weight[0], weight[1], weight[MIDDLE]);
  }
}
