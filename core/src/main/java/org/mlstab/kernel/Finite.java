package org.mlstab.kernel;

import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/** Finds NaN and infinity in input. */
public final class Finite {
  /** The message for a matrix entry, taking its row and column. */
  public static final String BAD_ENTRY =
      "the matrix holds NaN or infinity at row %s, column %s (counting from 1)";

  private Finite() {}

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
