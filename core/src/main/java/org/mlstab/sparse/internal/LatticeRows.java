package org.mlstab.sparse.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;

/** E + iη − H for a tight-binding Hamiltonian with a quasi-periodic potential. */
public final class LatticeRows extends StencilRows {
  private static final double[] FREQUENCIES = {Math.sqrt(2), Math.sqrt(3), Math.sqrt(5)};

  private final String energy;
  private final String eta;

  /** Takes the points along each axis, the energy and its broadening. */
  public LatticeRows(int dimensions, int side, String energy, String eta) {
    super(dimensions, side);
    DecimalParameters.decimal("energy", energy);
    DecimalParameters.decimal("eta", eta);
    this.energy = energy;
    this.eta = eta;
  }

  @Override
  public boolean isComplex() {
    return !DecimalParameters.isZero(eta);
  }

  @Override
  public Optional<IntPredicate> sourceRows() {
    int source = grid.source();
    return Optional.of(row -> row == source);
  }

  @Override
  <T> Weights<T> weights(Field<T> field) {
    T shift = finite(field, field.complex(field.parse(energy), field.parse(eta)));
    return new Weights<>() {
      @Override
      public T middle(int[] point) {
        double phase = 0;
        for (int axis = 0; axis < point.length; axis++) {
          phase += point[axis] * FREQUENCIES[axis];
        }
        return field.subtract(shift, field.fromDouble(StrictMath.cos(2 * Math.PI * phase)));
      }

      @Override
      public T neighbour(int[] point, int axis, int step) {
        return field.one();
      }
    };
  }
}
