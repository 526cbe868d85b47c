package org.mlstab.real.doubles;

import org.mlstab.kernel.Compensated;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.slice.CompressedRows;

/** The loops on compressed rows of doubles. The residual is Ogita, Rump and Oishi's Dot2. */
final class DoubleRows extends CompressedRows<double[]> {
  private final double[] values;

  DoubleRows(Csr pattern, double[] values) {
    super(pattern);
    this.values = values;
  }

  @Override
  protected void multiply(double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = dot(rowStart[i], rowStart[i + 1], x);
    }
  }

  @Override
  protected void residual(double[] b, double[] x, double[] r, int from, int to) {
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
  protected void forward(int[] diagonal, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      double rest = x[i];
      for (int p = rowStart[i]; p < diagonal[i]; p++) {
        rest -= values[p] * x[column[p]];
      }
      x[i] = rest;
    }
  }

  @Override
  protected void backward(int[] diagonal, double[] x, int from, int to) {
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
  protected void addConjugateRow(int sign, double[] x, int i, int from, int to, double[] y) {
    double factor = sign * x[i];
    for (int p = from; p < to; p++) {
      y[column[p]] += values[p] * factor;
    }
  }

  @Override
  protected void divideByConjugate(double[] x, int i, int position) {
    x[i] /= values[position];
  }

  private double dot(int from, int to, double[] x) {
    double sum = 0;
    for (int p = from; p < to; p++) {
      sum += values[p] * x[column[p]];
    }
    return sum;
  }
}
