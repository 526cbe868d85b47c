package org.mlstab.real.floats;

import org.mlstab.kernel.Csr;
import org.mlstab.kernel.slice.CompressedRows;

/** The loops on compressed rows of floats. */
final class FloatRows extends CompressedRows<float[]> {
  private final float[] values;

  FloatRows(Csr pattern, float[] values) {
    super(pattern);
    this.values = values;
  }

  @Override
  protected void multiply(float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = dot(rowStart[i], rowStart[i + 1], x);
    }
  }

  /** The product of two floats is exact in double. */
  @Override
  protected void residual(float[] b, float[] x, float[] r, int from, int to) {
    for (int i = from; i < to; i++) {
      double rest = b[i];
      for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
        rest -= (double) values[p] * x[column[p]];
      }
      r[i] = (float) rest;
    }
  }

  @Override
  protected void forward(int[] diagonal, float[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] -= dot(rowStart[i], diagonal[i], x);
    }
  }

  @Override
  protected void backward(int[] diagonal, float[] x, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      x[i] = (x[i] - dot(diagonal[i] + 1, rowStart[i + 1], x)) / values[diagonal[i]];
    }
  }

  @Override
  protected void addConjugateRow(int sign, float[] x, int i, int from, int to, float[] y) {
    float factor = sign * x[i];
    for (int p = from; p < to; p++) {
      y[column[p]] += values[p] * factor;
    }
  }

  @Override
  protected void divideByConjugate(float[] x, int i, int position) {
    x[i] /= values[position];
  }

  private float dot(int from, int to, float[] x) {
    float sum = 0;
    for (int p = from; p < to; p++) {
      sum += values[p] * x[column[p]];
    }
    return sum;
  }
}
