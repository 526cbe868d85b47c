package org.mlstab.sparse.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;

/** The undamped Helmholtz equation with a lens, an absorbing layer and a point source. */
public final class WaveRows extends StencilRows {
  private final WaveMedium medium;

  /** Takes the points along each axis, and the points per shortest wavelength. */
  public WaveRows(int dimensions, int side, String pointsPerWavelength) {
    super(dimensions, side);
    medium = new WaveMedium(side, 10, 2, pointsPerWavelength);
  }

  @Override
  public boolean isComplex() {
    return true;
  }

  @Override
  public Optional<IntPredicate> sourceRows() {
    int source = grid.source();
    return Optional.of(row -> row == source);
  }

  @Override
  <T> Weights<T> weights(Field<T> field) {
    return new Weights<>() {
      @Override
      public T middle(int[] point) {
        Parts sum = Parts.ZERO;
        for (int coordinate : point) {
          sum = sum.plus(coupling(coordinate, -1).plus(coupling(coordinate, 1)));
        }
        return sum.plus(medium.mass(point)).in(field);
      }

      @Override
      public T neighbour(int[] point, int axis, int step) {
        return coupling(point[axis], step).negated().in(field);
      }
    };
  }

  private Parts coupling(int coordinate, int step) {
    return medium.differences(coordinate, coordinate + 0.5 * step);
  }
}
