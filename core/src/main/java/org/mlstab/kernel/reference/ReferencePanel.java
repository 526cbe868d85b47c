package org.mlstab.kernel.reference;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.spi.Panel;

/** A panel of objects, with one rounding per operation. Terms with a zero factor are left out. */
final class ReferencePanel<T> implements Panel {
  private static final double LN_2 = StrictMath.log(2);

  final T[] entries;

  private final Field<T> field;
  private final T zero;

  @SuppressWarnings("unchecked") // The array never leaves this package.
  ReferencePanel(Field<T> field, T zero, int size) {
    this.field = field;
    this.zero = zero;
    entries = (T[]) new Object[size];
    Arrays.fill(entries, zero);
  }

  @SuppressWarnings("unchecked") // Operands come from the same kernels.
  static <T> T[] entriesOf(Panel panel) {
    return ((ReferencePanel<T>) panel).entries;
  }

  static double log2(Magnitude size) {
    if (size.isZero() || !size.isFinite()) {
      return size.isZero() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    // A multiple of 2⁻¹⁰, so that sums of sizes are exact.
    return (double) size.exponent()
        + Math.floor(StrictMath.log(size.significand()) / LN_2 * 1024) / 1024;
  }

  @Override
  public int size() {
    return entries.length;
  }

  @Override
  public void clear(int from, int to) {
    Arrays.fill(entries, from, to, zero);
  }

  @Override
  public void copy(
      int at, int stride, Panel source, int from, int sourceStride, int rows, int columns) {
    for (int j = 0; j < columns; j++) {
      System.arraycopy(entriesOf(source), from + j * sourceStride, entries, at + j * stride, rows);
    }
  }

  @Override
  public void swap(int first, int second, int step, int count) {
    for (int i = 0; i < count * step; i += step) {
      T kept = entries[first + i];
      entries[first + i] = entries[second + i];
      entries[second + i] = kept;
    }
  }

  @Override
  public void gather(Panel source, int[] indices, int from, int count, int width) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(entriesOf(source), indices[from + i] * width, entries, i * width, width);
    }
  }

  @Override
  public void scatter(int[] indices, int from, int count, int width, Panel source, int first) {
    T[] others = entriesOf(source);
    for (int i = 0; i < count; i++) {
      System.arraycopy(others, (first + i) * width, entries, indices[from + i] * width, width);
    }
  }

  @Override
  public void extendAdd(
      int[] rows, int height, int[] columns, int from, int to, Panel source, int at) {
    T[] others = entriesOf(source);
    for (int j = from; j < to; j++) {
      for (int i = 0; i < height; i++) {
        T term = others[at + j * height + i];
        int target = rows[i] + columns[j];
        if (!isUntouched(term)) {
          entries[target] = isUntouched(entries[target]) ? term : field.add(entries[target], term);
        }
      }
    }
  }

  @Override
  public int largest(int from, int to) {
    int best = from;
    Magnitude most = Magnitude.ZERO;
    for (int i = from; i < to; i++) {
      Magnitude size = isUntouched(entries[i]) ? Magnitude.ZERO : field.magnitude(entries[i]);
      if (most.isBelow(size)) {
        most = size;
        best = i;
      }
    }
    return best;
  }

  @Override
  public double logSize(int index) {
    return log2(field.magnitude(entries[index]));
  }

  @Override
  public void divide(int from, int to, Panel divisors, int at) {
    T divisor = ReferencePanel.<T>entriesOf(divisors)[at];
    for (int i = from; i < to; i++) {
      entries[i] = isUntouched(entries[i]) ? zero : field.divide(entries[i], divisor);
    }
  }

  @Override
  public void eliminate(int at, int stride, int rows, int columns) {
    divide(at + 1, at + rows, this, at);
    int next = at + stride;
    subtractProduct(
        next + 1, stride, this, at + 1, stride, this, next, 1, stride, rows - 1, columns - 1, 1);
  }

  @Override
  public void subtractProduct(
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
    T[] lefts = entriesOf(left);
    T[] rights = entriesOf(right);
    for (int j = 0; j < n; j++) {
      for (int l = 0; l < k; l++) {
        T factor = rights[b + l * down + j * across];
        for (int i = 0; i < m && !isUntouched(factor); i++) {
          subtract(c + i + j * cStride, lefts[a + i + l * aStride], factor);
        }
      }
    }
  }

  @Override
  public void solveTriangle(
      int x,
      int step,
      int stride,
      int count,
      Panel triangle,
      int t,
      int down,
      int across,
      int order,
      boolean unit) {
    T[] factors = entriesOf(triangle);
    for (int v = 0; v < count; v++) {
      int first = x + v * stride;
      for (int i = 0; i < order; i++) {
        int at = first + i * step;
        for (int j = 0; j < i; j++) {
          subtract(at, factors[t + i * down + j * across], entries[first + j * step]);
        }
        if (!unit) {
          divide(at, at + 1, triangle, t + i * (down + across));
        }
      }
    }
  }

  @Override
  public void subtractEntries(
      int[] targets, int[] sources, Panel values, int from, int to, int width) {
    T[] factors = entriesOf(values);
    for (int p = from; p < to; p++) {
      for (int v = 0; v < width; v++) {
        subtract(targets[p] * width + v, factors[p], entries[sources[p] * width + v]);
      }
    }
  }

  private void subtract(int at, T a, T b) {
    if (!isUntouched(a) && !isUntouched(b)) {
      entries[at] = field.subtract(entries[at], field.multiply(a, b));
    }
  }

  /** Tells the zeros that pad a front without asking the field. Other zeros only cost time. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isUntouched(T value) {
    return value == zero;
  }
}
