package org.mlstab.graph;

import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * The diagonal blocks of a square matrix's block upper triangular form, by Tarjan's search (1972).
 * Column j and its row have entries only in the columns of their own block and of later ones.
 */
public final class StrongComponents {
  private static final int UNSEEN = 0;
  private static final int DONE = Integer.MAX_VALUE;

  private final int[] blockOf;
  private final int count;

  private StrongComponents(int[] blockOf, int count) {
    this.blockOf = blockOf;
    this.count = count;
  }

  /** Finds the blocks of the matrix whose row j is row rowOrder[j] of a pattern. */
  public static StrongComponents of(Csr pattern, int[] rowOrder, Checkpoint checkpoint) {
    Search search = new Search(pattern, rowOrder, checkpoint);
    for (int j = 0; j < pattern.rows; j++) {
      if (search.number[j] == UNSEEN) {
        search.from(j);
      }
    }
    // A block is finished after all that it points to.
    for (int j = 0; j < pattern.rows; j++) {
      search.blockOf[j] = search.blocks - 1 - search.blockOf[j];
    }
    return new StrongComponents(search.blockOf, search.blocks);
  }

  /** Returns the number of blocks. */
  public int count() {
    return count;
  }

  /** Returns the block of each column. It must not be written. */
  public int[] blockOf() {
    return blockOf;
  }

  /** Returns the columns block by block, in increasing order within each. */
  public int[] order() {
    return Graph.sortedBy(blockOf);
  }

  private static final class Search {
    final Csr pattern;
    final int[] rowOrder;
    final Checkpoint checkpoint;
    final int[] blockOf;

    /** When each column was first seen, counting from 1. */
    final int[] number;

    /** The least number that each column is known to reach among the open ones. */
    final int[] low;

    final int[] position;
    final int[] path;
    final int[] open;
    int depth;
    int openCount;
    int seen;
    int blocks;

    Search(Csr pattern, int[] rowOrder, Checkpoint checkpoint) {
      this.pattern = pattern;
      this.rowOrder = rowOrder;
      this.checkpoint = checkpoint;
      blockOf = new int[pattern.rows];
      number = new int[pattern.rows];
      low = new int[pattern.rows];
      position = new int[pattern.rows];
      path = new int[pattern.rows];
      open = new int[pattern.rows];
    }

    void from(int root) {
      enter(root);
      while (depth > 0) {
        advance(path[depth - 1]);
      }
    }

    private void enter(int j) {
      Graph.check(checkpoint, seen);
      number[j] = ++seen;
      low[j] = seen;
      position[j] = pattern.rowStart[rowOrder[j]];
      path[depth++] = j;
      open[openCount++] = j;
    }

    /** Enters the next unseen column in a column's row, or leaves the column if there is none. */
    private void advance(int j) {
      for (int p = position[j], end = pattern.rowStart[rowOrder[j] + 1]; p < end; p++) {
        int next = pattern.column[p];
        if (number[next] == UNSEEN) {
          position[j] = p + 1;
          enter(next);
          return;
        }
        low[j] = Math.min(low[j], number[next]);
      }
      depth--;
      if (low[j] < number[j]) {
        low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[j]);
        return;
      }
      while (number[j] != DONE) {
        int member = open[--openCount];
        number[member] = DONE;
        blockOf[member] = blocks;
      }
      blocks++;
    }
  }
}
