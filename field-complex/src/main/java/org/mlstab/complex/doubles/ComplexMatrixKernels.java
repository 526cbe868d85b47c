package org.mlstab.complex.doubles;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.RowAccumulator;

/** Sums of sparse rows in two {@code double[]}. */
record ComplexMatrixKernels(Field<Complex> field) implements MatrixKernels<Complex> {
  @Override
  public RowAccumulator<Complex> accumulator(int columns) {
    return new Accumulator(columns);
  }

  @Override
  public Vector<Complex> fromDoubles(double[] entries) {
    Vector<Complex> vector = field.space(entries.length).zeros();
    System.arraycopy(entries, 0, ComplexSpace.read(vector).re, 0, entries.length);
    return vector;
  }

  @Override
  public double[] signedSizes(Csr pattern, Vector<Complex> values) {
    Parts a = ComplexSpace.read(values);
    int[] diagonal = pattern.diagonal();
    double[] sizes = new double[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      double pivot = Math.max(Double.MIN_VALUE, size(a, diagonal[i]));
      double cos = a.re[diagonal[i]] / pivot;
      double sin = a.im[diagonal[i]] / pivot;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sizes[p] = Math.copySign(size(a, p), a.re[p] * cos + a.im[p] * sin);
      }
    }
    return sizes;
  }

  @Override
  public double[] sizes(Vector<Complex> values, long exponent) {
    Parts a = ComplexSpace.read(values);
    double[] sizes = new double[values.size()];
    int power = (int) -exponent;
    Arrays.setAll(sizes, p -> Math.hypot(Math.scalb(a.re[p], power), Math.scalb(a.im[p], power)));
    return sizes;
  }

  private static double size(Parts a, int p) {
    double square = a.re[p] * a.re[p] + a.im[p] * a.im[p];
    return square >= Double.MIN_NORMAL && square <= Double.MAX_VALUE
        ? Math.sqrt(square)
        : Math.hypot(a.re[p], a.im[p]);
  }

  private static final class Accumulator extends RowAccumulator<Complex> {
    private final Parts sum;
    private final Parts quotient = new Parts(1);

    Accumulator(int columns) {
      super(columns);
      sum = new Parts(columns);
    }

    @Override
    public void add(
        Vector<Complex> factors,
        int[] rows,
        int from,
        int to,
        Csr pattern,
        Vector<Complex> values) {
      Parts left = ComplexSpace.read(factors);
      Parts right = ComplexSpace.read(values);
      for (int p = from; p < to; p++) {
        double re = left.re[p];
        double im = left.im[p];
        for (int q = pattern.rowStart[rows[p]], end = pattern.rowStart[rows[p] + 1]; q < end; q++) {
          int j = pattern.column[q];
          sum.re[j] += re * right.re[q] - im * right.im[q];
          sum.im[j] += re * right.im[q] + im * right.re[q];
          touch(j);
        }
      }
    }

    @Override
    public void scale(double numerator, Vector<Complex> denominators, int at) {
      Parts below = ComplexSpace.read(denominators);
      quotient.setQuotient(0, numerator, 0, below.re[at], below.im[at]);
      for (int k = 0; k < count; k++) {
        int j = touched[k];
        double re = sum.re[j];
        sum.re[j] = re * quotient.re[0] - sum.im[j] * quotient.im[0];
        sum.im[j] = re * quotient.im[0] + sum.im[j] * quotient.re[0];
      }
    }

    @Override
    public void drain(Vector<Complex> values, int[] columns, int from, int to) {
      Parts out = ComplexSpace.read(values);
      for (int p = from; p < to; p++) {
        int j = columns[p];
        out.re[p] = sum.re[j];
        out.im[p] = sum.im[j];
        sum.re[j] = 0;
        sum.im[j] = 0;
        isTouched[j] = false;
      }
      count = 0;
    }
  }
}
