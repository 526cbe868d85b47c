package org.mlstab.decimal;

import java.math.BigDecimal;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Forward and back substitution in limbs, multiplying by reciprocal pivots. */
final class LimbTriangles implements LinearOperator<BigDecimal> {
  private final LimbSpace space;
  private final Csr pattern;
  private final int[] diagonal;
  private final Limbs factors;
  private final Limbs reciprocals;

  LimbTriangles(LimbSpace space, Csr pattern, Limbs factors) {
    this.space = space;
    this.pattern = pattern;
    this.diagonal = pattern.diagonal();
    this.factors = factors;
    this.reciprocals = space.newLimbs(pattern.rows);
    for (int i = 0; i < pattern.rows; i++) {
      reciprocals.set(i, space.field().divide(BigDecimal.ONE, factors.get(diagonal[i])));
    }
  }

  @Override
  public void apply(Vector<BigDecimal> b, Vector<BigDecimal> x) {
    x.copyFrom(b);
    space.write(x, this::solve);
  }

  private void solve(Limbs x) {
    LimbSum sum = space.newSum();
    for (int i = 0; i < pattern.rows; i++) {
      subtractRow(sum, x, i, pattern.rowStart[i], diagonal[i]);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      subtractRow(sum, x, i, diagonal[i] + 1, pattern.rowStart[i + 1]);
      divideByPivot(sum, x, i);
    }
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<BigDecimal> b, Vector<BigDecimal> x) {
    x.copyFrom(b);
    space.write(x, this::solveTransposed);
  }

  private void solveTransposed(Limbs x) {
    LimbSum sum = space.newSum();
    for (int i = 0; i < pattern.rows; i++) {
      divideByPivot(sum, x, i);
      subtractColumn(sum, x, i, diagonal[i] + 1, pattern.rowStart[i + 1]);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      subtractColumn(sum, x, i, pattern.rowStart[i], diagonal[i]);
    }
  }

  private void subtractRow(LimbSum sum, Limbs x, int i, int from, int to) {
    sum.add(1, x, i);
    for (int p = from; p < to; p++) {
      sum.addProduct(-1, factors, p, x, pattern.column[p]);
    }
    sum.roundInto(x, i);
  }

  private void subtractColumn(LimbSum sum, Limbs x, int i, int from, int to) {
    for (int p = from; p < to; p++) {
      sum.add(1, x, pattern.column[p]);
      sum.addProduct(-1, factors, p, x, i);
      sum.roundInto(x, pattern.column[p]);
    }
  }

  private void divideByPivot(LimbSum sum, Limbs x, int i) {
    sum.addProduct(1, x, i, reciprocals, i);
    sum.roundInto(x, i);
  }
}
