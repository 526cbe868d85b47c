package org.mlstab.real.dd;

import org.apache.commons.numbers.core.DD;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.RowSums;

/** Each row of a residual, rounded once. The high parts suffice for the sums that bound errors. */
final class ResidualRows implements ResidualKernels.Rows<DD> {
  private final Csr pattern;
  private final Pairs values;

  ResidualRows(Csr pattern, Pairs values) {
    this.pattern = pattern;
    this.values = values;
  }

  @Override
  public void residual(Vector<DD> b, Vector<DD> x, Vector<DD> r, int from, int to, RowSums sums) {
    Pairs right = PairSpace.read(b);
    Pairs in = PairSpace.read(x);
    Pairs out = PairSpace.read(r);
    residual(right, in, out, from, to);
    for (int i = from; i < to; i++) {
      double terms = Math.abs(right.hi[i]);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        terms += Math.abs(values.hi[p] * in.hi[pattern.column[p]]);
      }
      sums.add(Math.abs(out.hi[i]), Math.abs(right.hi[i]), terms, size(i));
    }
  }

  /** Sets r = b − A·x, from inclusive to exclusive. */
  void residual(Pairs b, Pairs x, Pairs r, int from, int to) {
    ExactSum sum = new ExactSum();
    for (int i = from; i < to; i++) {
      sum.add(b.hi[i], b.lo[i], 1, 0);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        sum.add(-values.hi[p], -values.lo[p], x.hi[j], x.lo[j]);
      }
      r.set(i, sum.takeDoubleDouble());
    }
  }

  @Override
  public double size(int row) {
    double size = 0;
    for (int p = pattern.rowStart[row]; p < pattern.rowStart[row + 1]; p++) {
      size += Math.abs(values.hi[p]);
    }
    return size;
  }
}
