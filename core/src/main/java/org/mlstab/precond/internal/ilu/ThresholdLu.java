package org.mlstab.precond.internal.ilu;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.graph.MinHeap;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.kernel.spi.WorkRow;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.scaling.Permutation;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * ILUT with column pivoting (Saad, 1994): A·Q ≈ L·U, row by row. Every test compares an entry with
 * the largest of its own row, so scaling the rows of A changes no decision. When nothing is dropped
 * this is Gaussian elimination with threshold pivoting.
 */
public final class ThresholdLu<T> {
  /** A matching need not replace a diagonal entry that would be accepted as a pivot. */
  public static final double DIAGONAL_WEIGHT = 10;

  /** The diagonal stays the pivot while it is this share of the largest candidate. */
  private static final double PIVOT_SHARE = 0.05;

  /** A row may spend this many times its even share of the room that earlier rows left. */
  private static final double SAVINGS_RATE = 4;

  /** After a row overflows, the tolerance starts at this share of the size that it was cut at. */
  private static final double RAISED_SHARE = 0.1;

  private static final double RELAXATION = 0.9;

  /** The longest array of complex pairs. */
  private static final int MOST_ENTRIES = Integer.MAX_VALUE / 2 - 8;

  private final CsrMatrix<T> matrix;
  private final double dropTolerance;
  private final double fill;
  private final WorkRow<T> row;
  private final FactorRows<T> factors;

  /** The column of A that each step eliminates, or is expected to. */
  private final int[] columnAt;

  private final int[] place;
  private final int[] openInRow;
  private final MinHeap pending = new MinHeap();

  /** The open columns that are done with or belong to U. */
  private final int[] open;

  private final double[] size;
  private int openCount;

  /** Sizes are in units of 2^exponent, in which the row of A has this largest entry. */
  private int exponent;

  private double rowMax;
  private double tolerance;
  private double savings;
  private boolean dropped;

  private ThresholdLu(CsrMatrix<T> matrix, double dropTolerance, double fill) {
    int order = matrix.rows();
    this.matrix = matrix;
    this.dropTolerance = dropTolerance;
    this.fill = Math.min(fill, (double) (MOST_ENTRIES - order) / Math.max(1, matrix.entries()));
    row = SparseKernels.of(matrix.space()).workRow(order);
    factors = new FactorRows<>(matrix, (long) (this.fill * matrix.entries()) + order);
    columnAt = Permutation.identity(order);
    place = Permutation.identity(order);
    openInRow = new int[order];
    Arrays.fill(openInRow, -1);
    open = new int[order];
    size = new double[order];
    tolerance = dropTolerance;
  }

  /**
   * The result.
   *
   * @param entries those of L and U
   * @param complete whether no nonzero entry was dropped
   */
  public record Factors<T>(LinearOperator<T> inverse, int entries, boolean complete) {}

  /**
   * Factorises a square matrix.
   *
   * @param dropTolerance entries below this share of their row's largest are dropped
   * @param fill L and U hold at most this many times the entries of A, or one per row
   * @param stop asked before each row
   * @throws PreconditionerException if an entry overflows, or when told to stop
   */
  public static <T> Factors<T> factor(
      CsrMatrix<T> matrix, double dropTolerance, double fill, BooleanSupplier stop) {
    ThresholdLu<T> lu = new ThresholdLu<>(matrix, dropTolerance, fill);
    for (int i = 0; i < matrix.rows(); i++) {
      if (stop.getAsBoolean()) {
        throw new PreconditionerException("ILUT was stopped in row " + (i + 1));
      }
      lu.load(i);
      int allowed = lu.allowance(i);
      lu.eliminate(i, allowed);
      lu.choosePivot(i);
      lu.store(i, allowed);
    }
    CsrMatrix<T> both = lu.factors.finish(lu.place);
    LinearOperator<T> solves =
        SparseKernels.of(matrix.space()).triangularSolves(both.pattern(), both.values());
    Permutation pivoting = new Permutation(Permutation.identity(matrix.rows()), lu.columnAt);
    return new Factors<>(pivoting.undo(solves, matrix.space()), both.entries(), !lu.dropped);
  }

  private void load(int i) {
    int[] column = matrix.pattern().column;
    int from = matrix.rowStart(i);
    int to = matrix.rowStart(i + 1);
    row.scatter(matrix.values(), column, from, to);
    openCount = 0;
    exponent = Integer.MIN_VALUE;
    for (int p = from; p < to; p++) {
      exponent = Math.max(exponent, row.exponent(column[p]));
      file(i, column[p]);
    }
    boolean empty = exponent == Integer.MIN_VALUE;
    exponent = empty ? 0 : exponent;
    rowMax = empty ? 1 : 0;
    for (int p = from; p < to; p++) {
      rowMax = Math.max(rowMax, measure(i, column[p]));
    }
    openIfClosed(i, columnAt[i]);
  }

  private void openIfClosed(int i, int j) {
    if (openInRow[j] != i) {
      row.open(j);
      file(i, j);
    }
  }

  private void file(int i, int j) {
    openInRow[j] = i;
    if (place[j] < i) {
      pending.push(j, place[j]);
    } else {
      open[openCount++] = j;
    }
  }

  private double measure(int i, int j) {
    size[j] = row.size(j, exponent);
    if (!Double.isFinite(size[j])) {
      throw overflow(i);
    }
    return size[j];
  }

  private double share(int i) {
    return fill * (matrix.rowStart(i + 1) - matrix.rowStart(i));
  }

  /** Returns how many entries row i may keep beside its pivot. */
  private int allowance(int i) {
    double room = share(i) + savings * Math.min(1, SAVINGS_RATE / (matrix.rows() - i));
    return Math.max(0, (int) room - 1);
  }

  private void eliminate(int i, int allowed) {
    double bound = tolerance * rowMax;
    int steps = 0;
    int[] column = factors.column;
    int previous = -1;
    while (!pending.isEmpty()) {
      int j = pending.pop();
      // Judged before the division by the pivot, this is the change to A that dropping it makes.
      if (dropIfBelow(j, measure(i, j), bound)) {
        continue;
      }
      if (++steps > allowed) {
        // Most of this row will be cut. Without a rising bound, growing entries would fill it.
        bound = Math.max(bound / RAISED_SHARE, RAISED_SHARE * size[j]);
        steps = 0;
      }
      int pivot = factors.pivot[place[j]];
      int end = factors.rowStart[place[j] + 1];
      if (place[j] != previous + 1 || !factors.nested[place[j]]) {
        for (int p = pivot + 1; p < end; p++) {
          openIfClosed(i, column[p]);
        }
      }
      previous = place[j];
      row.eliminate(factors.values, column, pivot, end); // w −= (w_j/u_jj)·U_j
      if (row.exponent(j) == Integer.MAX_VALUE) {
        throw overflow(i);
      }
      open[openCount++] = j;
    }
  }

  private boolean dropIfBelow(int j, double entry, double bound) {
    boolean zero = entry == 0 && row.exponent(j) == Integer.MIN_VALUE;
    if (zero || entry < bound) {
      dropped |= !zero;
      row.close(j);
      return true;
    }
    return false;
  }

  /** Moves the pivot's column to place i, and drops the small entries of U. */
  private void choosePivot(int i) {
    int diagonal = columnAt[i];
    int largest = diagonal;
    measure(i, diagonal);
    for (int k = 0; k < openCount; k++) {
      if (place[open[k]] > i && measure(i, open[k]) > size[largest]) {
        largest = open[k];
      }
    }
    double bound = tolerance * Math.min(rowMax, size[largest]);
    int unit = exponent;
    if (size[largest] < Double.MIN_NORMAL) {
      // The row cancelled to below double's range, so the candidates are compared in their own.
      largest = largestByExponent(i);
      unit = row.exponent(largest) == Integer.MIN_VALUE ? exponent : row.exponent(largest);
    }
    double most = row.size(largest, unit);
    Magnitude negligible = matrix.field().unitRoundoff().times(Magnitude.of(rowMax, exponent));
    if (Magnitude.of(most, unit).isAtMost(negligible)) {
      // A pivot as large as the row changes A by rank one, which costs the iteration one step.
      row.set(diagonal, Scaling.approximate(matrix.field(), Magnitude.of(rowMax, exponent)));
    } else if (row.size(diagonal, unit) < PIVOT_SHARE * most) {
      columnAt[place[largest]] = diagonal;
      place[diagonal] = place[largest];
      columnAt[i] = largest;
      place[largest] = i;
    }
    int kept = 0;
    for (int k = 0; k < openCount; k++) {
      int j = open[k];
      if (place[j] < i || (place[j] > i && !dropIfBelow(j, size[j], bound))) {
        open[kept++] = j;
      }
    }
    openCount = kept;
  }

  private int largestByExponent(int i) {
    int largest = columnAt[i];
    for (int k = 0; k < openCount; k++) {
      if (place[open[k]] > i && row.exponent(open[k]) > row.exponent(largest)) {
        largest = open[k];
      }
    }
    return largest;
  }

  private void store(int i, int allowed) {
    tolerance = Math.max(dropTolerance, tolerance * RELAXATION);
    if (openCount > allowed) {
      keepLargest(allowed);
    }
    savings += share(i) - (openCount + 1);
    factors.reserve(i, openCount + 1);
    Arrays.sort(open, 0, openCount);
    int end = factors.rowStart[i];
    for (int k = 0; k < openCount; k++) {
      if (place[open[k]] < i) {
        factors.column[end++] = open[k];
      }
    }
    factors.pivot[i] = end;
    factors.column[end++] = columnAt[i];
    for (int k = 0; k < openCount; k++) {
      if (place[open[k]] > i) {
        factors.column[end++] = open[k];
      }
    }
    factors.endRow(i, end);
    row.gather(factors.values, factors.column, factors.rowStart[i], end);
  }

  /** Cuts the row, and raises the tolerance so that the next rows compute less that must be cut. */
  private void keepLargest(int allowed) {
    for (int k = 0; k < openCount; k++) {
      pending.push(open[k], size[open[k]]);
    }
    for (; openCount > allowed; openCount--) {
      tolerance = Math.max(tolerance, RAISED_SHARE * Math.min(1, pending.smallestKey() / rowMax));
      row.close(pending.pop());
    }
    for (int k = 0; k < allowed; k++) {
      open[k] = pending.pop();
    }
    dropped = true;
  }

  private static PreconditionerException overflow(int i) {
    return new PreconditionerException("ILUT found an entry that overflows in row " + (i + 1));
  }
}
