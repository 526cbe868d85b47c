package org.mlstab.precond.internal.multigrid;

import java.util.Arrays;
import java.util.List;

/**
 * Groups a process's nodes into aggregates, each of which becomes one coarse node (Vaněk, Mandel
 * and Brezina, 1996). With mᵢ the largest coupling of i, nodes i and j are strongly coupled if cᵢⱼ
 * or cⱼᵢ ≥ θ·√(mᵢ·mⱼ), so aggregates follow an anisotropy or a flow and stop at a jump.
 */
final class Aggregation {
  /** The aggregate of a node that is left to the smoother. */
  static final int NONE = -1;

  private final Couplings[] sides;
  private final double threshold;
  private final int nodes;

  /** √mᵢ, or 0 for a node that is left to the smoother. */
  private final double[] scale;

  private final int[] aggregateOf;
  private int count;

  /**
   * Forms the aggregates.
   *
   * @param sides the couplings of A, and then those of Aᴴ if that differs
   * @param threshold θ
   */
  Aggregation(List<Couplings> sides, double threshold) {
    this.sides = sides.toArray(Couplings[]::new);
    this.threshold = threshold;
    double[] own = sides.get(0).largest;
    double[] mirrored = sides.get(sides.size() - 1).largest;
    nodes = own.length;
    scale = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      scale[i] = own[i] > 0 ? Math.sqrt(Math.max(own[i], mirrored[i])) : 0;
    }
    aggregateOf = new int[nodes];
    Arrays.fill(aggregateOf, NONE);
    int[] neighbours = new int[sides.size() * nodes + 1];
    for (int i = 0; i < nodes; i++) {
      if (isFree(i)) {
        gatherNeighbourhood(i, neighbours);
      }
    }
    // Nodes join only the neighbourhoods themselves, lest an aggregate grow a tail.
    int[] neighbourhoods = aggregateOf.clone();
    for (int i = 0; i < nodes; i++) {
      if (isFree(i)) {
        aggregateOf[i] = nearest(i, neighbourhoods);
      }
    }
    for (int i = 0; i < nodes; i++) {
      if (isFree(i)) {
        int nearest = nearest(i, aggregateOf);
        aggregateOf[i] = nearest == NONE ? count++ : nearest;
      }
    }
  }

  /** Returns the number of aggregates. */
  int count() {
    return count;
  }

  /** Returns a node's aggregate, or {@link #NONE}. */
  int of(int node) {
    return aggregateOf[node];
  }

  private boolean isFree(int i) {
    return aggregateOf[i] == NONE && scale[i] > 0;
  }

  /** Makes an aggregate of a node and its strong neighbours, if it has any and all are free. */
  private void gatherNeighbourhood(int i, int[] neighbours) {
    int found = 0;
    double least = threshold * scale[i];
    for (Couplings side : sides) {
      double sign = side.sign(i);
      for (int p = side.pattern.rowStart[i]; p < side.pattern.rowStart[i + 1]; p++) {
        int j = side.pattern.column[p];
        if (j < nodes && scale[j] > 0 && sign * side.size(p) >= least * scale[j]) {
          if (aggregateOf[j] != NONE) {
            return;
          }
          neighbours[found++] = j;
        }
      }
    }
    if (found > 0) {
      aggregateOf[i] = count;
      for (int k = 0; k < found; k++) {
        aggregateOf[neighbours[k]] = count;
      }
      count++;
    }
  }

  /** Returns the aggregate of the neighbour that a node depends on most, if it does so strongly. */
  private int nearest(int i, int[] known) {
    int best = NONE;
    double most = 0;
    for (Couplings side : sides) {
      double sign = side.sign(i);
      for (int p = side.pattern.rowStart[i]; p < side.pattern.rowStart[i + 1]; p++) {
        int j = side.pattern.column[p];
        double coupling = sign * side.size(p);
        if (j < nodes
            && known[j] != NONE
            && coupling > most
            && coupling >= threshold * scale[i] * (scale[j] < scale[i] ? scale[j] : scale[i])) {
          best = known[j];
          most = coupling;
        }
      }
    }
    return best;
  }
}
