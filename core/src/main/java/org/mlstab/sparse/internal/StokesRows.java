package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;

/**
 * Stokes flow on a staggered grid, as [K G; Gᵀ 0]. The unknowns are u on (m − 1)×m, v on m×(m − 1),
 * and p on m×m without its first, which fixes the pressure's constant.
 */
public final class StokesRows extends GeneratedRows {
  private final int side;

  /** The unknowns of one velocity component. */
  private final int faces;

  private interface Entries {
    void add(int column, int value);
  }

  /** Takes the cells along each axis. */
  public StokesRows(int side) {
    checkArgument(side >= 2, "m must be at least 2, but is %s", side);
    this.side = side;
    faces = new Grid(2, side, 3).points - side;
  }

  @Override
  public int order() {
    return 2 * faces + side * side - 1;
  }

  @Override
  public boolean isComplex() {
    return false;
  }

  @Override
  public Optional<IntPredicate> sourceRows() {
    return Optional.of(row -> faces - (side - 1) <= row && row < faces);
  }

  @Override
  long entries(int from, int to) {
    long[] count = {0};
    for (int row = from; row < to; row++) {
      write(row, (column, value) -> count[0]++);
    }
    return count[0];
  }

  @Override
  <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink) {
    return row -> write(row, (column, value) -> sink.add(column, field.fromDouble(value)));
  }

  private void write(int row, Entries entries) {
    if (row < faces) {
      momentum(row, row, side - 1, 1, entries);
    } else if (row < 2 * faces) {
      momentum(row, row - faces, side, side, entries);
    } else {
      continuity(row - 2 * faces + 1, entries);
    }
  }

  /** Writes a row of [K G], for a face of a grid this wide, between cells this far apart. */
  private void momentum(int row, int face, int width, int stride, Entries entries) {
    int x = face % width;
    int y = face / width;
    if (y > 0) {
      entries.add(row - width, -1);
    }
    if (x > 0) {
      entries.add(row - 1, -1);
    }
    entries.add(row, 4);
    if (x < width - 1) {
      entries.add(row + 1, -1);
    }
    if (face + width < faces) {
      entries.add(row + width, -1);
    }
    int cell = y * side + x;
    if (cell > 0) {
      entries.add(2 * faces + cell - 1, -1);
    }
    entries.add(2 * faces + cell + stride - 1, 1);
  }

  private void continuity(int cell, Entries entries) {
    int x = cell % side;
    int y = cell / side;
    if (x > 0) {
      entries.add(cell - y - 1, 1);
    }
    if (x < side - 1) {
      entries.add(cell - y, -1);
    }
    if (y > 0) {
      entries.add(faces + cell - side, 1);
    }
    if (y < side - 1) {
      entries.add(faces + cell, -1);
    }
  }
}
