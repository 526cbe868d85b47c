package org.mlstab.precond.internal.lu;

import org.mlstab.graph.EliminationTree;
import org.mlstab.graph.FillOrdering;
import org.mlstab.graph.Graph;
import org.mlstab.graph.StrongComponents;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * The block upper triangular form of a matched pattern, with an elimination tree for each diagonal
 * block. The trees are as in {@link FillOrdering}, in no particular order.
 *
 * @param symmetric whether the pattern is known to be
 * @param block each column's diagonal block
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
record BlockOrdering(
    String name, boolean symmetric, int[] block, int[] order, int[] parents, int[] counts) {
  /** Neighbouring blocks are joined into dense ones up to this order, which need no ordering. */
  private static final int DENSE_ORDER = 8;

  /** Orders the pattern whose row j is row rowOf[j] of the given one; moved if that is another. */
  static BlockOrdering of(
      Csr pattern, int[] rowOf, boolean moved, int threads, Checkpoint checkpoint) {
    int n = pattern.rows;
    boolean symmetric = !moved && Graph.isSymmetric(pattern, checkpoint);
    if (!symmetric) {
      StrongComponents components = StrongComponents.of(pattern, rowOf, checkpoint);
      if (moved || components.count() > 1) {
        return ofBlocks(pattern, rowOf, components, threads, checkpoint);
      }
    }
    FillOrdering whole = FillOrdering.of(pattern, threads, checkpoint);
    return new BlockOrdering(
        whole.name(), symmetric, new int[n], whole.order(), whole.parents(), whole.columnCounts());
  }

  private static BlockOrdering ofBlocks(
      Csr pattern, int[] rowOf, StrongComponents components, int threads, Checkpoint checkpoint) {
    int n = pattern.rows;
    int[] size = new int[components.count()];
    int[] block = joinSmall(components.blockOf(), size);
    int[] sparseIndex = new int[n];
    int[] sparseColumn = new int[n];
    int sparse = 0;
    for (int j = 0; j < n; j++) {
      if (size[block[j]] > DENSE_ORDER) {
        sparseColumn[sparse] = j;
        sparseIndex[j] = sparse++;
      }
    }
    int[] start = new int[sparse + 1];
    int[] column = new int[pattern.entries()];
    for (int k = 0, used = 0; k < sparse; k++) {
      int j = sparseColumn[k];
      for (int p = pattern.rowStart[rowOf[j]]; p < pattern.rowStart[rowOf[j] + 1]; p++) {
        if (block[pattern.column[p]] == block[j]) {
          column[used++] = sparseIndex[pattern.column[p]];
        }
      }
      start[k + 1] = used;
    }
    FillOrdering part =
        FillOrdering.of(new Csr(sparse, sparse, start, column), threads, checkpoint);
    int[] order = new int[n];
    int[] parents = new int[n];
    int[] counts = new int[n];
    System.arraycopy(part.parents(), 0, parents, 0, sparse);
    System.arraycopy(part.columnCounts(), 0, counts, 0, sparse);
    for (int k = 0; k < sparse; k++) {
      order[k] = sparseColumn[part.order()[k]];
    }
    // A dense block is a chain, filled in from its root.
    int[] root = new int[size.length];
    for (int b = 0, end = sparse; b < size.length; b++) {
      end += size[b] > DENSE_ORDER ? 0 : size[b];
      root[b] = end - 1;
    }
    int[] placed = new int[size.length];
    for (int j = n - 1; j >= 0; j--) {
      int b = block[j];
      if (size[b] <= DENSE_ORDER) {
        int k = root[b] - placed[b]++;
        order[k] = j;
        parents[k] = k == root[b] ? EliminationTree.NONE : k + 1;
        counts[k] = placed[b];
      }
    }
    return new BlockOrdering(part.name(), false, block, order, parents, counts);
  }

  /** Returns each column's block after joining, and sets the sizes of those blocks. */
  private static int[] joinSmall(int[] component, int[] size) {
    int[] joined = new int[size.length];
    for (int c : component) {
      joined[c]++;
    }
    for (int c = 0, b = 0; c < joined.length; c++) {
      b += size[b] > 0 && size[b] + joined[c] > DENSE_ORDER ? 1 : 0;
      size[b] += joined[c];
      joined[c] = b;
    }
    return Triangles.renumber(component.clone(), joined);
  }
}
