package org.mlstab.complex.doubles;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.ArrayWorkRow;

/** A work row of complex doubles. */
final class ComplexWorkRow extends ArrayWorkRow<Complex> {
  /** A shorter run of consecutive columns is faster one entry at a time. */
  private static final int LEAST_RUN = 8;

  private final ComplexSpace space;
  private final Parts w;

  ComplexWorkRow(ComplexSpace space, int columns) {
    this.space = space;
    w = new Parts(columns);
  }

  @Override
  public void scatter(Vector<Complex> values, int[] columns, int from, int to) {
    Parts entries = ((ComplexArrayVector) values).entries;
    for (int p = from; p < to; p++) {
      w.re[columns[p]] = entries.re[p];
      w.im[columns[p]] = entries.im[p];
    }
  }

  @Override
  public void gather(Vector<Complex> values, int[] columns, int from, int to) {
    Parts entries = ((ComplexArrayVector) values).entries;
    for (int p = from; p < to; p++) {
      entries.re[p] = w.re[columns[p]];
      entries.im[p] = w.im[columns[p]];
    }
  }

  @Override
  public void open(int column) {
    w.set(column, Complex.ZERO);
  }

  @Override
  public void eliminate(Vector<Complex> values, int[] columns, int pivot, int to) {
    Parts u = ((ComplexArrayVector) values).entries;
    int k = columns[pivot];
    w.setQuotient(k, w.re[k], w.im[k], u.re[pivot], u.im[pivot]);
    double re = -w.re[k];
    double im = -w.im[k];
    int run = Csr.leadingRun(columns, pivot + 1, to, LEAST_RUN);
    if (run > 0) {
      space
          .kernels(DenseKernels.TWINS, run)
          .addRun(w, columns[pivot + 1], re, im, u, pivot + 1, run);
    }
    for (int p = pivot + 1 + run; p < to; p++) {
      w.addProduct(columns[p], re, im, u.re[p], u.im[p]);
    }
  }

  @Override
  public Complex get(int column) {
    return w.get(column);
  }

  @Override
  public void set(int column, Complex value) {
    w.set(column, value);
  }

  @Override
  protected double largerPart(int column) {
    return Math.max(Math.abs(w.re[column]), Math.abs(w.im[column]));
  }
}
