package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.mlstab.algebra.Field;

/** A constant nearest-neighbour stencil on a square or cubic grid with Dirichlet boundaries. */
public abstract class StencilRows extends GeneratedRows {
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private final int side;
  private final int[] strides;
  private final int order;

  private StencilRows(int side, int dimensions) {
    int largest = (int) Math.pow(Integer.MAX_VALUE, 1.0 / dimensions);
    checkArgument(1 <= side && side <= largest, "m must be from 1 to %s, but is %s", largest, side);
    this.side = side;
    strides = new int[dimensions];
    int stride = 1;
    for (int axis = 0; axis < dimensions; axis++) {
      strides[axis] = stride;
      stride *= side;
    }
    order = stride;
  }

  /** Returns the 7-point stencil with weights −1 − peclet, 6 and −1 + peclet. */
  public static StencilRows convectionDiffusion(int side, String peclet) {
    checkDecimal("peclet", peclet);
    return new StencilRows(side, 3) {
      @Override
      public boolean isComplex() {
        return false;
      }

      @Override
      <T> Weights<T> weights(Field<T> field) {
        T minusOne = field.negate(field.one());
        T drift = field.parse(peclet);
        return new Weights<>(
            field.subtract(minusOne, drift), field.fromDouble(6), field.add(minusOne, drift));
      }
    };
  }

  /** Returns the 5-point stencil with weights −1, 4 − kh²·(1 − i·damping) and −1. */
  public static StencilRows helmholtz(int side, String kh, String damping) {
    checkDecimal("kh", kh);
    checkDecimal("damping", damping);
    boolean damped = !damping.matches("[-+0.]*([eE].*)?");
    return new StencilRows(side, 2) {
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
        return new Weights<>(minusOne, middle, minusOne);
      }
    };
  }

  private static void checkDecimal(String name, String text) {
    checkArgument(text.matches(DECIMAL), "%s must be a decimal, but is '%s'", name, text);
  }

  abstract <T> Weights<T> weights(Field<T> field);

  @Override
  public int order() {
    return order;
  }

  @Override
  long entriesBefore(int row) {
    long entries = row;
    for (int stride : strides) {
      // Along one axis, each period starts and ends with `stride` rows that lack one neighbour.
      int period = stride * side;
      int rest = row % period;
      long onBoundary =
          2L * (row / period) * stride
              + Math.min(rest, stride)
              + Math.max(0, rest - (period - stride));
      entries += 2L * row - onBoundary;
    }
    return entries;
  }

  @Override
  <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink) {
    Weights<T> weights = weights(field);
    if (!Stream.of(weights.lower, weights.middle, weights.upper).allMatch(field::isFinite)) {
      throw new ArithmeticException("an entry is too large for " + field.name());
    }
    int[] point = new int[strides.length];
    return row -> {
      for (int axis = strides.length - 1; axis >= 0; axis--) {
        point[axis] = row / strides[axis] % side;
        if (point[axis] > 0) {
          sink.add(row - strides[axis], weights.lower);
        }
      }
      sink.add(row, weights.middle);
      for (int axis = 0; axis < strides.length; axis++) {
        if (point[axis] < side - 1) {
          sink.add(row + strides[axis], weights.upper);
        }
      }
    };
  }

  record Weights<T>(T lower, T middle, T upper) {}
}
