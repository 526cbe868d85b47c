package org.mlstab.sparse.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;

/** −Δu + Re·w·grad u = 1 on the unit square, upwinded, where w is one closed vortex. */
public final class VortexRows extends StencilRows {
  private final double reynolds;

  /** Takes the points along each axis, and the Reynolds number. */
  public VortexRows(int side, String reynolds) {
    super(2, side);
    this.reynolds = DecimalParameters.decimal("re", reynolds);
  }

  @Override
  public boolean isComplex() {
    return false;
  }

  @Override
  public Optional<IntPredicate> sourceRows() {
    return Optional.of(row -> true);
  }

  @Override
  <T> Weights<T> weights(Field<T> field) {
    double intervals = grid.side + 1;
    Parts[] angles = new Parts[grid.side];
    Arrays.setAll(angles, c -> Parts.polar(1, Math.PI * ((c + 1) / intervals)));
    return new Weights<>() {
      @Override
      public T middle(int[] point) {
        return Parts.rounded(field, 4 + Math.abs(peclet(point, 0)) + Math.abs(peclet(point, 1)));
      }

      @Override
      public T neighbour(int[] point, int axis, int step) {
        return Parts.rounded(field, -1 - Math.max(-step * peclet(point, axis), 0));
      }

      /** Returns Re·w·h, with w = (sin πx·cos πy, −cos πx·sin πy). */
      private double peclet(int[] point, int axis) {
        double speed = angles[point[axis]].im() * angles[point[1 - axis]].re();
        return reynolds * (axis == 0 ? speed : -speed) / intervals;
      }
    };
  }
}
