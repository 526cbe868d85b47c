package org.mlstab.complex.floats;

import org.mlstab.kernel.Csr;
import org.mlstab.kernel.slice.CompressedRows;

/** The loops on compressed rows of complex floats. */
final class ComplexFloatRows extends CompressedRows<FloatParts> {
  private final float[] re;
  private final float[] im;

  ComplexFloatRows(Csr pattern, FloatParts values) {
    super(pattern);
    re = values.re;
    im = values.im;
  }

  @Override
  protected void multiply(FloatParts x, FloatParts y, int from, int to) {
    for (int i = from; i < to; i++) {
      setRow(y, i, 0, 0, 1, rowStart[i], rowStart[i + 1], x);
    }
  }

  /** The product of two floats is exact in double. */
  @Override
  protected void residual(FloatParts b, FloatParts x, FloatParts r, int from, int to) {
    for (int i = from; i < to; i++) {
      double restRe = b.re[i];
      double restIm = b.im[i];
      for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
        double xRe = x.re[column[p]];
        double xIm = x.im[column[p]];
        restRe -= re[p] * xRe - im[p] * xIm;
        restIm -= re[p] * xIm + im[p] * xRe;
      }
      r.set(i, restRe, restIm);
    }
  }

  @Override
  protected void forward(int[] diagonal, FloatParts x, int from, int to) {
    for (int i = from; i < to; i++) {
      setRow(x, i, x.re[i], x.im[i], -1, rowStart[i], diagonal[i], x);
    }
  }

  @Override
  protected void backward(int[] diagonal, FloatParts x, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      setRow(x, i, x.re[i], x.im[i], -1, diagonal[i] + 1, rowStart[i + 1], x);
      x.setQuotient(i, x.re[i], x.im[i], re[diagonal[i]], im[diagonal[i]]);
    }
  }

  @Override
  protected void addConjugateRow(int sign, FloatParts x, int i, int from, int to, FloatParts y) {
    float factorRe = sign * x.re[i];
    float factorIm = sign * x.im[i];
    for (int p = from; p < to; p++) {
      y.addProduct(column[p], re[p], -im[p], factorRe, factorIm);
    }
  }

  @Override
  protected void divideByConjugate(FloatParts x, int i, int position) {
    x.setQuotient(i, x.re[i], x.im[i], re[position], -im[position]);
  }

  /** Sets y[i] = start + sign·Σ value·x over a range of positions. */
  private void setRow(
      FloatParts y,
      int i,
      float startRe,
      float startIm,
      float sign,
      int from,
      int to,
      FloatParts x) {
    float sumRe = 0;
    float sumIm = 0;
    for (int p = from; p < to; p++) {
      int j = column[p];
      sumRe += re[p] * x.re[j] - im[p] * x.im[j];
      sumIm += re[p] * x.im[j] + im[p] * x.re[j];
    }
    y.re[i] = startRe + sign * sumRe;
    y.im[i] = startIm + sign * sumIm;
  }
}
