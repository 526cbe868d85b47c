package org.mlstab.complex.doubles;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.mlstab.kernel.Compensated;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.slice.CompressedRows;

/** The loops on compressed rows of complex doubles. */
final class ComplexRows extends CompressedRows<Parts> {
  private final double[] re;
  private final double[] im;
  private final Supplier<Parts> inversePivots = Suppliers.memoize(this::invertPivots);

  ComplexRows(Csr pattern, Parts values) {
    super(pattern);
    re = values.re;
    im = values.im;
  }

  private Parts invertPivots() {
    int[] diagonal = pattern.diagonal();
    Parts inverse = new Parts(diagonal.length);
    for (int i = 0; i < diagonal.length; i++) {
      inverse.setQuotient(i, 1, 0, re[diagonal[i]], im[diagonal[i]]);
    }
    return inverse;
  }

  @Override
  protected void multiply(Parts x, Parts y, int from, int to) {
    for (int i = from; i < to; i++) {
      double sumRe = 0;
      double sumIm = 0;
      for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
        int j = column[p];
        sumRe += re[p] * x.re[j] - im[p] * x.im[j];
        sumIm += re[p] * x.im[j] + im[p] * x.re[j];
      }
      y.re[i] = sumRe;
      y.im[i] = sumIm;
    }
  }

  @Override
  protected void residual(Parts b, Parts x, Parts r, int from, int to) {
    for (int i = from; i < to; i++) {
      r.re[i] = exactRow(i, b.re[i], x.re, 1, x.im);
      r.im[i] = exactRow(i, b.im[i], x.im, -1, x.re);
    }
  }

  /** Returns start − Σ re·u + sign·Σ im·v over a row, by Ogita, Rump and Oishi's Dot2. */
  private double exactRow(int i, double start, double[] u, double sign, double[] v) {
    double sum = start;
    double error = 0;
    for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
      double first = -u[column[p]];
      double second = sign * v[column[p]];
      double partial = sum + re[p] * first;
      error +=
          Compensated.errorOfAddingProduct(sum, re[p], first)
              + Compensated.errorOfAddingProduct(partial, im[p], second);
      sum = partial + im[p] * second;
    }
    return sum + error;
  }

  @Override
  protected void forward(int[] diagonal, Parts x, int from, int to) {
    for (int i = from; i < to; i++) {
      double restRe = x.re[i];
      double restIm = x.im[i];
      for (int p = rowStart[i]; p < diagonal[i]; p++) {
        int j = column[p];
        restRe -= re[p] * x.re[j] - im[p] * x.im[j];
        restIm -= re[p] * x.im[j] + im[p] * x.re[j];
      }
      x.re[i] = restRe;
      x.im[i] = restIm;
    }
  }

  @Override
  protected void backward(int[] diagonal, Parts x, int from, int to) {
    Parts inverse = inversePivots.get();
    for (int i = to - 1; i >= from; i--) {
      double restRe = x.re[i];
      double restIm = x.im[i];
      for (int p = rowStart[i + 1] - 1; p > diagonal[i]; p--) {
        int j = column[p];
        restRe -= re[p] * x.re[j] - im[p] * x.im[j];
        restIm -= re[p] * x.im[j] + im[p] * x.re[j];
      }
      x.re[i] = restRe * inverse.re[i] - restIm * inverse.im[i];
      x.im[i] = restRe * inverse.im[i] + restIm * inverse.re[i];
    }
  }

  @Override
  protected void addConjugateRow(int sign, Parts x, int i, int from, int to, Parts y) {
    double factorRe = sign * x.re[i];
    double factorIm = sign * x.im[i];
    for (int p = from; p < to; p++) {
      y.addProduct(column[p], re[p], -im[p], factorRe, factorIm);
    }
  }

  @Override
  protected void divideByConjugate(Parts x, int i, int position) {
    x.setQuotient(i, x.re[i], x.im[i], re[position], -im[position]);
  }
}
