package org.mlstab.real.doubles;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.WorkRow;

/** A work row in one array. Closed columns collect dropped updates, and are never read. */
final class DoubleWorkRow implements WorkRow<Double> {
  /** A shorter run of consecutive columns is faster one entry at a time. */
  private static final int LEAST_RUN = 16;

  private final DenseKernels kernels;
  private final double[] w;

  DoubleWorkRow(DenseKernels kernels, int columns) {
    this.kernels = kernels;
    w = new double[columns];
  }

  @Override
  public void scatter(Vector<Double> values, int[] columns, int from, int to) {
    double[] entries = ((DoubleArrayVector) values).entries;
    for (int p = from; p < to; p++) {
      w[columns[p]] = entries[p];
    }
  }

  @Override
  public void gather(Vector<Double> values, int[] columns, int from, int to) {
    double[] entries = ((DoubleArrayVector) values).entries;
    for (int p = from; p < to; p++) {
      entries[p] = w[columns[p]];
    }
  }

  @Override
  public void open(int column) {
    w[column] = 0;
  }

  @Override
  public void close(int column) {
    // Opening the column again overwrites it.
  }

  @Override
  public void eliminate(Vector<Double> values, int[] columns, int pivot, int to) {
    double[] u = ((DoubleArrayVector) values).entries;
    double multiplier = w[columns[pivot]] / u[pivot];
    w[columns[pivot]] = multiplier;
    if (multiplier == 0) {
      return;
    }
    int run = Csr.leadingRun(columns, pivot + 1, to, LEAST_RUN);
    if (run > 0) {
      kernels.addRun(w, columns[pivot + 1], -multiplier, u, pivot + 1, run);
    }
    for (int p = pivot + 1 + run; p < to; p++) {
      w[columns[p]] = Math.fma(-multiplier, u[p], w[columns[p]]);
    }
  }

  @Override
  public Double get(int column) {
    return w[column];
  }

  @Override
  public void set(int column, Double value) {
    w[column] = value;
  }

  @Override
  public double size(int column, int exponent) {
    return Math.scalb(Math.abs(w[column]), -exponent);
  }

  @Override
  public int exponent(int column) {
    return WorkRow.exponentOf(w[column]);
  }
}
