package org.mlstab.precond.internal.scaling;

import java.util.Arrays;
import org.mlstab.kernel.BinaryLog;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * The sizes of a matrix's entries, and scale factors for its rows and columns, all as logarithms to
 * base 2. They fit a double whatever the range of the field. Each is a multiple of 2⁻¹⁰, so that
 * sums are exact and ties stay ties.
 */
public final class LogScales {
  private static final String PHASE = "scaling";
  private static final int ROWS_PER_CHECK = 1 << 13;
  private static final int MOST_SWEEPS = 30;

  /** Balancing ends when no column sum is further from 1 than this factor, 2^(1/8). */
  private static final double BALANCED = 1.0905077326652577;

  final Csr pattern;
  final Checkpoint checkpoint;
  final double[] row;
  final double[] column;

  /** The sizes are relative to 2^offset, so that scaling the whole matrix changes none of them. */
  final long offset;

  private final double[] entry;
  private int sweeps;

  /** Starts with every factor 1. */
  public LogScales(CsrMatrix<?> matrix) {
    this(matrix, Checkpoint.NEVER);
  }

  private <T> LogScales(CsrMatrix<T> matrix, Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    pattern = matrix.pattern();
    row = new double[pattern.rows];
    column = new double[pattern.columns];
    offset = matrix.values().norm().exponent();
    entry = SparseKernels.of(matrix.space()).logMagnitudes(matrix.values(), offset);
  }

  /** Returns the scales after {@link #balance}, which is done once for each matrix. */
  public static LogScales balanced(CsrMatrix<?> matrix, Checkpoint checkpoint) {
    LogScales scales = new LogScales(matrix, checkpoint);
    Factors known = matrix.analysis(Balanced.class, () -> new Balanced(scales.balance())).factors;
    System.arraycopy(known.row, 0, scales.row, 0, scales.row.length);
    System.arraycopy(known.column, 0, scales.column, 0, scales.column.length);
    return scales;
  }

  /** Returns a copy of the factors alone. */
  Factors factors() {
    return new Factors(this);
  }

  /** Returns the size of the scaled entry at position p of row i: −∞ for a zero. */
  double scaled(int i, int p) {
    return entry[p] + row[i] + column[pattern.column[p]];
  }

  /** Returns the size of every scaled entry. */
  double[] scaled() {
    double[] sizes = new double[entry.length];
    for (int i = 0; i < row.length; i++) {
      check(i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sizes[p] = scaled(i, p);
      }
    }
    return sizes;
  }

  /** Brings the sum of every row and column near 1, by the iteration of Sinkhorn and Knopp. */
  public LogScales balance() {
    normaliseMaxima();
    double[] size = new double[entry.length];
    for (int i = 0; i < row.length; i++) {
      check(i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        size[p] = BinaryLog.power(scaled(i, p));
      }
    }
    double[] rowFactor = new double[row.length];
    double[] columnFactor = new double[column.length];
    double[] columnSum = new double[column.length];
    Arrays.fill(columnFactor, 1);
    double imbalance = Double.POSITIVE_INFINITY;
    for (sweeps = 0; sweeps < MOST_SWEEPS && imbalance > BALANCED; sweeps++) {
      divideRows(size, rowFactor, columnFactor, columnSum);
      imbalance = divideColumns(columnFactor, columnSum);
    }
    Arrays.setAll(row, i -> row[i] + BinaryLog.of(rowFactor[i]));
    Arrays.setAll(column, j -> column[j] + BinaryLog.of(columnFactor[j]));
    normaliseMaxima();
    return this;
  }

  /** Has each diagonal entry count as this many times its size. */
  public LogScales favourDiagonal(double weight) {
    double bonus = BinaryLog.of(weight);
    for (int p : pattern.diagonal()) {
      if (p >= 0) {
        entry[p] += bonus;
      }
    }
    normaliseMaxima();
    return this;
  }

  /** Makes the largest entry of every row 1, unless all are zero. */
  public LogScales normaliseRows() {
    for (int i = 0; i < row.length; i++) {
      check(i);
      double max = Double.NEGATIVE_INFINITY;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        max = Math.max(max, scaled(i, p));
      }
      row[i] -= finiteOrZero(max);
    }
    return this;
  }

  /** Does the same for the columns too. */
  private void normaliseMaxima() {
    normaliseRows();
    double[] columnMax = new double[column.length];
    Arrays.fill(columnMax, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < row.length; i++) {
      check(i);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        columnMax[j] = Math.max(columnMax[j], scaled(i, p));
      }
    }
    for (int j = 0; j < column.length; j++) {
      column[j] -= finiteOrZero(columnMax[j]);
    }
  }

  /** Makes every row sum to 1, and adds up the columns without their own factors. */
  private void divideRows(
      double[] size, double[] rowFactor, double[] columnFactor, double[] columnSum) {
    int[] columns = pattern.column;
    for (int i = 0; i < row.length; i++) {
      check(i);
      int from = pattern.rowStart[i];
      int to = pattern.rowStart[i + 1];
      double sum = 0;
      for (int p = from; p < to; p++) {
        sum += size[p] * columnFactor[columns[p]];
      }
      double factor = sum > 0 ? 1 / sum : 1;
      rowFactor[i] = factor;
      for (int p = from; p < to; p++) {
        columnSum[columns[p]] += size[p] * factor;
      }
    }
  }

  /** Makes every column sum to 1 and clears the sums. Returns the largest change, as a factor. */
  private static double divideColumns(double[] columnFactor, double[] columnSum) {
    double most = 1;
    double least = 1;
    for (int j = 0; j < columnSum.length; j++) {
      if (columnSum[j] > 0) {
        double sum = columnSum[j] * columnFactor[j];
        most = sum > most ? sum : most;
        least = sum < least ? sum : least;
        columnFactor[j] = 1 / columnSum[j];
        columnSum[j] = 0;
      }
    }
    return Math.max(most, 1 / least);
  }

  private void check(int i) {
    if (i % ROWS_PER_CHECK == 0) {
      checkpoint.at(PHASE, (double) sweeps / MOST_SWEEPS);
    }
  }

  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }

  /** Scale factors without the sizes of the entries, small enough to keep with a matrix. */
  static final class Factors {
    final double[] row;
    final double[] column;
    final long offset;

    private Factors(LogScales scales) {
      row = scales.row.clone();
      column = scales.column.clone();
      offset = scales.offset;
    }
  }

  private static final class Balanced {
    final Factors factors;

    Balanced(LogScales scales) {
      factors = scales.factors();
    }
  }
}
