package org.mlstab.real.doubles;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.RowAccumulator;

/** Sums of sparse rows in {@code double[]}. */
record DoubleMatrixKernels(Field<Double> field) implements MatrixKernels<Double> {
  @Override
  public RowAccumulator<Double> accumulator(int columns) {
    return new Accumulator(columns);
  }

  @Override
  public Vector<Double> fromDoubles(double[] entries) {
    return ((DoubleSpace) field.space(entries.length)).wrap(entries);
  }

  @Override
  public double[] signedSizes(Csr pattern, Vector<Double> values) {
    return DoubleSpace.read(values);
  }

  @Override
  public double[] sizes(Vector<Double> values, long exponent) {
    double[] entries = DoubleSpace.read(values);
    double[] sizes = new double[entries.length];
    Arrays.setAll(sizes, p -> Math.scalb(Math.abs(entries[p]), (int) -exponent));
    return sizes;
  }

  private static final class Accumulator extends RowAccumulator<Double> {
    private final double[] sum;

    Accumulator(int columns) {
      super(columns);
      sum = new double[columns];
    }

    @Override
    public void add(
        Vector<Double> factors, int[] rows, int from, int to, Csr pattern, Vector<Double> values) {
      double[] left = DoubleSpace.read(factors);
      double[] right = DoubleSpace.read(values);
      int[] start = pattern.rowStart;
      int[] column = pattern.column;
      for (int p = from; p < to; p++) {
        double factor = left[p];
        for (int q = start[rows[p]], end = start[rows[p] + 1]; q < end; q++) {
          int j = column[q];
          sum[j] += factor * right[q];
          touch(j);
        }
      }
    }

    @Override
    public void scale(double numerator, Vector<Double> denominators, int at) {
      double factor = numerator / DoubleSpace.read(denominators)[at];
      for (int k = 0; k < count; k++) {
        sum[touched[k]] *= factor;
      }
    }

    @Override
    public void drain(Vector<Double> values, int[] columns, int from, int to) {
      double[] out = DoubleSpace.read(values);
      for (int p = from; p < to; p++) {
        int j = columns[p];
        out[p] = sum[j];
        sum[j] = 0;
        isTouched[j] = false;
      }
      count = 0;
    }
  }
}
