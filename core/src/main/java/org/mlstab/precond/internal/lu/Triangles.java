package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import org.mlstab.kernel.spi.Panel;

/**
 * P·Â·Q as L·U for each diagonal block, and the entries outside those blocks as they were. Rows and
 * columns are numbered by the step that eliminated them. Immutable.
 */
final class Triangles {
  final Front[] fronts;

  /** The first step of each front. */
  final int[] firstStep;

  /** The first front of each diagonal block, and then the number of fronts. */
  final int[] blockStart;

  /** The step of each row and each column of A. */
  final int[] stepOfRow;

  final int[] stepOfColumn;

  /** The rows of block b have the outer entries from outerStart[b] up to outerStart[b + 1]. */
  final int[] outerStart;

  final int[] outerRow;
  final int[] outerColumn;
  final Panel outer;

  final int longestBorder;
  final long entries;

  /** How often a front left a pivot to its parent. */
  final long delays;

  /** Takes over the fronts of a finished factorisation, and renumbers them. */
  Triangles(Multifrontal finished) {
    AssemblyTree tree = finished.tree;
    fronts = finished.fronts;
    firstStep = new int[fronts.length];
    stepOfRow = new int[tree.order()];
    stepOfColumn = new int[tree.order()];
    int[] rowStep = new int[tree.order()];
    int[] columnStep = new int[tree.order()];
    int[] starts = new int[fronts.length + 1];
    int blocks = 0;
    for (int s = 0, step = 0; s < fronts.length; s++) {
      Front front = fronts[s];
      firstStep[s] = step;
      for (int i = 0; i < front.pivots(); i++, step++) {
        rowStep[front.rows()[i]] = step;
        columnStep[front.columns()[i]] = step;
        stepOfRow[tree.rowAt[front.rows()[i]]] = step;
        stepOfColumn[tree.columnAt[front.columns()[i]]] = step;
      }
      if (tree.parent[s] < 0) {
        starts[++blocks] = s + 1;
      }
    }
    blockStart = Arrays.copyOf(starts, blocks + 1);

    int inner = tree.entryStart[fronts.length];
    int all = tree.entryAt.length;
    outerStart = new int[blocks + 1];
    for (int b = 0; b <= blocks; b++) {
      outerStart[b] = tree.entryStart[fronts.length + blockStart[b]] - inner;
    }
    outerRow = renumber(Arrays.copyOfRange(tree.entryRow, inner, all), rowStep);
    outerColumn = renumber(Arrays.copyOfRange(tree.entryColumn, inner, all), columnStep);
    outer = finished.kernels.zeros(all - inner);
    outer.copy(0, 0, finished.values, inner, 0, all - inner, 1);

    int longest = 0;
    long stored = outer.size();
    long delayed = 0;
    for (Front front : fronts) {
      int m = renumber(front.rows(), rowStep).length;
      int n = renumber(front.columns(), columnStep).length;
      longest = Math.max(longest, Math.max(m, n) - front.pivots());
      stored += (long) front.pivots() * (m + n - front.pivots());
      delayed += front.delayed();
    }
    longestBorder = longest;
    entries = stored;
    delays = delayed;
  }

  int order() {
    return stepOfRow.length;
  }

  /** Replaces each index by the map's value for it, in place. */
  static int[] renumber(int[] indices, int[] map) {
    for (int i = 0; i < indices.length; i++) {
      indices[i] = map[indices[i]];
    }
    return indices;
  }
}
