package org.mlstab.sparse.internal;

import java.util.function.IntConsumer;
import org.mlstab.algebra.Field;

/** A nearest-neighbour stencil on a grid, with zeros outside it. */
public abstract class StencilRows extends GeneratedRows {
  final Grid grid;

  StencilRows(int dimensions, int side) {
    grid = new Grid(dimensions, side, 1);
  }

  /** The stencil's weights at a point, which is given by its coordinates. */
  interface Weights<T> {
    T middle(int[] point);

    /** Returns the weight of the neighbour at a step of −1 or 1 along an axis. */
    T neighbour(int[] point, int axis, int step);
  }

  private record Constant<T>(T lower, T centre, T upper) implements Weights<T> {
    static <T> Constant<T> of(Field<T> field, T lower, T centre, T upper) {
      return new Constant<>(finite(field, lower), finite(field, centre), finite(field, upper));
    }

    @Override
    public T middle(int[] point) {
      return centre;
    }

    @Override
    public T neighbour(int[] point, int axis, int step) {
      return step < 0 ? lower : upper;
    }
  }

  /** Returns the 7-point stencil with weights −1 − peclet, 6 and −1 + peclet. */
  public static StencilRows convectionDiffusion(int side, String peclet) {
    DecimalParameters.decimal("peclet", peclet);
    return new StencilRows(3, side) {
      @Override
      public boolean isComplex() {
        return false;
      }

      @Override
      <T> Weights<T> weights(Field<T> field) {
        T minusOne = field.negate(field.one());
        T drift = field.parse(peclet);
        return Constant.of(
            field,
            field.subtract(minusOne, drift),
            field.fromDouble(6),
            field.add(minusOne, drift));
      }
    };
  }

  /** Returns the 5-point stencil with weights −1, 4 − kh²·(1 − i·damping) and −1. */
  public static StencilRows helmholtz(int side, String kh, String damping) {
    DecimalParameters.decimal("kh", kh);
    DecimalParameters.decimal("damping", damping);
    boolean damped = !DecimalParameters.isZero(damping);
    return new StencilRows(2, side) {
      @Override
      public boolean isComplex() {
        return damped;
      }

      @Override
      <T> Weights<T> weights(Field<T> field) {
        T minusOne = field.negate(field.one());
        T wave = field.parse(kh);
        T square = field.multiply(wave, wave);
        T real = field.subtract(field.fromDouble(4), square);
        T middle =
            damped ? field.complex(real, field.multiply(square, field.parse(damping))) : real;
        return Constant.of(field, minusOne, middle, minusOne);
      }
    };
  }

  abstract <T> Weights<T> weights(Field<T> field);

  @Override
  public int order() {
    return grid.points;
  }

  @Override
  long entries(int from, int to) {
    return grid.stencilEntriesBefore(to) - grid.stencilEntriesBefore(from);
  }

  @Override
  <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink) {
    Weights<T> weights = weights(field);
    int[] point = new int[grid.dimensions];
    return row -> {
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = grid.coordinate(row, axis);
      }
      for (int axis = point.length - 1; axis >= 0; axis--) {
        if (point[axis] > 0) {
          sink.add(row - grid.stride(axis), weights.neighbour(point, axis, -1));
        }
      }
      sink.add(row, weights.middle(point));
      for (int axis = 0; axis < point.length; axis++) {
        if (point[axis] < grid.side - 1) {
          sink.add(row + grid.stride(axis), weights.neighbour(point, axis, 1));
        }
      }
    };
  }
}
