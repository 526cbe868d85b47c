package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

/** A line, square or cube of points, numbered with the first axis running fastest. */
final class Grid {
  final int side;
  final int dimensions;
  final int points;
  private final int[] strides;

  /** Checks that every unknown can have an int as its index. */
  Grid(int dimensions, int side, int unknownsPerPoint) {
    checkArgument(
        1 <= dimensions && dimensions <= 3, "dims must be 1, 2 or 3, but is %s", dimensions);
    int largest = (int) Math.pow((Integer.MAX_VALUE - 8.0) / unknownsPerPoint, 1.0 / dimensions);
    checkArgument(1 <= side && side <= largest, "m must be from 1 to %s, but is %s", largest, side);
    this.side = side;
    this.dimensions = dimensions;
    strides = new int[dimensions];
    int stride = 1;
    for (int axis = 0; axis < dimensions; axis++) {
      strides[axis] = stride;
      stride *= side;
    }
    points = stride;
  }

  int stride(int axis) {
    return strides[axis];
  }

  int coordinate(int point, int axis) {
    return point / strides[axis] % side;
  }

  /** Returns where a point source lies: in the middle, but at 0.3 of the second axis. */
  int source() {
    int point = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      point += strides[axis] * (axis == 1 ? 3 * side / 10 : side / 2);
    }
    return point;
  }

  /** Returns the entries of a nearest-neighbour stencil in the rows before this one. */
  long stencilEntriesBefore(int row) {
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
}
