package org.mlstab.complex.floats;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.ArrayWorkRow;
import org.mlstab.kernel.array.PrimitiveArrays;

/** A work row of complex floats. */
final class ComplexFloatWorkRow extends ArrayWorkRow<Complex> {
  /** A shorter run of consecutive columns is faster one entry at a time. */
  private static final int LEAST_RUN = 16;

  private final ComplexFloatSpace space;
  private final FloatParts w;

  ComplexFloatWorkRow(ComplexFloatSpace space, int columns) {
    this.space = space;
    w = new FloatParts(columns);
  }

  @Override
  public void scatter(Vector<Complex> values, int[] columns, int from, int to) {
    FloatParts entries = ComplexFloatSpace.read(values);
    PrimitiveArrays.scatter(w.re, entries.re, columns, from, to);
    PrimitiveArrays.scatter(w.im, entries.im, columns, from, to);
  }

  @Override
  public void gather(Vector<Complex> values, int[] columns, int from, int to) {
    FloatParts entries = ((ComplexFloatVector) values).entries;
    PrimitiveArrays.gather(entries.re, w.re, columns, from, to);
    PrimitiveArrays.gather(entries.im, w.im, columns, from, to);
  }

  @Override
  public void open(int column) {
    w.set(column, 0, 0);
  }

  @Override
  public void eliminate(Vector<Complex> values, int[] columns, int pivot, int to) {
    FloatParts u = ComplexFloatSpace.read(values);
    int k = columns[pivot];
    w.setQuotient(k, w.re[k], w.im[k], u.re[pivot], u.im[pivot]);
    float re = -w.re[k];
    float im = -w.im[k];
    int run = Csr.leadingRun(columns, pivot + 1, to, LEAST_RUN);
    if (run > 0) {
      space
          .kernels(DenseKernels.TWINS, run)
          .add(w, w, columns[pivot + 1], re, im, u, pivot + 1, run);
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
    w.set(column, value.real(), value.imag());
  }

  @Override
  protected double largerPart(int column) {
    return Math.max(Math.abs(w.re[column]), Math.abs(w.im[column]));
  }
}
