package org.mlstab.complex.floats;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.RowAccumulator;

/** Sums of sparse rows in two {@code float[]}. */
record ComplexFloatMatrixKernels(Field<Complex> field) implements MatrixKernels<Complex> {
  @Override
  public RowAccumulator<Complex> accumulator(int columns) {
    return new Accumulator(columns);
  }

  @Override
  public double[] signedSizes(Csr pattern, Vector<Complex> values) {
    FloatParts a = ComplexFloatSpace.read(values);
    int[] diagonal = pattern.diagonal();
    double[] sizes = new double[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        double re = a.re[p];
        double im = a.im[p];
        double side = re * a.re[diagonal[i]] + im * a.im[diagonal[i]];
        sizes[p] = Math.copySign(Math.sqrt(re * re + im * im), side);
      }
    }
    return sizes;
  }

  private static final class Accumulator extends RowAccumulator<Complex> {
    private final FloatParts sum;
    private final FloatParts quotient = new FloatParts(1);

    Accumulator(int columns) {
      super(columns);
      sum = new FloatParts(columns);
    }

    @Override
    public void add(
        Vector<Complex> factors,
        int[] rows,
        int from,
        int to,
        Csr pattern,
        Vector<Complex> values) {
      FloatParts left = ComplexFloatSpace.read(factors);
      FloatParts right = ComplexFloatSpace.read(values);
      for (int p = from; p < to; p++) {
        for (int q = pattern.rowStart[rows[p]], end = pattern.rowStart[rows[p] + 1]; q < end; q++) {
          sum.addProduct(pattern.column[q], left.re[p], left.im[p], right.re[q], right.im[q]);
          touch(pattern.column[q]);
        }
      }
    }

    @Override
    public void scale(double numerator, Vector<Complex> denominators, int at) {
      FloatParts below = ComplexFloatSpace.read(denominators);
      quotient.setQuotient(0, numerator, 0, below.re[at], below.im[at]);
      double re = quotient.re[0];
      double im = quotient.im[0];
      for (int k = 0; k < count; k++) {
        int j = touched[k];
        sum.set(j, sum.re[j] * re - sum.im[j] * im, sum.re[j] * im + sum.im[j] * re);
      }
    }

    @Override
    public void drain(Vector<Complex> values, int[] columns, int from, int to) {
      FloatParts out = ComplexFloatSpace.read(values);
      for (int p = from; p < to; p++) {
        int j = columns[p];
        out.set(p, sum.re[j], sum.im[j]);
        sum.set(j, 0, 0);
        isTouched[j] = false;
      }
      count = 0;
    }
  }
}
