package org.mlstab.graph;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.parallel.WorkerPool;

/**
 * An order of the rows and columns of a square pattern that keeps the factors of A + Aᵀ small, with
 * its elimination tree. The arrays are indexed by step, and must not be written.
 *
 * <p>It is the better of minimum degree and nested dissection. The more promising one runs first,
 * and the other only if the work that it might save outweighs its own cost.
 */
public final class FillOrdering {
  static final String PHASE = "ordering";

  // What an ordering costs for each arc and vertex, as the operations that a factorisation in
  // native floats does in the same time.
  private static final double MINIMUM_DEGREE_COST = 3500;
  private static final double DISSECTION_COST = 13_000;

  // The share of the operations that each ordering may be expected to save after the other.
  private static final double MINIMUM_DEGREE_SAVING = 0.01;
  private static final double DISSECTION_SAVING = 0.4;

  /** On fewer vertices than this, minimum degree always goes first. */
  private static final int LEAST_ESTIMATED = 10_000;

  /**
   * A band is narrow if a row has no more than this many places left of the diagonal on average.
   */
  private static final int NARROW = 8;

  private final String name;
  private final EliminationTree tree;

  /** The minimum degree order of a pattern's compressed graph, and of the pattern itself. */
  private static final class Greedy {
    final int[] compressed;
    final int[] order;

    Greedy(Compression twins, Checkpoint checkpoint) {
      compressed = MinimumDegree.order(twins.graph(), checkpoint);
      order = twins.expand(compressed);
    }
  }

  private FillOrdering(String name, EliminationTree tree) {
    this.name = name;
    this.tree = tree;
  }

  /** Returns the ordering of a pattern, which is found once and kept with it. */
  public static FillOrdering of(Csr pattern, Checkpoint checkpoint) {
    return of(pattern, 1, checkpoint);
  }

  /** Returns the same ordering, with up to so many threads to find it. */
  public static FillOrdering of(Csr pattern, int threads, Checkpoint checkpoint) {
    return pattern.analysis(FillOrdering.class, p -> find(p, threads, checkpoint));
  }

  /**
   * Returns the minimum degree order alone, which is all that an incomplete factorisation repays.
   */
  public static int[] minimumDegree(Csr pattern, Checkpoint checkpoint) {
    Greedy greedy =
        pattern.analysis(
            Greedy.class,
            p -> new Greedy(Compression.of(Graph.of(p, checkpoint), checkpoint), checkpoint));
    return greedy.order;
  }

  /** Returns about what ordering a graph costs, in operations, if its factors take so many. */
  static double cost(Graph graph, double operations) {
    double size = graph.arcs() + graph.size;
    return size * (operations > DISSECTION_COST * size ? DISSECTION_COST : MINIMUM_DEGREE_COST);
  }

  private static FillOrdering find(Csr pattern, int threads, Checkpoint checkpoint) {
    Graph whole = Graph.of(pattern, checkpoint);
    if (isNarrowBand(whole)) {
      return new FillOrdering(
          "natural order", EliminationTree.of(whole, Graph.identity(whole.size), checkpoint));
    }
    Compression twins = Compression.of(whole, checkpoint);
    Graph graph = twins.graph();
    double size = graph.arcs() + graph.size;
    boolean dissectFirst = false;
    boolean bothLikely = false;
    if (graph.size >= LEAST_ESTIMATED) {
      FillEstimate estimate =
          pattern.analysis(FillEstimate.class, p -> FillEstimate.of(whole, checkpoint));
      dissectFirst = estimate.isMeshLike() && estimate.operations() > DISSECTION_COST * size;
      bothLikely =
          dissectFirst
              && estimate.operations() > MINIMUM_DEGREE_COST / MINIMUM_DEGREE_SAVING * size;
    }
    FillOrdering best =
        bothLikely && threads == 2
            ? dissectBesideGreedy(pattern, twins, checkpoint)
            : by(dissectFirst, pattern, twins, threads, checkpoint);
    double repaid =
        dissectFirst
            ? MINIMUM_DEGREE_COST / MINIMUM_DEGREE_SAVING
            : DISSECTION_COST / DISSECTION_SAVING;
    if (best.operations() > repaid * size) {
      FillOrdering other = by(!dissectFirst, pattern, twins, threads, checkpoint);
      best = other.operations() < best.operations() ? other : best;
    }
    return new FillOrdering(best.name, best.tree.expand(twins));
  }

  /** Returns whether the envelope, which holds all fill of the given order, is nearly full. */
  private static boolean isNarrowBand(Graph graph) {
    long room = Math.min(3L * graph.arcs() / 4, (long) NARROW * graph.size);
    for (int v = 0; v < graph.size && room >= 0; v++) {
      room -= graph.degree(v) == 0 ? 0 : Math.max(0, v - graph.neighbour[graph.start[v]]);
    }
    return room >= 0 && graph.size > NARROW * NARROW;
  }

  /** Dissects, while a second thread leaves the minimum degree order with the pattern. */
  private static FillOrdering dissectBesideGreedy(
      Csr pattern, Compression twins, Checkpoint checkpoint) {
    AtomicReference<@Nullable FillOrdering> dissected = new AtomicReference<>();
    AtomicBoolean running = new AtomicBoolean(true);
    Checkpoint whileRunning =
        (phase, done) -> {
          if (!running.get()) {
            throw new CancellationException();
          }
        };
    WorkerPool.together(
        2,
        thread -> {
          try {
            if (thread == 0) {
              dissected.set(by(true, pattern, twins, 1, checkpoint));
              for (int spins = 0; running.get(); spins++) {
                Graph.check(checkpoint, spins);
                WorkerPool.pause(spins);
              }
            } else {
              pattern.analysis(Greedy.class, p -> new Greedy(twins, whileRunning));
            }
          } finally {
            running.set(false);
          }
        });
    FillOrdering found = dissected.get();
    return found == null ? by(true, pattern, twins, 1, checkpoint) : found;
  }

  private static FillOrdering by(
      boolean dissection, Csr pattern, Compression twins, int threads, Checkpoint checkpoint) {
    Graph graph = twins.graph();
    int[] order =
        dissection
            ? NestedDissection.order(graph, threads, checkpoint)
            : pattern.analysis(Greedy.class, p -> new Greedy(twins, checkpoint)).compressed;
    return new FillOrdering(
        dissection ? "nested dissection" : "minimum degree",
        EliminationTree.of(graph, order, checkpoint));
  }

  /** Returns "minimum degree", "nested dissection" or, for a narrow band, "natural order". */
  public String name() {
    return name;
  }

  /** Returns the row and column eliminated at each step: a postorder of the tree. */
  public int[] order() {
    return tree.order();
  }

  /** Returns each step's parent, which is a later step or {@link EliminationTree#NONE}. */
  public int[] parents() {
    return tree.parents();
  }

  /** Returns the entries in each column of L, with the diagonal. */
  public int[] columnCounts() {
    return tree.columnCounts();
  }

  /** Returns the entries of L and U together, with the diagonal counted once. */
  public long entries() {
    return tree.entries();
  }

  /** Returns the additions, multiplications and divisions of scalars in an LU factorisation. */
  public double operations() {
    return tree.operations();
  }
}
