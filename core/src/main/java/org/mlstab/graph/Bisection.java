package org.mlstab.graph;

import java.util.List;
import java.util.Random;
import org.mlstab.kernel.Checkpoint;

/**
 * A division of a graph into two sides of given weights that cuts few edges. It is found on a
 * coarse graph, and improved on each finer one by the moves of Fiduccia and Mattheyses (1982).
 */
final class Bisection {
  private static final int COARSEST = 100;
  private static final int SEEDS = 6;
  private static final int MOST_SWEEPS = 8;
  private static final int MOST_FRUITLESS_MOVES = 1000;

  /** Each vertex's side, 0 or 1. */
  final byte[] side;

  private final Graph graph;
  private final int[] edgeWeight;
  private final int tolerance;

  /** By how much moving each vertex would lessen the cut. */
  private final int[] gain;

  private final int[] edgeSum;
  private final boolean[] locked;
  private final GainQueue[] queues;
  private long cut;

  /** The weight of side 0, less its target. */
  private int surplus;

  private Bisection(Coarsening level, byte[] side, int target, int tolerance) {
    this.side = side;
    graph = level.graph();
    edgeWeight = level.edgeWeight();
    gain = new int[graph.size];
    edgeSum = new int[graph.size];
    locked = new boolean[graph.size];
    queues = new GainQueue[] {new GainQueue(graph.size), new GainQueue(graph.size)};
    surplus = -target;
    int heaviest = 0;
    for (int v = 0; v < graph.size; v++) {
      surplus += side[v] == 0 ? graph.weight[v] : 0;
      heaviest = Math.max(heaviest, graph.weight[v]);
      for (int p = graph.start[v]; p < graph.start[v + 1]; p++) {
        edgeSum[v] += edgeWeight[p];
        gain[v] += side[graph.neighbour[p]] == side[v] ? -edgeWeight[p] : edgeWeight[p];
      }
      cut += side[v] == 0 ? (gain[v] + edgeSum[v]) / 2 : 0;
    }
    this.tolerance = Math.max(tolerance, heaviest - 1);
  }

  /** Bisects a graph of unit weights, so that side 0 has a target weight within a tolerance. */
  static Bisection of(
      Graph graph, int target, int tolerance, Random random, Checkpoint checkpoint) {
    List<Coarsening> series = Coarsening.of(graph).series(COARSEST, random, checkpoint);
    Coarsening coarsest = series.get(series.size() - 1);
    Bisection best = grown(coarsest, target, tolerance, random, checkpoint);
    for (int seed = 1; seed < SEEDS; seed++) {
      best = best.orBetter(grown(coarsest, target, tolerance, random, checkpoint));
    }
    for (int k = series.size() - 1; k > 0; k--) {
      byte[] side = series.get(k).project(best.side);
      best = new Bisection(series.get(k - 1), side, target, tolerance).refine(checkpoint);
    }
    return best;
  }

  Bisection orBetter(Bisection other) {
    return other.beats(excess(), cut) ? other : this;
  }

  /** Gives side 0 the vertices nearest to a random one. */
  private static Bisection grown(
      Coarsening level, int target, int tolerance, Random random, Checkpoint checkpoint) {
    Graph graph = level.graph();
    LevelStructure levels = new LevelStructure(graph, checkpoint);
    int root = random.nextInt(graph.size);
    for (int k = 0; k < graph.size; k++) {
      if (levels.level[(root + k) % graph.size] == LevelStructure.UNREACHED) {
        levels.extend((root + k) % graph.size);
      }
    }
    byte[] side = new byte[graph.size];
    int taken = 0;
    for (int v : levels.visited) {
      side[v] = (byte) (taken < target ? 0 : 1);
      taken += graph.weight[v];
    }
    return new Bisection(level, side, target, tolerance).refine(checkpoint);
  }

  private int excess() {
    return Math.max(0, Math.abs(surplus) - tolerance);
  }

  private boolean beats(int otherExcess, long otherCut) {
    return excess() < otherExcess || (excess() == otherExcess && cut < otherCut);
  }

  private Bisection refine(Checkpoint checkpoint) {
    int[] moved = new int[graph.size];
    boolean improved = true;
    for (int sweep = 0; improved && sweep < MOST_SWEEPS; sweep++) {
      improved = sweep(moved, checkpoint);
    }
    return this;
  }

  /** Moves vertices from the heavier side, best first, and returns to the best state seen. */
  private boolean sweep(int[] moved, Checkpoint checkpoint) {
    int candidates = 0;
    for (int v = 0; v < graph.size; v++) {
      Graph.check(checkpoint, v);
      locked[v] = false;
      // To restore the balance any vertex may have to move, if the graph is in pieces.
      if (gain[v] > -edgeSum[v] || (excess() > 0 && side[v] == heavierSide())) {
        queues[side[v]].add(v, gain[v]);
        candidates++;
      }
    }
    int limit = Math.min(candidates, MOST_FRUITLESS_MOVES);
    int bestExcess = excess();
    long bestCut = cut;
    int bestMoves = 0;
    int moves = 0;
    while (moves - bestMoves <= limit && !queues[heavierSide()].isEmpty()) {
      int v = queues[heavierSide()].pop();
      locked[v] = true;
      moved[moves++] = v;
      move(v, true);
      if (beats(bestExcess, bestCut)) {
        bestExcess = excess();
        bestCut = cut;
        bestMoves = moves;
      }
    }
    while (moves > bestMoves) {
      move(moved[--moves], false);
    }
    queues[0].clear();
    queues[1].clear();
    return bestMoves > 0;
  }

  private int heavierSide() {
    return surplus > 0 ? 0 : 1;
  }

  private void move(int v, boolean queueNeighbours) {
    surplus += side[v] == 0 ? -graph.weight[v] : graph.weight[v];
    side[v] = (byte) (1 - side[v]);
    cut -= gain[v];
    gain[v] = -gain[v];
    for (int p = graph.start[v]; p < graph.start[v + 1]; p++) {
      int u = graph.neighbour[p];
      int change = side[u] == side[v] ? -2 * edgeWeight[p] : 2 * edgeWeight[p];
      gain[u] += change;
      if (queueNeighbours && !locked[u]) {
        if (queues[side[u]].contains(u)) {
          queues[side[u]].change(u, change);
        } else {
          queues[side[u]].add(u, gain[u]);
        }
      }
    }
  }
}
