package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.kernel.Csr;

/**
 * Factors for the rows and columns of a matrix that bring the largest entry of each near 1, by
 * Ruiz's iteration. Everything is a logarithm to base 2, so it suits a field of any range.
 */
final class Equilibration {
  private static final int MOST_SWEEPS = Integer.getInteger("sweeps", 6);

  /** The iteration ends when no row's or column's largest entry is further from 1 than this. */
  private static final double BALANCED = 1.5;

  final double[] row;
  final double[] column;

  private final Csr pattern;
  private final double[] sizes;

  /** The scale factors as powers of a field's radix. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Powers(int[] rows, int[] columns) {}

  /** Improves given factors, in place. */
  Equilibration(Csr pattern, double[] sizes, double[] row, double[] column) {
    this.pattern = pattern;
    this.sizes = sizes;
    this.row = row;
    this.column = column;
    // Taking out the largest entry first makes the result the same for every multiple of A.
    double[] rowMax = new double[row.length];
    double[] columnMax = new double[row.length];
    findMaxima(rowMax, columnMax);
    double largest = Double.NEGATIVE_INFINITY;
    for (double size : rowMax) {
      largest = size > largest ? size : largest;
    }
    for (int i = 0; i < row.length && Double.isFinite(largest); i++) {
      row[i] -= largest;
      rowMax[i] -= largest;
      columnMax[i] -= largest;
    }
    for (int sweep = 1; ; sweep++) {
      double imbalance = Math.max(halve(row, rowMax), halve(column, columnMax));
      if (imbalance <= 2 * BALANCED || (sweep >= MOST_SWEEPS && imbalance <= 8 * BALANCED)) {
        break;
      }
      findMaxima(rowMax, columnMax);
    }
  }

  /** Counts the columns whose matched entry is absent, or below a power of two once scaled. */
  int countBelow(double logSize, int[] rowOf) {
    int[] diagonal = pattern.diagonal();
    int count = 0;
    for (int j = 0; j < column.length; j++) {
      int i = rowOf[j];
      int p = i == j ? diagonal[j] : pattern.find(i, j);
      count += p < 0 || sizes[p] + row[i] + column[j] < logSize ? 1 : 0;
    }
    return count;
  }

  /** Returns the size of every scaled entry. */
  double[] scaledSizes() {
    double[] scaled = new double[sizes.length];
    for (int i = 0; i < row.length; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        scaled[p] = sizes[p] + row[i] + column[pattern.column[p]];
      }
    }
    return scaled;
  }

  /** Rounds the factors. An exact field needs none. */
  Powers powers(Field<?> field) {
    double perBit =
        field.unitRoundoff().isZero() ? 0 : StrictMath.log(2) / StrictMath.log(field.radix());
    int[] rows = new int[row.length];
    int[] columns = new int[row.length];
    for (int i = 0; i < row.length; i++) {
      rows[i] = (int) Math.floor(row[i] * perBit + 0.5);
      columns[i] = (int) Math.floor(column[i] * perBit + 0.5);
    }
    return new Powers(rows, columns);
  }

  private void findMaxima(double[] rowMax, double[] columnMax) {
    Arrays.fill(columnMax, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < row.length; i++) {
      double most = Double.NEGATIVE_INFINITY;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        double size = sizes[p] + row[i] + column[j];
        most = size > most ? size : most;
        columnMax[j] = size > columnMax[j] ? size : columnMax[j];
      }
      rowMax[i] = most;
    }
  }

  /** Divides by the square roots of the maxima, and returns the largest logarithm among those. */
  private static double halve(double[] factors, double[] maxima) {
    double worst = 0;
    for (int i = 0; i < factors.length; i++) {
      double size = Math.abs(maxima[i]);
      if (size < Double.POSITIVE_INFINITY) {
        factors[i] -= maxima[i] / 2;
        worst = size > worst ? size : worst;
      }
    }
    return worst;
  }
}
