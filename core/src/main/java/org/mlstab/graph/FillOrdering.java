package org.mlstab.graph;

import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * An order of the rows and columns of a square pattern that keeps the factors of A + Aᵀ small, with
 * its elimination tree. The arrays are indexed by step, and must not be written.
 */
public final class FillOrdering {
  static final String PHASE = "ordering";

  private final String name;
  private final EliminationTree tree;

  private FillOrdering(String name, EliminationTree tree) {
    this.name = name;
    this.tree = tree;
  }

  /** Returns the ordering of a pattern, which is found once and kept with it. */
  public static FillOrdering of(Csr pattern, Checkpoint checkpoint) {
    return pattern.analysis(FillOrdering.class, p -> find(p, checkpoint));
  }

  private static FillOrdering find(Csr pattern, Checkpoint checkpoint) {
    Graph graph = Graph.of(pattern, checkpoint);
    int[] order = new MinimumDegree(pattern).order();
    return new FillOrdering("minimum degree", EliminationTree.of(graph, order, checkpoint));
  }

  /** Returns "minimum degree" or "nested dissection". */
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
