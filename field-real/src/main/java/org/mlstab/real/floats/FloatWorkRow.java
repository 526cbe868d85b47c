package org.mlstab.real.floats;

import static org.mlstab.kernel.Fma.fma;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.ArrayWorkRow;
import org.mlstab.kernel.array.PrimitiveArrays;

/** A work row of floats. */
final class FloatWorkRow extends ArrayWorkRow<Float> {
  /** A shorter run of consecutive columns is faster one entry at a time. */
  private static final int LEAST_RUN = 16;

  private final FloatSpace space;
  private final float[] w;

  FloatWorkRow(FloatSpace space, int columns) {
    this.space = space;
    w = new float[columns];
  }

  @Override
  public void scatter(Vector<Float> values, int[] columns, int from, int to) {
    PrimitiveArrays.scatter(w, FloatSpace.read(values), columns, from, to);
  }

  @Override
  public void gather(Vector<Float> values, int[] columns, int from, int to) {
    PrimitiveArrays.gather(((FloatArrayVector) values).entries, w, columns, from, to);
  }

  @Override
  public void open(int column) {
    w[column] = 0;
  }

  @Override
  public void eliminate(Vector<Float> values, int[] columns, int pivot, int to) {
    float[] u = FloatSpace.read(values);
    w[columns[pivot]] /= u[pivot];
    float factor = -w[columns[pivot]];
    int run = Csr.leadingRun(columns, pivot + 1, to, LEAST_RUN);
    if (run > 0) {
      space
          .kernels(DenseKernels.TWINS, run)
          .add(w, w, columns[pivot + 1], factor, u, pivot + 1, run);
    }
    for (int p = pivot + 1 + run; p < to; p++) {
      w[columns[p]] = fma(factor, u[p], w[columns[p]]);
    }
  }

  @Override
  public Float get(int column) {
    return w[column];
  }

  @Override
  public void set(int column, Float value) {
    w[column] = value;
  }

  @Override
  protected double largerPart(int column) {
    return Math.abs(w[column]);
  }
}
