package org.mlstab.mpi;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;

/** Products with rows of any shape, which fetch the ghosts while the own block is multiplied. */
final class HaloProduct<T> implements LinearOperator<T> {
  private final RowBlock<T> rows;
  private final Halo<T> halo;
  private final Vector<T> perBoundaryRow;
  private final Vector<T> perGhost;

  HaloProduct(RowBlock<T> rows, Halo<T> halo) {
    this.rows = rows;
    this.halo = halo;
    perBoundaryRow = rows.own().field().space(rows.boundary().length).zeros();
    perGhost = rows.own().field().space(rows.ghosts().length).zeros();
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    Vector<T> out = y.local();
    halo.start(x);
    rows.own().apply(x.local(), out);
    rows.coupling().apply(halo.finish(), perBoundaryRow);
    Field<T> field = rows.own().field();
    int[] boundary = rows.boundary();
    for (int k = 0; k < boundary.length; k++) {
      out.set(boundary[k], field.add(out.get(boundary[k]), perBoundaryRow.get(k)));
    }
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    perBoundaryRow.gather(x.local(), rows.boundary());
    rows.coupling().applyAdjoint(perBoundaryRow, perGhost);
    halo.startAdjoint(perGhost);
    rows.own().applyAdjoint(x.local(), y.local());
    halo.finishAdjoint(y);
  }
}
