package org.mlstab.krylov.internal.shadows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/** Draws shadow entries from the seed and the global row, and keeps the last vectors drawn. */
public final class RandomShadows<T> {
  /** Normal values are rounded to the odd multiples of 1/64 below 4, which have 8 bits. */
  private static final int LEVELS = 256;

  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final VectorSpace<T> space;
  private final List<Vector<T>> vectors = new ArrayList<>();
  private final Map<Integer, Draw> drawn = new HashMap<>();
  private double[] signs = {};
  private long signsSeed;

  public RandomShadows(VectorSpace<T> space) {
    this.space = space;
  }

  /** Returns ±1 for each local row. */
  public double[] signs(long seed) {
    if (signs.length != space.size() || signsSeed != seed) {
      signs = signs.length == space.size() ? signs : new double[space.size()];
      signsSeed = seed;
      long stream = stream(seed, -1);
      long first = space.firstRow();
      for (int i = 0; i < signs.length; i++) {
        signs[i] = (int) (bits(stream, first + i) >> 63) | 1;
      }
    }
    return signs;
  }

  /** Returns the storage of shadow s, for the caller to fill. */
  Vector<T> blank(int s) {
    while (vectors.size() <= s) {
      vectors.add(space.zeros());
    }
    drawn.remove(s);
    return vectors.get(s);
  }

  /** Returns shadow s with normal entries, or with entries ±1. */
  public Vector<T> draw(int s, boolean normal, long seed) {
    Draw draw = new Draw(normal, seed);
    if (!draw.equals(drawn.get(s))) {
      fill(blank(s), normal, stream(seed, s));
      drawn.put(s, draw);
    }
    return vectors.get(s);
  }

  private void fill(Vector<T> q, boolean normal, long stream) {
    Field<T> field = space.field();
    List<T> values =
        normal
            ? IntStream.range(0, LEVELS).mapToObj(k -> field.fromDouble(level(k))).toList()
            : List.of(field.one(), field.negate(field.one()));
    for (int i = 0; i < q.size(); i++) {
      long bits = bits(stream, space.firstRow() + i);
      T re = values.get(normal ? Normal.level((int) (bits >>> 33)) : (int) (bits >>> 63));
      boolean complex = normal && field.isComplex();
      q.set(i, complex ? field.complex(re, values.get(Normal.level((int) bits >>> 1))) : re);
    }
  }

  private static double level(int k) {
    return (2 * k + 1 - LEVELS) / 64.0;
  }

  private static long stream(long seed, int s) {
    return bits(bits(0, seed), s);
  }

  /** SplitMix64, written out because the bits must never change with the JDK. */
  private static long bits(long stream, long index) {
    long z = stream + (index + 1) * GOLDEN_GAMMA;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private record Draw(boolean normal, long seed) {}

  /** The inverse of the normal distribution function over the levels. */
  private static final class Normal {
    private static final int[] BOUNDS = bounds();

    /** Maps 31 uniform bits to a level. */
    static int level(int uniform) {
      int found = Arrays.binarySearch(BOUNDS, uniform);
      return found < 0 ? -found - 1 : found;
    }

    private static int[] bounds() {
      double[] cumulative = new double[LEVELS];
      double total = 0;
      for (int k = 0; k < LEVELS; k++) {
        double x = RandomShadows.level(k);
        total += StrictMath.exp(-x * x / 2);
        cumulative[k] = total;
      }
      int[] bounds = new int[LEVELS];
      for (int k = 0; k < LEVELS; k++) {
        bounds[k] = (int) (cumulative[k] / total * Integer.MAX_VALUE);
      }
      return bounds;
    }
  }
}
