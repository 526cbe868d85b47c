package org.mlstab.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mlstab.kernel.Checkpoint;

/**
 * One of a series of ever smaller graphs, each made by contracting heavy edges of the one before
 * (Hendrickson and Leland, 1995; Karypis and Kumar, 1998).
 *
 * @param edgeWeight at each position, how many of the first graph's edges an edge stands for
 * @param vertexOf the vertex that each vertex of the graph before became
 */
record Coarsening(Graph graph, int[] edgeWeight, int[] vertexOf) {
  private static final int FREE = -1;

  /** A series ends at a graph that keeps this share of the vertices. */
  private static final double MOST_KEPT = 0.9;

  /** Vertices are visited at random within ranges this long, which stay in the cache. */
  private static final int WINDOW = 256;

  /** Returns the start of a series. */
  static Coarsening of(Graph graph) {
    return new Coarsening(graph, Graph.filled(graph.arcs(), 1), new int[0]);
  }

  /** Returns this graph and then coarser ones, until one is small or hardly shrinks. */
  List<Coarsening> series(int small, Random random, Checkpoint checkpoint) {
    List<Coarsening> series = new ArrayList<>(List.of(this));
    int heaviest = (int) (1.5 * graph.totalWeight() / small) + 1;
    Coarsening last = this;
    double before = Double.POSITIVE_INFINITY;
    while (last.graph.size > small && last.graph.size < MOST_KEPT * before) {
      before = last.graph.size;
      last = last.contract(last.match(heaviest, random, checkpoint), checkpoint);
      series.add(last);
    }
    return series;
  }

  /** Gives each vertex of the graph before the side of the vertex that it became. */
  byte[] project(byte[] side) {
    byte[] finer = new byte[vertexOf.length];
    for (int v = 0; v < finer.length; v++) {
      finer[v] = side[vertexOf[v]];
    }
    return finer;
  }

  /** Returns each vertex's mate, which may be itself. */
  private int[] match(int heaviest, Random random, Checkpoint checkpoint) {
    int[] mate = Graph.filled(graph.size, FREE);
    int[] shuffled = new int[WINDOW];
    for (int k = 0; k < Math.min(WINDOW, graph.size); k++) {
      int other = random.nextInt(k + 1);
      shuffled[k] = shuffled[other];
      shuffled[other] = k;
    }
    for (int from = 0; from < graph.size; from += WINDOW) {
      Graph.check(checkpoint, from);
      int flip = graph.size < WINDOW ? 0 : random.nextInt(WINDOW);
      for (int k = 0; k < Math.min(WINDOW, graph.size); k++) {
        int v = from + (shuffled[k] ^ flip);
        if (v < graph.size && mate[v] == FREE) {
          int u = bestMate(v, mate, heaviest - graph.weight[v]);
          mate[v] = u;
          mate[u] = v;
        }
      }
    }
    return mate;
  }

  private int bestMate(int v, int[] mate, int mostWeight) {
    int best = v;
    int strongest = 0;
    for (int p = graph.start[v], end = graph.start[v + 1]; p < end; p++) {
      int u = graph.neighbour[p];
      if (edgeWeight[p] > strongest && mate[u] == FREE && graph.weight[u] <= mostWeight) {
        best = u;
        strongest = edgeWeight[p];
      }
    }
    return best;
  }

  private Coarsening contract(int[] mate, Checkpoint checkpoint) {
    int[] coarseOf = new int[graph.size];
    int count = 0;
    for (int v = 0; v < graph.size; v++) {
      coarseOf[v] = mate[v] >= v ? count++ : coarseOf[mate[v]];
    }
    int room = graph.arcs() - 2 * (graph.size - count);
    Graph coarse = new Graph(count, new int[count + 1], new int[room], new int[count]);
    Coarsening next = new Coarsening(coarse, new int[room], coarseOf);
    int[] position = Graph.filled(count, -1);
    for (int v = 0; v < graph.size; v++) {
      Graph.check(checkpoint, v);
      if (mate[v] >= v) {
        int end = next.gather(this, v, coarse.start[coarseOf[v]], position);
        coarse.start[coarseOf[v] + 1] =
            mate[v] == v ? end : next.gather(this, mate[v], end, position);
      }
    }
    return next;
  }

  /** Adds a finer vertex's weight and edges to the last list, and returns that list's new end. */
  private int gather(Coarsening finer, int v, int from, int[] position) {
    int own = vertexOf[v];
    int first = graph.start[own];
    int end = from;
    graph.weight[own] += finer.graph.weight[v];
    int[] neighbour = finer.graph.neighbour;
    for (int p = finer.graph.start[v], last = finer.graph.start[v + 1]; p < last; p++) {
      int u = vertexOf[neighbour[p]];
      if (position[u] >= first) {
        edgeWeight[position[u]] += finer.edgeWeight[p];
      } else if (u != own) {
        position[u] = end;
        graph.neighbour[end] = u;
        edgeWeight[end++] = finer.edgeWeight[p];
      }
    }
    return end;
  }
}
