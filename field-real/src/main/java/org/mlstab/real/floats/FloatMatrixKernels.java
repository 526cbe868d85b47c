package org.mlstab.real.floats;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.RowAccumulator;

/** Sums of sparse rows of floats, which are added in double and rounded once. */
record FloatMatrixKernels(Field<Float> field) implements MatrixKernels<Float> {
  @Override
  public RowAccumulator<Float> accumulator(int columns) {
    return new Accumulator(columns);
  }

  @Override
  public double[] signedSizes(Csr pattern, Vector<Float> values) {
    float[] entries = FloatSpace.read(values);
    double[] sizes = new double[entries.length];
    Arrays.setAll(sizes, p -> entries[p]);
    return sizes;
  }

  private static final class Accumulator extends RowAccumulator<Float> {
    private final double[] sum;

    Accumulator(int columns) {
      super(columns);
      sum = new double[columns];
    }

    @Override
    public void add(
        Vector<Float> factors, int[] rows, int from, int to, Csr pattern, Vector<Float> values) {
      float[] left = FloatSpace.read(factors);
      float[] right = FloatSpace.read(values);
      for (int p = from; p < to; p++) {
        double factor = left[p];
        for (int q = pattern.rowStart[rows[p]], end = pattern.rowStart[rows[p] + 1]; q < end; q++) {
          int j = pattern.column[q];
          sum[j] += factor * right[q];
          touch(j);
        }
      }
    }

    @Override
    public void scale(double numerator, Vector<Float> denominators, int at) {
      double factor = numerator / FloatSpace.read(denominators)[at];
      for (int k = 0; k < count; k++) {
        sum[touched[k]] *= factor;
      }
    }

    @Override
    public void drain(Vector<Float> values, int[] columns, int from, int to) {
      float[] out = FloatSpace.read(values);
      for (int p = from; p < to; p++) {
        int j = columns[p];
        out[p] = (float) sum[j];
        sum[j] = 0;
        isTouched[j] = false;
      }
      count = 0;
    }
  }
}
