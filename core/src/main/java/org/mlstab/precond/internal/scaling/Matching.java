package org.mlstab.precond.internal.scaling;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mlstab.graph.WeightedMatching;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * A matching of a matrix's rows to its columns with a large product of entries, and the scale
 * factors that make every entry at most 1, and every matched one 1 or nearly so.
 */
public final class Matching {
  private final int[] rowOrder;
  private final int[] unmatchedRows;
  final LogScales.Factors factors;

  /** Matches a square matrix, changing its scales, which must be balanced. */
  public Matching(LogScales scales) {
    WeightedMatching found =
        WeightedMatching.of(scales.pattern, scales.scaled(), scales.checkpoint);
    rowOrder = found.rowOrder();
    unmatchedRows = found.unmatchedRows();
    for (int i = 0; i < rowOrder.length; i++) {
      scales.row[i] += found.rowScales()[i];
      scales.column[i] += found.columnScales()[i];
    }
    factors = scales.factors();
  }

  /**
   * Returns the matching of a square matrix whose diagonal entries count as so many times their
   * size. It is found once for each weight, and kept with the matrix.
   */
  public static Matching of(CsrMatrix<?> matrix, double diagonalWeight, Checkpoint checkpoint) {
    checkArgument(
        matrix.rows() == matrix.columns(), "only a square matrix is matched, not a %s", matrix);
    // Not computeIfAbsent: a solve that waited for another's matching would miss its own limit.
    Map<Double, Matching> known = matrix.analysis(Known.class, Known::new).byWeight;
    Matching matching = known.get(diagonalWeight);
    if (matching == null) {
      matching =
          new Matching(LogScales.balanced(matrix, checkpoint).favourDiagonal(diagonalWeight));
      known.put(diagonalWeight, matching);
    }
    return matching;
  }

  /** Returns the rows left over: none unless the matrix is structurally singular. */
  public int[] unmatchedRows() {
    return unmatchedRows;
  }

  /** Returns the row for each column, pairing those left over in order. */
  public int[] rowOrder() {
    return rowOrder;
  }

  private static final class Known {
    final Map<Double, Matching> byWeight = new ConcurrentHashMap<>();
  }
}
