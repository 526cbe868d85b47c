package org.mlstab.sparse.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;

/** −div(k grad u) = 1 by finite volumes, where k is a chequerboard of 8 blocks an axis. */
public final class DiffusionRows extends StencilRows {
  private static final long BLOCKS = 8;

  private final String contrast;

  /** Takes the cells along each axis, and k in the odd blocks; it is 1 in the others. */
  public DiffusionRows(int dimensions, int side, String contrast) {
    super(dimensions, side);
    DecimalParameters.positive("contrast", contrast);
    this.contrast = contrast;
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
    T high = finite(field, field.parse(contrast));
    T harmonicMean =
        field.multiply(field.fromDouble(2), field.divide(high, field.add(field.one(), high)));
    return new Weights<>() {
      @Override
      public T middle(int[] point) {
        T own = conductivity(point);
        T sum = field.zero();
        for (int coordinate : point) {
          sum = field.add(sum, isInterface(coordinate, -1) ? harmonicMean : own);
          sum = field.add(sum, isInterface(coordinate, 1) ? harmonicMean : own);
        }
        return finite(field, sum);
      }

      @Override
      public T neighbour(int[] point, int axis, int step) {
        return field.negate(isInterface(point[axis], step) ? harmonicMean : conductivity(point));
      }

      private T conductivity(int[] point) {
        int parity = 0;
        for (int coordinate : point) {
          parity ^= parity(coordinate);
        }
        return parity == 0 ? field.one() : high;
      }
    };
  }

  private boolean isInterface(int coordinate, int step) {
    int next = coordinate + step;
    return 0 <= next && next < grid.side && parity(next) != parity(coordinate);
  }

  private int parity(int coordinate) {
    return (int) (BLOCKS * coordinate / grid.side) & 1;
  }
}
