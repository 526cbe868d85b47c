package org.mlstab.precond.internal.scaling;

import org.mlstab.graph.WeightedMatching;
import org.mlstab.kernel.Checkpoint;

/**
 * A matching of a matrix's rows to its columns with a large product of entries, and the scale
 * factors that make every entry at most 1, and every matched one 1 or nearly so.
 */
public final class Matching {
  private final int[] rowOrder;
  private final int[] unmatchedRows;

  /** Matches a square matrix, changing its scales, which must be balanced. */
  public Matching(LogScales scales) {
    WeightedMatching found = WeightedMatching.of(scales.pattern, scales.scaled(), Checkpoint.NEVER);
    rowOrder = found.rowOrder();
    unmatchedRows = found.unmatchedRows();
    for (int i = 0; i < rowOrder.length; i++) {
      scales.row[i] += found.rowScales()[i];
      scales.column[i] += found.columnScales()[i];
    }
  }

  /** Returns the rows left over: none unless the matrix is structurally singular. */
  public int[] unmatchedRows() {
    return unmatchedRows;
  }

  /** Returns the row for each column, pairing those left over in order. */
  public int[] rowOrder() {
    return rowOrder;
  }
}
