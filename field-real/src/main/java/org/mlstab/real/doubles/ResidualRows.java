package org.mlstab.real.doubles;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Compensated;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.RowSums;

/** Ogita, Rump and Oishi's Dot2 for each row, with the sums that bound its error. */
final class ResidualRows implements ResidualKernels.Rows<Double> {
  private final int[] rowStart;
  private final int[] column;
  private final double[] values;

  ResidualRows(Csr pattern, double[] values) {
    this.rowStart = pattern.rowStart;
    this.column = pattern.column;
    this.values = values;
  }

  @Override
  public void residual(
      Vector<Double> b, Vector<Double> x, Vector<Double> r, int from, int to, RowSums sums) {
    double[] right = DoubleSpace.read(b);
    double[] in = DoubleSpace.read(x);
    double[] out = DoubleSpace.read(r);
    for (int i = from; i < to; i++) {
      out[i] = row(i, right[i], in, sums);
    }
  }

  private double row(int i, double b, double[] x, RowSums sums) {
    double sum = b;
    double error = 0;
    double terms = Math.abs(b);
    double size = 0;
    for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
      double factor = -x[column[p]];
      double product = values[p] * factor;
      error += Compensated.errorOfAddingProduct(sum, values[p], factor);
      sum += product;
      terms += Math.abs(product);
      size += Math.abs(values[p]);
    }
    sums.add(Math.abs(sum + error), Math.abs(b), terms, size);
    return sum + error;
  }

  @Override
  public double size(int row) {
    double size = 0;
    for (int p = rowStart[row]; p < rowStart[row + 1]; p++) {
      size += Math.abs(values[p]);
    }
    return size;
  }
}
