package org.mlstab.real.doubles;

import java.util.Arrays;
import org.mlstab.kernel.Compensated;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.slice.SlicedStorage;

/** The kernels on compressed rows, from inclusive to exclusive. They need no Vector API. */
final class CompressedRows implements SlicedStorage.Rows<double[]> {
  private final Csr pattern;
  private final int[] rowStart;
  private final int[] column;
  private final double[] values;

  CompressedRows(Csr pattern, double[] values) {
    this.pattern = pattern;
    this.rowStart = pattern.rowStart;
    this.column = pattern.column;
    this.values = values;
  }

  @Override
  public void multiply(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = dot(rowStart[i], rowStart[i + 1], x);
    }
  }

  @Override
  public void multiplyAdjoint(double[] x, double[] y) {
    Arrays.fill(y, 0);
    for (int i = 0; i < pattern.rows; i++) {
      spread(x[i], rowStart[i], rowStart[i + 1], y);
    }
  }

  @Override
  public void residual(double[] b, double[] x, double[] r, int from, int to) {
    for (int i = from; i < to; i++) {
      double sum = b[i];
      double error = 0;
      for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
        double factor = -x[column[p]];
        error += Compensated.errorOfAddingProduct(sum, values[p], factor);
        sum += values[p] * factor;
      }
      r[i] = sum + error;
    }
  }

  @Override
  public void forward(int[] diagonal, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      double rest = x[i];
      for (int p = rowStart[i]; p < diagonal[i]; p++) {
        rest -= values[p] * x[column[p]];
      }
      x[i] = rest;
    }
  }

  @Override
  public void backward(int[] diagonal, double[] x, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      double rest = x[i];
      // The nearest column and the division would otherwise delay the next row.
      double inverse = 1 / values[diagonal[i]];
      for (int p = rowStart[i + 1] - 1; p > diagonal[i]; p--) {
        rest -= values[p] * x[column[p]];
      }
      x[i] = rest * inverse;
    }
  }

  @Override
  public void solveAdjoint(int[] diagonal, double[] x) {
    for (int i = 0; i < pattern.rows; i++) {
      x[i] /= values[diagonal[i]];
      spread(-x[i], diagonal[i] + 1, rowStart[i + 1], x);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      spread(-x[i], rowStart[i], diagonal[i], x);
    }
  }

  private double dot(int from, int to, double[] x) {
    double sum = 0;
    for (int p = from; p < to; p++) {
      sum += values[p] * x[column[p]];
    }
    return sum;
  }

  private void spread(double factor, int from, int to, double[] y) {
    for (int p = from; p < to; p++) {
      y[column[p]] += values[p] * factor;
    }
  }
}
