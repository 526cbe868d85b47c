package org.mlstab.graph;

import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * A forecast of what {@link FillOrdering} would find, from two breadth-first searches.
 *
 * <p>The level at which a search has passed V/2 vertices is about as large as the separator of a
 * part with V. Nested dissection has n/V such parts for V = n, n/2, n/4 and so on, and each costs
 * the cube of its separator in operations and the square in entries.
 *
 * @param operations those of an LU factorisation, in scalars
 * @param entries those of L and U together
 * @param orderingOperations the cost of ordering, as the operations that could be done in its time
 * @param isMeshLike whether levels are fair separators. If not, as in circuits and other networks
 *     with hubs, the true figures may be far smaller, and only ordering tells.
 */
public record FillEstimate(
    double operations, double entries, double orderingOperations, boolean isMeshLike) {
  private static final double OPERATIONS_PER_CUBE = 6;
  private static final double ENTRIES_PER_SQUARE = 2.8;

  /** In a mesh, no vertex has more than this many times the mean number of neighbours. */
  private static final double MOST_DEGREE_RATIO = 4;

  /** Returns the estimate for a square pattern, which is found once and kept with it. */
  public static FillEstimate of(Csr pattern, Checkpoint checkpoint) {
    return pattern.analysis(FillEstimate.class, p -> of(Graph.of(p, checkpoint), checkpoint));
  }

  static FillEstimate of(Graph graph, Checkpoint checkpoint) {
    LevelStructure levels = new LevelStructure(graph, checkpoint);
    int dense = 0;
    int mostDegree = 0;
    for (int v = 0; v < graph.size; v++) {
      if (graph.isDense(v)) {
        levels.level[v] = Integer.MAX_VALUE;
        dense += graph.weight[v];
      } else {
        mostDegree = Math.max(mostDegree, graph.degree(v));
      }
    }
    double cubes = 0;
    double squares = 0;
    boolean meshLike = (double) mostDegree * graph.size <= MOST_DEGREE_RATIO * graph.arcs();
    for (int root = 0; root < graph.size; root++) {
      if (levels.level[root] == LevelStructure.UNREACHED && graph.degree(root) > 0) {
        levels.extend(root);
        levels.turn();
        int[] weights = levels.levelWeights();
        cubes += sumOverParts(weights, 3);
        squares += sumOverParts(weights, 2);
      }
    }
    double n = graph.totalWeight();
    double operations = OPERATIONS_PER_CUBE * cubes + 2 * n * dense * dense;
    double entries = Math.max(ENTRIES_PER_SQUARE * squares + 2 * n * dense, graph.arcs() + n);
    return new FillEstimate(operations, entries, FillOrdering.cost(graph, operations), meshLike);
  }

  /** Returns the sum of a power of every separator's weight in one component. */
  private static double sumOverParts(int[] levels, int power) {
    double total = 0;
    for (int weight : levels) {
      total += weight;
    }
    double sum = 0;
    for (double parts = 1; total / parts >= 8; parts *= 2) {
      double half = total / parts / 2;
      double separator = Math.min(levelAt(levels, half), levelAt(levels, total - half));
      // The first parts have little border to update.
      double border = parts / (parts + 3);
      sum += parts * border * StrictMath.pow(Math.min(separator, 2 * half), power);
    }
    return sum;
  }

  /** Returns the weight of the level in which a search passes a given weight. */
  private static double levelAt(int[] levels, double passed) {
    int level = 0;
    for (double sum = levels[0]; sum < passed; sum += levels[level]) {
      level++;
    }
    return levels[level];
  }
}
