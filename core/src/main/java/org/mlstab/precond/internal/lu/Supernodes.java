package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import org.mlstab.graph.EliminationTree;

/**
 * The steps of an elimination tree in groups that share a front. A child joins its parent where
 * storing and updating the extra zeros costs less than handing its contribution block up.
 */
final class Supernodes {
  // Rough costs, in nanoseconds with the tuned kernels.
  static final double FRONT_COST = 300;
  static final double ASSEMBLY_COST = 0.7;
  static final double ENTRY_COST = 3;
  static final double MULTIPLY_ADD_COST = 0.03;

  /** The number of supernodes. They are in postorder. */
  final int count;

  /** Supernode s eliminates the places from first[s] up to first[s + 1]. */
  final int[] first;

  /** Each supernode's parent, or {@link EliminationTree#NONE}. */
  final int[] parent;

  /** The column at each place. */
  final int[] order;

  /** Groups the steps, and puts the trees in the order of their columns' blocks. */
  Supernodes(BlockOrdering ordering) {
    int[] block = ordering.block();
    int[] column = ordering.order();
    int[] above = ordering.parents();
    int n = column.length;
    int[] pivots = new int[n];
    boolean[] joins = amalgamate(above, ordering.counts(), pivots);

    // A supernode is known by its last step. Sorting those by block, stably, keeps the postorder.
    int[] next = new int[n + 1];
    for (int k = 0; k < n; k++) {
      next[block[column[k]] + 1] += joins[k] ? 0 : 1;
    }
    accumulate(next);
    count = next[n];
    first = new int[count + 1];
    parent = new int[count];
    int[] supernode = new int[n];
    for (int k = 0; k < n; k++) {
      if (!joins[k]) {
        supernode[k] = next[block[column[k]]]++;
        first[supernode[k] + 1] = pivots[k];
      }
    }
    accumulate(first);
    order = new int[n];
    int[] end = Arrays.copyOfRange(first, 1, count + 1);
    for (int k = n - 1; k >= 0; k--) {
      if (joins[k]) {
        supernode[k] = supernode[above[k]];
      } else {
        parent[supernode[k]] = above[k] < 0 ? EliminationTree.NONE : supernode[above[k]];
      }
      order[--end[supernode[k]]] = column[k];
    }
  }

  /** Replaces counts by their running sums. */
  static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Returns which steps join their parents, and counts the pivots of the others. */
  private static boolean[] amalgamate(int[] parent, int[] counts, int[] pivots) {
    int n = parent.length;
    boolean[] joins = new boolean[n];
    int[] child = new int[n];
    int[] sibling = new int[n];
    Arrays.fill(child, -1);
    // What each supernode already spends on zeros. Counting it ends the growth of a chain in time.
    float[] waste = new float[n];
    for (int k = 0; k < n; k++) {
      pivots[k] = 1;
      for (int c = child[k]; c >= 0; c = sibling[c]) {
        double others = counts[c] - 1;
        double extra = costOfJoining(pivots[c], others, pivots[k] + counts[k] - 1);
        if (extra == 0 || waste[c] + extra <= FRONT_COST + ASSEMBLY_COST * others * others) {
          waste[k] += waste[c] + (float) extra;
          joins[c] = true;
          pivots[k] += pivots[c];
        }
      }
      // The child with the longest column adds the fewest zeros, so it is asked first.
      int head = parent[k] < 0 ? -1 : child[parent[k]];
      if (head >= 0 && counts[head] > counts[k]) {
        sibling[k] = sibling[head];
        sibling[head] = k;
      } else if (parent[k] >= 0) {
        sibling[k] = head;
        child[parent[k]] = k;
      }
    }
    return joins;
  }

  /** Returns what a front of these pivots and other rows spends on taking all its parent's rows. */
  private static double costOfJoining(double pivots, double others, double parentOrder) {
    double added = parentOrder - others;
    return pivots * added * (2 * ENTRY_COST + MULTIPLY_ADD_COST * (parentOrder + others + pivots));
  }
}
