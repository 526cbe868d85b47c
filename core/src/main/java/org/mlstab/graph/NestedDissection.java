package org.mlstab.graph;

import static org.mlstab.graph.Separator.MIDDLE;

import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.parallel.WorkerPool;

/**
 * Orders a graph by nested dissection (George, 1973): a small separator comes last, and the two
 * sides are ordered likewise. Minimum degree orders the small parts, with their borders in view.
 *
 * <p>A separator is a refined level of a breadth-first search, which is cheap and on regular grids
 * hard to beat. Where the part's work can repay it, multilevel separators compete with that one.
 * What becomes of a part depends on that part alone, so any number of threads gives one order.
 */
final class NestedDissection {
  private static final int LEAF = 160;
  private static final int COARSEST = 100;
  private static final int SEEDS = 3;
  private static final int MOST_TRIES = 6;

  /** The tries at a multilevel separator part ways at a graph this many times smaller. */
  private static final int SHARED_SHRINKAGE = 32;

  /** Each thread has workspace for the whole graph, and the first separators are serial anyway. */
  private static final int MOST_THREADS = 4;

  /** A try is repaid if the cube of the separator's weight is this many times the part's arcs. */
  private static final double CUBE_PER_ARC = 300;

  /** A multilevel separator has clearly lost if it costs this many times a level's. */
  private static final double CLEAR_LOSS = 1.03;

  /** Each such loss divides by this what the parts within may expect from a try. */
  private static final double DOUBT = 8;

  private final Shared shared;
  private final Checkpoint checkpoint;
  private final SeparatorRefinement refinement;
  private final int[] place;

  /**
   * A subgraph that is still to be ordered.
   *
   * @param vertices what its vertices are in the whole graph
   * @param first the first step of its range
   * @param levelWins how many of its last ancestors were best separated by a level
   */
  private record Part(Graph graph, int[] vertices, int first, int levelWins) {}

  /** What the threads have in common. */
  private static final class Shared {
    final Deque<Part> pending = new ConcurrentLinkedDeque<>();
    final AtomicInteger unfinishedParts = new AtomicInteger();
    final AtomicInteger placed = new AtomicInteger();

    /** For each vertex, the first step of the leaf or separator that holds it. */
    final int[] group;

    volatile boolean failed;

    Shared(int size) {
      group = Graph.filled(size, size);
    }
  }

  private NestedDissection(Shared shared, Checkpoint outer) {
    int size = shared.group.length;
    this.shared = shared;
    checkpoint =
        (phase, done) -> {
          outer.at(phase, (double) shared.placed.get() / size);
          if (shared.failed) {
            throw new CancellationException();
          }
        };
    refinement = new SeparatorRefinement(size, checkpoint);
    place = Graph.filled(size, -1);
  }

  /** Returns the vertices in the order to eliminate them. Only this thread calls the checkpoint. */
  static int[] order(Graph graph, int threads, Checkpoint checkpoint) {
    Shared shared = new Shared(graph.size);
    NestedDissection own = new NestedDissection(shared, checkpoint);
    own.schedule(new Part(graph, Graph.identity(graph.size), 0, 0), graph.sparseVertices(), 0, 0);
    if (threads == 1
        || !WorkerPool.together(
            Math.min(threads, MOST_THREADS),
            k -> (k == 0 ? own : new NestedDissection(shared, Checkpoint.NEVER)).work())) {
      own.work();
    }
    return MinimumDegree.order(graph, shared.group, (phase, done) -> checkpoint.at(phase, 1));
  }

  /** Dissects parts until none is left, or until any thread fails. That thread alone throws. */
  private void work() {
    try {
      for (int spins = 0; shared.unfinishedParts.get() > 0; spins++) {
        Part part = shared.pending.poll();
        Graph.check(checkpoint, part == null ? spins : 0);
        if (part == null) {
          WorkerPool.pause(spins);
        } else {
          dissect(part);
          shared.unfinishedParts.decrementAndGet();
        }
      }
    } catch (RuntimeException | Error e) {
      if (!shared.failed || !(e instanceof CancellationException)) {
        shared.failed = true;
        throw e;
      }
    }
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
    Graph graph = whole.graph.induced(chosen, place, checkpoint);
    shared.unfinishedParts.incrementAndGet();
    shared.pending.push(new Part(graph, vertices, first, levelWins));
  }

  private void close(Part part, int[] chosen, int first) {
    for (int v : chosen) {
      shared.group[part.vertices[v]] = first;
    }
    shared.placed.addAndGet(chosen.length);
  }

  private void dissect(Part part) {
    Graph graph = part.graph;
    LevelStructure levels = new LevelStructure(graph, checkpoint);
    levels.extend(0);
    if (levels.reached() < graph.size) {
      splitComponents(part, levels);
      return;
    }
    Separator best = Separator.atBestLevel(graph, levels);
    levels.turn();
    best = refinement.refine(graph, best.orCheaper(Separator.atBestLevel(graph, levels)));
    int levelWins = part.levelWins;
    double atStake = StrictMath.pow(best.weight[MIDDLE], 3) / StrictMath.pow(DOUBT, levelWins);
    double worth = atStake / (CUBE_PER_ARC * graph.arcs());
    if (worth >= 1) {
      Separator rival = multilevel(graph, worth, new Random(part.first));
      levelWins = rival.cost() > CLEAR_LOSS * best.cost() ? levelWins + 1 : 0;
      best = best.orCheaper(rival);
    }
    if (best.cost() >= graph.totalWeight()) {
      close(part, levels.visited, part.first);
      return;
    }
    int[][] sides = best.members();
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

  /** Tries as often as the part is worth. The tries share the finer graphs, which cost the most. */
  private Separator multilevel(Graph graph, double worth, Random random) {
    int small = Math.max(COARSEST, graph.size / SHARED_SHRINKAGE);
    List<Coarsening> series = Coarsening.of(graph).series(small, random, checkpoint);
    Coarsening fork = series.get(series.size() - 1);
    Separator best = fromCoarsest(fork, random);
    for (int trial = 1; trial < Math.min(worth + 1, MOST_TRIES); trial++) {
      best = best.orCheaper(fromCoarsest(fork, random));
    }
    return uncoarsen(series, best);
  }

  private Separator fromCoarsest(Coarsening start, Random random) {
    List<Coarsening> series = start.series(COARSEST, random, checkpoint);
    Graph coarsest = series.get(series.size() - 1).graph();
    Separator best = fromRandomRoot(coarsest, random);
    for (int seed = 1; seed < SEEDS; seed++) {
      best = best.orCheaper(fromRandomRoot(coarsest, random));
    }
    return uncoarsen(series, best);
  }

  private Separator uncoarsen(List<Coarsening> series, Separator coarsest) {
    Separator best = coarsest;
    for (int k = series.size() - 1; k > 0; k--) {
      Graph finer = series.get(k - 1).graph();
      best = refinement.refine(finer, new Separator(finer, series.get(k).project(best.side)));
    }
    return best;
  }

  private Separator fromRandomRoot(Graph graph, Random random) {
    LevelStructure levels = new LevelStructure(graph, checkpoint);
    levels.extend(random.nextInt(graph.size));
    return refinement.refine(graph, Separator.atBestLevel(graph, levels));
  }
}
