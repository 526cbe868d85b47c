package org.mlstab.sparse.internal;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;

/**
 * curl curl E − k²εE on a Yee grid, with a lens and an absorbing layer. With forward differences D⁺
 * and backward ones D⁻, component a of curl curl E is Σ D⁻_b·(D⁺_a E_b − D⁺_b E_a) over b ≠ a.
 */
public final class MaxwellRows extends GeneratedRows {
  private static final int AXES = 3;

  private final Grid grid;
  private final WaveMedium medium;

  /** Takes the points along each axis, and the points per shortest wavelength. */
  public MaxwellRows(int side, String pointsPerWavelength) {
    grid = new Grid(AXES, side, AXES);
    medium = new WaveMedium(side, 6, 4, pointsPerWavelength);
  }

  @Override
  public int order() {
    return AXES * grid.points;
  }

  @Override
  public boolean isComplex() {
    return true;
  }

  @Override
  public Optional<IntPredicate> sourceRows() {
    int source = 2 * grid.points + grid.source();
    return Optional.of(row -> row == source);
  }

  @Override
  long entries(int from, int to) {
    long entries = 0;
    for (int row = from; row < to; row++) {
      int[] point = point(row);
      int a = row / grid.points;
      entries++;
      for (int b = 0; b < AXES; b++) {
        if (b != a) {
          int below = Math.min(point[b], 1);
          entries += below + above(point[b]) + (1 + below) * (1 + above(point[a]));
        }
      }
    }
    return entries;
  }

  @Override
  <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink) {
    return row -> {
      SortedMap<Integer, Parts> entries = new TreeMap<>();
      int[] point = point(row);
      int a = row / grid.points;
      entries.put(row, medium.mass(point));
      for (int b = 0; b < AXES; b++) {
        // D⁻_b takes the magnetic field here and one step back, where it is zero outside the grid.
        for (int back = 0; b != a && back <= Math.min(point[b], 1); back++) {
          int cell = row % grid.points - back * grid.stride(b);
          addDifference(entries, b, cell, a, point[b], back == 1);
          addDifference(entries, a, cell, b, point[b], back == 0);
        }
      }
      entries.forEach((column, value) -> sink.add(column, value.in(field)));
    };
  }

  /** Adds ±D⁺ along an axis, of one component at a cell, over the stretch at the row's position. */
  private void addDifference(
      Map<Integer, Parts> entries, int component, int cell, int axis, int position, boolean minus) {
    int coordinate = grid.coordinate(cell, axis);
    Parts factor = medium.differences(position, coordinate + 0.5);
    Parts weight = minus ? factor.negated() : factor;
    int column = component * grid.points + cell;
    entries.merge(column, weight.negated(), Parts::plus);
    if (above(coordinate) == 1) {
      entries.merge(column + grid.stride(axis), weight, Parts::plus);
    }
  }

  private int above(int coordinate) {
    return coordinate < grid.side - 1 ? 1 : 0;
  }

  private int[] point(int row) {
    return new int[] {grid.coordinate(row, 0), grid.coordinate(row, 1), grid.coordinate(row, 2)};
  }
}
