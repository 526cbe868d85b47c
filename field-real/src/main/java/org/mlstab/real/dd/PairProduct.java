package org.mlstab.real.dd;

import org.apache.commons.numbers.core.DD;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Sparse products in double-double. */
final class PairProduct implements LinearOperator<DD> {
  private final Loops loops;
  private final Csr pattern;
  private final Pairs values;
  private final Bands bands;

  PairProduct(Loops loops, Csr pattern, Pairs values) {
    this.loops = loops;
    this.pattern = pattern;
    this.values = values;
    this.bands = loops.pack(pattern, values);
  }

  @Override
  public void apply(Vector<DD> x, Vector<DD> y) {
    PairSpace.write(y, out -> multiply(PairSpace.read(x), out));
  }

  private void multiply(Pairs x, Pairs y) {
    if (bands.looseRows.length < pattern.rows) {
      loops.multiply(bands, x, y);
      // The NaN may come from padding, where a zero met an infinity that the row does not use.
      for (int i = 0; i < pattern.rows; i++) {
        if (Double.isNaN(y.hi[i])) {
          multiplyRow(i, x, y);
        }
      }
    }
    for (int i : bands.looseRows) {
      multiplyRow(i, x, y);
    }
  }

  private void multiplyRow(int i, Pairs x, Pairs y) {
    y.set(i, DD.ZERO);
    y.addRowProduct(i, values, pattern.column, pattern.rowStart[i], pattern.rowStart[i + 1], x);
    y.normalise(i);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<DD> x, Vector<DD> y) {
    y.fill(DD.ZERO);
    PairSpace.write(y, out -> multiplyTransposed(PairSpace.read(x), out));
  }

  private void multiplyTransposed(Pairs x, Pairs y) {
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        y.addProduct(pattern.column[p], values.hi[p], values.lo[p], x.hi[i], x.lo[i]);
      }
    }
    for (int j = 0; j < pattern.columns; j++) {
      y.normalise(j);
    }
  }

  @Override
  public void residual(Vector<DD> b, Vector<DD> x, Vector<DD> r) {
    ResidualRows rows = new ResidualRows(pattern, values);
    PairSpace.write(
        r, out -> rows.residual(PairSpace.read(b), PairSpace.read(x), out, 0, pattern.rows));
  }
}
