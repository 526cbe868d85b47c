package org.mlstab.kernel.residual;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/** Vectors without structure, which depend on the global row alone and draw no random numbers. */
public final class Probes {
  /** The factors repeat after a prime number of rows, which no grid is likely to share. */
  private static final int PERIOD = 1021;

  private static final int LEVEL_BITS = 7;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Probes() {}

  /**
   * Sets out to v, with each entry multiplied by its own factor in (−2, 2). Then A·out has about
   * the size of |A|·|v|, since its terms no longer cancel.
   *
   * @param variant selects the factors
   * @param out another vector than v
   */
  public static <T> void scramble(Vector<T> v, int variant, Vector<T> out) {
    Field<T> field = out.space().field();
    long first = out.space().firstRow();
    Vector<T> period =
        field
            .space(Math.min(PERIOD, out.size()))
            .vector(i -> field.fromDouble(factor((first + i) % PERIOD, variant)));
    for (int at = 0; at < out.size(); at += PERIOD) {
      out.local().copyRange(at, period, 0, Math.min(PERIOD, out.size() - at));
    }
    out.setProducts(out, v);
  }

  /** Returns a scrambled copy. */
  public static <T> Vector<T> scrambled(Vector<T> v, int variant) {
    Vector<T> out = v.space().zeros();
    scramble(v, variant, out);
    return out;
  }

  private static double factor(long row, int variant) {
    long mixed = (row + 1) * GOLDEN_RATIO * (2L * variant + 1);
    mixed = (mixed ^ (mixed >>> 29)) * GOLDEN_RATIO;
    return (4 * (mixed >>> (Long.SIZE - LEVEL_BITS)) + 2.0) / (1 << LEVEL_BITS) - 2;
  }
}
