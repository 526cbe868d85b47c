package org.mlstab.decimal;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Sparse products in limbs. A row is rounded once; the adjoint rounds once per entry. */
record LimbProduct(LimbSpace space, Csr pattern, Limbs values)
    implements LinearOperator<BigDecimal> {
  @Override
  public void apply(Vector<BigDecimal> x, Vector<BigDecimal> y) {
    space.write(y, out -> addRows(null, 1, space.read(x), out));
  }

  @Override
  public void residual(Vector<BigDecimal> b, Vector<BigDecimal> x, Vector<BigDecimal> r) {
    space.write(r, out -> addRows(space.read(b), -1, space.read(x), out));
  }

  /** Sets y = base + sign·A·x. */
  private void addRows(@Nullable Limbs base, int sign, Limbs x, Limbs y) {
    LimbSum sum = space.newSum();
    for (int i = 0; i < pattern.rows; i++) {
      if (base != null) {
        sum.add(1, base, i);
      }
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sum.addProduct(sign, values, p, x, pattern.column[p]);
      }
      sum.roundInto(y, i);
    }
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<BigDecimal> x, Vector<BigDecimal> y) {
    y.fill(BigDecimal.ZERO);
    space.write(y, out -> addColumns(space.read(x), out));
  }

  private void addColumns(Limbs x, Limbs y) {
    LimbSum sum = space.newSum();
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        sum.add(1, y, pattern.column[p]);
        sum.addProduct(1, values, p, x, i);
        sum.roundInto(y, pattern.column[p]);
      }
    }
  }
}
