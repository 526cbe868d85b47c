package org.mlstab.graph;

import static org.mlstab.graph.Separator.MIDDLE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.mlstab.kernel.Checkpoint;

/**
 * Orders a graph by nested dissection (George, 1973): a small separator comes last, and the two
 * sides are ordered likewise. Minimum degree orders the small parts, with their borders in view.
 *
 * <p>A separator is a refined level of a breadth-first search, which is cheap and on regular grids
 * hard to beat. Where the part's work can repay it, multilevel separators compete with that one.
 */
final class NestedDissection {
  private static final int LEAF = 160;
  private static final int COARSEST = 100;
  private static final int SEEDS = 4;
  private static final int MOST_TRIES = 3;

  /** A multilevel separator that costs this many times a level's is not tried again in the part. */
  private static final double CLEAR_LOSS = 1.03;

  /** Each such loss divides by this what the parts within may expect from a try. */
  private static final double DOUBT = 8;

  /** A try is repaid if the cube of the separator's weight is this many times the part's arcs. */
  private static final double OPERATIONS_PER_ARC = 300;

  private final Checkpoint checkpoint;
  private final SeparatorRefinement refinement;
  private final Random random = new Random(1);
  private final Deque<Part> pending = new ArrayDeque<>();
  private final int[] place;

  /** For each vertex, the first step of the leaf or separator that holds it. */
  private final int[] group;

  private int placed;

  /**
   * A subgraph that is still to be ordered.
   *
   * @param vertices what its vertices are in the whole graph
   * @param first the first step of its range
   * @param levelWins how many of its last ancestors were best separated by a level
   */
  private record Part(Graph graph, int[] vertices, int first, int levelWins) {}

  private NestedDissection(int size, Checkpoint checkpoint) {
    this.checkpoint = (phase, done) -> checkpoint.at(phase, (double) placed / size);
    refinement = new SeparatorRefinement(size, this.checkpoint);
    place = Graph.filled(size, -1);
    group = Graph.filled(size, size);
  }

  /** Returns the vertices in the order to eliminate them. */
  static int[] order(Graph graph, Checkpoint checkpoint) {
    NestedDissection state = new NestedDissection(graph.size, checkpoint);
    state.schedule(new Part(graph, Graph.identity(graph.size), 0, 0), graph.sparseVertices(), 0, 0);
    while (!state.pending.isEmpty()) {
      state.dissect(state.pending.pop());
    }
    return MinimumDegree.order(graph, state.group, checkpoint);
  }

  /** Makes some of a part's vertices a leaf, or a part of their own. */
  private void schedule(Part whole, int[] chosen, int first, int levelWins) {
    if (chosen.length <= LEAF) {
      close(whole, chosen, first);
      return;
    }
    int[] vertices = new int[chosen.length];
    for (int k = 0; k < chosen.length; k++) {
      vertices[k] = whole.vertices[chosen[k]];
    }
    pending.push(new Part(whole.graph.induced(chosen, place), vertices, first, levelWins));
  }

  private void close(Part part, int[] chosen, int first) {
    for (int v : chosen) {
      group[part.vertices[v]] = first;
    }
    placed += chosen.length;
  }

  private void dissect(Part part) {
    Graph graph = part.graph;
    checkpoint.at(FillOrdering.PHASE, 0);
    LevelStructure levels = new LevelStructure(graph, checkpoint);
    levels.extend(0);
    if (levels.reached() < graph.size) {
      splitComponents(part, levels);
      return;
    }
    Separator best = Separator.atBestLevel(graph, levels);
    levels.turn();
    best = refinement.refine(graph, cheaper(best, Separator.atBestLevel(graph, levels)));
    int levelWins = part.levelWins;
    double atStake = Math.pow(best.weight[MIDDLE], 3) / Math.pow(DOUBT, levelWins);
    int tries = (int) Math.min(MOST_TRIES, atStake / (OPERATIONS_PER_ARC * graph.arcs()));
    for (int trial = 0; trial < tries; trial++) {
      Separator rival = multilevel(graph);
      if (trial == 0 && rival.cost() > CLEAR_LOSS * best.cost()) {
        levelWins++;
        break;
      }
      levelWins = 0;
      best = cheaper(best, rival);
    }
    if (best.cost() >= graph.totalWeight()) {
      close(part, levels.visited, part.first);
      return;
    }
    int[][] sides = bySide(best.side);
    schedule(part, sides[0], part.first, levelWins);
    schedule(part, sides[1], part.first + sides[0].length, levelWins);
    close(part, sides[MIDDLE], part.first + sides[0].length + sides[1].length);
  }

  private void splitComponents(Part part, LevelStructure levels) {
    for (int from = 0, root = 0; from < part.graph.size; from = levels.reached()) {
      if (from > 0) {
        while (levels.level[root] != LevelStructure.UNREACHED) {
          root++;
        }
        levels.extend(root);
      }
      int[] component = Arrays.copyOfRange(levels.visited, from, levels.reached());
      schedule(part, component, part.first + from, part.levelWins);
    }
  }

  private Separator multilevel(Graph graph) {
    List<Coarsening> series = Coarsening.series(graph, COARSEST, random, checkpoint);
    Graph coarsest = series.get(series.size() - 1).graph();
    LevelStructure levels = new LevelStructure(coarsest, checkpoint);
    Separator best = fromRandomRoot(coarsest, levels);
    for (int seed = 1; seed < SEEDS; seed++) {
      best = cheaper(best, fromRandomRoot(coarsest, levels));
    }
    for (int k = series.size() - 1; k > 0; k--) {
      Graph finer = series.get(k - 1).graph();
      best = refinement.refine(finer, new Separator(finer, series.get(k).project(best.side)));
    }
    return best;
  }

  private Separator fromRandomRoot(Graph graph, LevelStructure levels) {
    levels.restart(random.nextInt(graph.size));
    return refinement.refine(graph, Separator.atBestLevel(graph, levels));
  }

  private static Separator cheaper(Separator one, Separator other) {
    return other.cost() < one.cost() ? other : one;
  }

  private static int[][] bySide(byte[] side) {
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
}
