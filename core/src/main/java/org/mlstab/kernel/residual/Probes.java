package org.mlstab.kernel.residual;

import java.util.List;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/** Vectors without structure, which depend on the global row alone and draw no random numbers. */
public final class Probes {
  private static final int LEVEL_BITS = 7;
  private static final int LEVELS = 1 << LEVEL_BITS;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Probes() {}

  /**
   * Multiplies each entry by its own factor in (−2, 2). Then A·v has about the size of |A|·|v|,
   * since its terms no longer cancel.
   *
   * @param variant selects the factors
   */
  public static <T> void scramble(Vector<T> v, int variant) {
    Field<T> field = v.space().field();
    List<T> factors =
        IntStream.range(0, LEVELS)
            .mapToObj(k -> field.fromDouble((4 * k + 2.0) / LEVELS - 2))
            .toList();
    long first = v.space().firstRow() + 1;
    for (int i = 0; i < v.size(); i++) {
      long mixed = (first + i) * GOLDEN_RATIO * (2 * variant + 1);
      mixed = (mixed ^ (mixed >>> 29)) * GOLDEN_RATIO;
      v.set(i, field.multiply(factors.get((int) (mixed >>> (Long.SIZE - LEVEL_BITS))), v.get(i)));
    }
  }

  /** Returns a scrambled copy. */
  public static <T> Vector<T> scrambled(Vector<T> v, int variant) {
    Vector<T> copy = v.copy();
    scramble(copy, variant);
    return copy;
  }
}
