package org.mlstab.real.dd;

import org.apache.commons.numbers.core.DD;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Forward and back substitution in double-double, multiplying by reciprocal pivots. */
final class PairTriangles implements LinearOperator<DD> {
  private final Csr pattern;
  private final int[] diagonal;
  private final Pairs factors;
  private final Pairs reciprocals;

  PairTriangles(Field<DD> field, Csr pattern, Pairs factors) {
    this.pattern = pattern;
    this.diagonal = pattern.diagonal();
    this.factors = factors;
    this.reciprocals = new Pairs(pattern.rows);
    for (int i = 0; i < pattern.rows; i++) {
      reciprocals.set(i, field.divide(DD.ONE, factors.get(diagonal[i])));
    }
  }

  @Override
  public void apply(Vector<DD> b, Vector<DD> x) {
    x.copyFrom(b);
    PairSpace.write(x, this::solve);
  }

  private void solve(Pairs x) {
    for (int i = 0; i < pattern.rows; i++) {
      subtractRow(x, i, pattern.rowStart[i], diagonal[i]);
      x.normalise(i);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      subtractRow(x, i, diagonal[i] + 1, pattern.rowStart[i + 1]);
      divideByPivot(x, i);
    }
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<DD> b, Vector<DD> x) {
    x.copyFrom(b);
    PairSpace.write(x, this::solveTransposed);
  }

  private void solveTransposed(Pairs x) {
    for (int i = 0; i < pattern.rows; i++) {
      x.normalise(i);
      divideByPivot(x, i);
      subtractColumn(x, i, diagonal[i] + 1, pattern.rowStart[i + 1]);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      x.normalise(i);
      subtractColumn(x, i, pattern.rowStart[i], diagonal[i]);
    }
  }

  private void subtractRow(Pairs x, int i, int from, int to) {
    x.negate(i);
    x.addRowProduct(i, factors, pattern.column, from, to, x);
    x.negate(i);
  }

  private void subtractColumn(Pairs x, int i, int from, int to) {
    for (int p = from; p < to; p++) {
      x.addProduct(pattern.column[p], factors.hi[p], factors.lo[p], -x.hi[i], -x.lo[i]);
    }
  }

  private void divideByPivot(Pairs x, int i) {
    x.setProduct(i, x.hi[i], x.lo[i], reciprocals.hi[i], reciprocals.lo[i]);
  }
}
