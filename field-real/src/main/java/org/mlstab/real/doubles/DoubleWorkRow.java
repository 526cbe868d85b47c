package org.mlstab.real.doubles;

import static org.mlstab.kernel.Fma.fma;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.ArrayWorkRow;

/**
 * A work row of doubles.
 *
 * <p>Loops fetch several columns before their first store. Processors that may not speculate past a
 * store, as in many virtual machines, would otherwise wait for each column in turn.
 */
final class DoubleWorkRow extends ArrayWorkRow<Double> {
  /** A shorter run of consecutive columns is faster one entry at a time. */
  private static final int LEAST_RUN = 16;

  private final DoubleSpace space;
  private final double[] w;

  DoubleWorkRow(DoubleSpace space, int columns) {
    this.space = space;
    w = new double[columns];
  }

  @Override
  public void scatter(Vector<Double> values, int[] columns, int from, int to) {
    double[] entries = ((DoubleArrayVector) values).entries;
    int p = from;
    for (; p < to - 3; p += 4) {
      int j0 = columns[p];
      int j1 = columns[p + 1];
      int j2 = columns[p + 2];
      int j3 = columns[p + 3];
      w[j0] = entries[p];
      w[j1] = entries[p + 1];
      w[j2] = entries[p + 2];
      w[j3] = entries[p + 3];
    }
    for (; p < to; p++) {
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
  public void eliminate(Vector<Double> values, int[] columns, int pivot, int to) {
    double[] u = ((DoubleArrayVector) values).entries;
    double multiplier = w[columns[pivot]] / u[pivot];
    w[columns[pivot]] = multiplier;
    if (multiplier == 0) {
      return;
    }
    int run = Csr.leadingRun(columns, pivot + 1, to, LEAST_RUN);
    if (run > 0) {
      space
          .kernels(DenseKernels.TWINS, run)
          .addRun(w, columns[pivot + 1], -multiplier, u, pivot + 1, run);
    }
    int p = pivot + 1 + run;
    for (; p < to - 3; p += 4) {
      int j0 = columns[p];
      int j1 = columns[p + 1];
      int j2 = columns[p + 2];
      int j3 = columns[p + 3];
      w[j0] = fma(-multiplier, u[p], w[j0]);
      w[j1] = fma(-multiplier, u[p + 1], w[j1]);
      w[j2] = fma(-multiplier, u[p + 2], w[j2]);
      w[j3] = fma(-multiplier, u[p + 3], w[j3]);
    }
    for (; p < to; p++) {
      w[columns[p]] = fma(-multiplier, u[p], w[columns[p]]);
    }
  }

  @Override
  public void eliminateGroup(
      Vector<Double> values, int[] columns, int pivot, int to, int length, int rows) {
    double[] u = ((DoubleArrayVector) values).entries;
    int k = columns[pivot];
    // Reciprocals do not wait for one another, as the quotients would.
    double m0 = w[k] * (-1 / u[pivot]);
    double m1 = fma(m0, u[pivot + 1], w[k + 1]) * (-1 / u[pivot + length + 1]);
    w[k] = -m0;
    w[k + 1] = -m1;
    double m2 = 0;
    if (rows == 3) {
      double third = fma(m1, u[pivot + length + 2], fma(m0, u[pivot + 2], w[k + 2]));
      m2 = third * (-1 / u[pivot + 2 * length + 2]);
      w[k + 2] = -m2;
    }
    int p = pivot + rows;
    for (; p < to - 2; p += 3) {
      int j0 = columns[p];
      int j1 = columns[p + 1];
      int j2 = columns[p + 2];
      double w0 = fma(m1, u[p + length], fma(m0, u[p], w[j0]));
      double w1 = fma(m1, u[p + length + 1], fma(m0, u[p + 1], w[j1]));
      double w2 = fma(m1, u[p + length + 2], fma(m0, u[p + 2], w[j2]));
      if (rows == 3) {
        w0 = fma(m2, u[p + 2 * length], w0);
        w1 = fma(m2, u[p + 2 * length + 1], w1);
        w2 = fma(m2, u[p + 2 * length + 2], w2);
      }
      w[j0] = w0;
      w[j1] = w1;
      w[j2] = w2;
    }
    for (; p < to; p++) {
      double sum = fma(m1, u[p + length], fma(m0, u[p], w[columns[p]]));
      w[columns[p]] = rows == 3 ? fma(m2, u[p + 2 * length], sum) : sum;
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
  protected double largerPart(int column) {
    return Math.abs(w[column]);
  }
}
