package org.mlstab.kernel.panel;

import org.mlstab.kernel.spi.Panel;

/** A real panel in one primitive array, of type A. */
public abstract sealed class Plane<A> implements Panel permits FloatPlane, DoublePlane {
  /** Returns a view of an array, to load from or store to. */
  public static Plane<float[]> of(float[] entries) {
    return new FloatPlane(entries, entries.length, false);
  }

  /** Returns a view of an array, to load from or store to. */
  public static Plane<double[]> of(double[] entries) {
    return new DoublePlane(entries, entries.length, false);
  }

  /** Returns log₂ of a size, linear between powers of two and cut to a multiple of 2⁻¹⁰. */
  static double log2(double size) {
    if (size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE) {
      return (double) (Double.doubleToRawLongBits(size) >> 42) * 0x1p-10 - Double.MAX_EXPONENT;
    }
    if (size > 0 && size < 1) {
      return log2(size * 0x1p64) - 64;
    }
    return size == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  abstract double get(int index);

  abstract void set(int index, double value);

  abstract A array();

  /** Returns the kernels for a product with m rows and this many multiply-adds. */
  abstract Tiles<A> tiles(int m, long multiplyAdds);

  @Override
  public final double logSize(int index) {
    return log2(Math.abs(get(index)));
  }

  @Override
  public final void subtractProduct(
      int c,
      int cStride,
      Panel left,
      int a,
      int aStride,
      Panel right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k) {
    addProduct(-1, c, cStride, left, a, aStride, right, b, down, across, m, n, k);
  }

  @Override
  public final void subtractEntries(
      int[] targets, int[] sources, Panel values, int from, int to, int width) {
    addEntries(-1, targets, this, sources, (Plane<?>) values, from, to, width);
  }

  /** Sets group targets[p] += sign·values[p]·(group sources[p] of x). */
  final void addEntries(
      int sign,
      int[] targets,
      Plane<?> x,
      int[] sources,
      Plane<?> values,
      int from,
      int to,
      int width) {
    for (int v = 0; v < width; v++) {
      for (int p = from; p < to; p++) {
        int at = targets[p] * width + v;
        set(at, get(at) + sign * values.get(p) * x.get(sources[p] * width + v));
      }
    }
  }

  /** Sets C += sign·A·B. */
  @SuppressWarnings("unchecked") // Operands come from the same kernels.
  final void addProduct(
      int sign,
      int c,
      int cStride,
      Panel left,
      int a,
      int aStride,
      Panel right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k) {
    A lefts = ((Plane<A>) left).array();
    A rights = ((Plane<A>) right).array();
    tiles(m, (long) m * n * k)
        .multiply(sign, array(), c, cStride, lefts, a, aStride, rights, b, down, across, m, n, k);
  }
}
