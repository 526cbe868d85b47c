package org.mlstab.kernel;

import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/** Finds NaN and infinity in input. */
public final class Finite {
  /** The message for a matrix entry, taking its row and column. */
  public static final String BAD_ENTRY =
      "the matrix holds NaN or infinity at row %s, column %s (counting from 1)";

  private Finite() {}

  /** Returns ‖v‖, refusing a vector that does not fit the space or is not finite. */
  public static <T> Magnitude checkedNorm(String name, Vector<T> v, VectorSpace<T> space) {
    if (v.size() != space.size()) {
      throw new IllegalArgumentException(
          name + " has " + Plural.of(v.size(), "entry") + ", but the system has " + space.size());
    }
    Magnitude norm = v.norm();
    if (!norm.isFinite()) {
      int index = firstOffender(v.local());
      String place =
          index < 0
              ? "on another process"
              : "at row " + (space.firstRow() + index + 1) + " (counting from 1)";
      throw new IllegalArgumentException(name + " holds NaN or infinity " + place);
    }
    return norm;
  }

  /** Returns the index of the first entry of a local vector that is not finite, or −1. */
  public static <T> int firstOffender(Vector<T> v) {
    if (v.norm().isFinite()) {
      return -1;
    }
    Field<T> field = v.space().field();
    return IntStream.range(0, v.size())
        .filter(i -> !field.isFinite(v.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
