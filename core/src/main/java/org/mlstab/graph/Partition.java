package org.mlstab.graph;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Random;
import java.util.stream.IntStream;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * A division of a square pattern's rows into parts of nearly equal size with few entries between
 * them, by recursive multilevel bisection. It depends on the pattern and the number of parts alone.
 */
public final class Partition {
  /** Each bisection may miss its target by this share of the smaller side. */
  private static final double IMBALANCE = 0.005;

  /** Graphs with fewer arcs than this are bisected several times, and the best cut is kept. */
  private static final int ARCS_PER_BISECTION = 2_000_000;

  private static final int MOST_TRIES = 4;

  private final int[] partOf;
  private final int[] sizes;
  private final long cut;

  private Partition(Csr pattern, int[] partOf, int parts) {
    this.partOf = partOf;
    sizes = new int[parts];
    for (int part : partOf) {
      sizes[part]++;
    }
    cut = cut(pattern, partOf);
  }

  /** Divides the rows. No part is empty unless there are fewer rows than parts. */
  public static Partition of(Csr pattern, int parts, Checkpoint checkpoint) {
    checkArgument(parts > 0, "the number of parts must be positive, but is %s", parts);
    Splitter splitter = new Splitter(pattern, parts, checkpoint);
    Graph graph = Graph.of(pattern, splitter.checkpoint);
    splitter.split(graph, Graph.identity(graph.size), 0, parts);
    return new Partition(pattern, splitter.partOf, parts);
  }

  /** Returns the entries whose row and column lie in different parts of any division. */
  public static long cut(Csr pattern, int[] partOf) {
    long cut = 0;
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        cut += partOf[pattern.column[p]] == partOf[i] ? 0 : 1;
      }
    }
    return cut;
  }

  /** Returns the entries whose row and column lie in different parts. */
  public long cut() {
    return cut;
  }

  /** Returns each row's part. It must not be written. */
  public int[] partOf() {
    return partOf;
  }

  /** Returns the number of rows in each part. It must not be written. */
  public int[] sizes() {
    return sizes;
  }

  /** Returns the rows part by part, in increasing order within each. */
  public int[] order() {
    return Graph.sortedBy(partOf);
  }

  private static final class Splitter {
    final Random random = new Random(1);
    final Checkpoint checkpoint;
    final int[] partOf;
    final int[] place;
    final int tries;
    int finished;

    Splitter(Csr pattern, int parts, Checkpoint outer) {
      checkpoint = (phase, done) -> outer.at("partitioning", (double) finished / parts);
      partOf = new int[pattern.rows];
      place = Graph.filled(pattern.rows, -1);
      tries = Math.min(MOST_TRIES, ARCS_PER_BISECTION / (pattern.entries() + 1));
    }

    /** Shares a subgraph, whose vertices are the given rows, among consecutive parts. */
    void split(Graph graph, int[] rows, int first, int parts) {
      if (parts == 1 || graph.size <= parts) {
        for (int v = 0; v < graph.size; v++) {
          partOf[rows[v]] = first + v % parts;
        }
        finished += parts;
        return;
      }
      int left = parts / 2;
      int target = (int) ((long) graph.size * left / parts);
      int spare = Math.min(target - left, graph.size - target - (parts - left));
      int tolerance = Math.min(spare, (int) (IMBALANCE * target));
      Bisection best = Bisection.of(graph, target, tolerance, random, checkpoint);
      for (int trial = 1; trial < tries; trial++) {
        best = best.orBetter(Bisection.of(graph, target, tolerance, random, checkpoint));
      }
      byte[] side = best.side;
      descend(graph, rows, side, 0, first, left);
      descend(graph, rows, side, 1, first + left, parts - left);
    }

    private void descend(Graph graph, int[] rows, byte[] side, int which, int first, int parts) {
      int[] chosen = IntStream.range(0, graph.size).filter(v -> side[v] == which).toArray();
      int[] chosenRows = IntStream.of(chosen).map(v -> rows[v]).toArray();
      split(graph.induced(chosen, place, checkpoint), chosenRows, first, parts);
    }
  }
}
