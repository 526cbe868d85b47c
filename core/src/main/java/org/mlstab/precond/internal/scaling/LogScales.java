package org.mlstab.precond.internal.scaling;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * The sizes of a matrix's entries, and scale factors for its rows and columns, all as logarithms to
 * base 2. They fit a double whatever the range of the field. Each is a multiple of 2⁻¹⁰, so that
 * sums are exact and ties stay ties.
 */
public final class LogScales {
  private static final double GRID = 1024;
  private static final double LN_2 = StrictMath.log(2);
  private static final int MOST_SWEEPS = 30;

  /** Balancing ends when no column sum is further from 1 than this power of two. */
  private static final double BALANCED = 0.125;

  final Csr pattern;
  final double[] row;
  final double[] column;

  /** The sizes are relative to 2^offset, so that scaling the whole matrix changes none of them. */
  final long offset;

  private final double[] entry;

  /** Starts with every factor 1. */
  public <T> LogScales(CsrMatrix<T> matrix) {
    pattern = matrix.pattern();
    row = new double[pattern.rows];
    column = new double[pattern.columns];
    offset = matrix.values().norm().exponent();
    entry = new double[pattern.entries()];
    Field<T> field = matrix.field();
    for (int p = 0; p < entry.length; p++) {
      Magnitude size = field.magnitude(matrix.valueAt(p));
      entry[p] = log2(size.significand()) + (double) (size.exponent() - offset);
    }
  }

  /** Returns the size of the scaled entry at position p of row i: −∞ for a zero. */
  double scaled(int i, int p) {
    return entry[p] + row[i] + column[pattern.column[p]];
  }

  /** Returns the size of every scaled entry. */
  double[] scaled() {
    double[] sizes = new double[entry.length];
    for (int i = 0; i < row.length; i++) {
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
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        size[p] = StrictMath.exp(scaled(i, p) * LN_2);
      }
    }
    double imbalance = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && imbalance > BALANCED; sweep++) {
      imbalance = sweep(size);
    }
    normaliseMaxima();
    return this;
  }

  /** Has each diagonal entry count as this many times its size. */
  public LogScales favourDiagonal(double weight) {
    double bonus = log2(weight);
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
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        columnMax[j] = Math.max(columnMax[j], scaled(i, p));
      }
    }
    for (int j = 0; j < column.length; j++) {
      column[j] -= finiteOrZero(columnMax[j]);
    }
  }

  /** Divides the rows and then the columns by their sums; returns the largest column change. */
  private double sweep(double[] size) {
    double[] columnSum = new double[column.length];
    for (int i = 0; i < row.length; i++) {
      double sum = Double.MIN_NORMAL;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sum += size[p];
      }
      row[i] -= sum > Double.MIN_NORMAL ? log2(sum) : 0;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        size[p] /= sum;
        columnSum[pattern.column[p]] += size[p];
      }
    }
    for (int p = 0; p < size.length; p++) {
      size[p] /= Math.max(columnSum[pattern.column[p]], Double.MIN_NORMAL);
    }
    double largest = 0;
    for (int j = 0; j < column.length; j++) {
      double change = finiteOrZero(log2(columnSum[j]));
      column[j] -= change;
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  }

  private static double log2(double value) {
    return Math.rint(StrictMath.log(value) / LN_2 * GRID) / GRID;
  }

  private static double finiteOrZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
