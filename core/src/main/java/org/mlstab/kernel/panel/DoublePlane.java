package org.mlstab.kernel.panel;

import static org.mlstab.kernel.Fma.fma;

import java.util.Arrays;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.spi.Panel;

/** A panel in a {@code double[]}. */
final class DoublePlane extends Plane<double[]> {
  private static final DoubleTiles SCALAR = new DoubleTiles();

  static final SimdWarmUp<Tiles<double[]>> SIMD =
      new SimdWarmUp<>(
          SCALAR,
          () -> Simd.load(DoubleTiles.class, "SimdDoubleTiles").map(tiles -> tiles),
          () -> Tiles.drills(double[]::new));

  private final double[] entries;
  private final int size;
  private final boolean simd;

  DoublePlane(double[] entries, int size, boolean simd) {
    this.entries = entries;
    this.size = size;
    this.simd = simd;
  }

  @Override
  double get(int index) {
    return entries[index];
  }

  @Override
  void set(int index, double value) {
    entries[index] = value;
  }

  @Override
  double[] array() {
    return entries;
  }

  @Override
  Tiles<double[]> tiles(int m, long multiplyAdds) {
    return simd && m >= Tiles.LEAST_SIMD_ROWS ? SIMD.kernels(multiplyAdds) : SCALAR;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void clear(int from, int to) {
    Arrays.fill(entries, from, to, 0);
  }

  @Override
  public void copy(
      int at, int stride, Panel source, int from, int sourceStride, int rows, int columns) {
    double[] others = ((DoublePlane) source).entries;
    if (stride == rows && sourceStride == rows) {
      System.arraycopy(others, from, entries, at, rows * columns);
      return;
    }
    for (int j = 0; j < columns; j++) {
      System.arraycopy(others, from + j * sourceStride, entries, at + j * stride, rows);
    }
  }

  @Override
  public void swap(int first, int second, int step, int count) {
    double[] x = entries;
    for (int i = 0; i < count; i++) {
      double kept = x[first + i * step];
      x[first + i * step] = x[second + i * step];
      x[second + i * step] = kept;
    }
  }

  @Override
  public void gather(Panel source, int[] indices, int from, int count, int width) {
    double[] others = ((DoublePlane) source).entries;
    for (int i = 0; width == 1 && i < count; i++) {
      entries[i] = others[indices[from + i]];
    }
    for (int i = 0; width > 1 && i < count; i++) {
      System.arraycopy(others, indices[from + i] * width, entries, i * width, width);
    }
  }

  @Override
  public void scatter(int[] indices, int from, int count, int width, Panel source, int first) {
    double[] others = ((DoublePlane) source).entries;
    for (int i = 0; width == 1 && i < count; i++) {
      entries[indices[from + i]] = others[first + i];
    }
    for (int i = 0; width > 1 && i < count; i++) {
      System.arraycopy(others, (first + i) * width, entries, indices[from + i] * width, width);
    }
  }

  @Override
  public void extendAdd(
      int[] rows, int height, int[] columns, int from, int to, Panel source, int at) {
    double[] x = entries;
    double[] others = ((DoublePlane) source).entries;
    int j = from;
    for (; j + 1 < to; j += 2) {
      int first = columns[j];
      int second = columns[j + 1];
      int p = at + j * height;
      for (int i = 0; i < height; i++) {
        int row = rows[i];
        x[first + row] += others[p + i];
        x[second + row] += others[p + height + i];
      }
    }
    for (int i = 0; j < to && i < height; i++) {
      x[columns[j] + rows[i]] += others[at + j * height + i];
    }
  }

  @Override
  public int largest(int from, int to) {
    int best = from;
    double most = 0;
    for (int i = from; i < to; i++) {
      double entry = Math.abs(entries[i]);
      if (entry > most) {
        most = entry;
        best = i;
      }
    }
    return best;
  }

  @Override
  public void divide(int from, int to, Panel divisors, int at) {
    double[] x = entries;
    double inverse = 1 / ((DoublePlane) divisors).entries[at];
    for (int i = from; i < to; i++) {
      x[i] *= inverse;
    }
  }

  @Override
  public void eliminate(int at, int stride, int rows, int columns) {
    double[] x = entries;
    if (columns == 1) {
      divide(at + 1, at + rows, this, at);
      return;
    }
    double inverse = 1 / x[at];
    int end = columns * stride;
    for (int i = at + 1; i < at + rows; i++) {
      if (x[i] != 0) {
        double multiplier = x[i] * inverse;
        x[i] = multiplier;
        for (int j = stride; j < end; j += stride) {
          x[i + j] = fma(-multiplier, x[at + j], x[i + j]);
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
    double[] y = entries;
    double[] factors = ((DoublePlane) triangle).entries;
    double d0 = unit ? 1 : 1 / factors[t];
    double d1 = unit || order < 2 ? 1 : 1 / factors[t + down + across];
    double d2 = unit || order < 3 ? 1 : 1 / factors[t + 2 * (down + across)];
    double d3 = unit || order < 4 ? 1 : 1 / factors[t + 3 * (down + across)];
    for (int v = 0, p = x; v < count; v++, p += stride) {
      double y0 = y[p] * d0;
      y[p] = y0;
      if (order > 1) {
        double y1 = fma(factors[t + down], -y0, y[p + step]) * d1;
        y[p + step] = y1;
        if (order > 2) {
          int row = t + 2 * down;
          double y2 = fma(factors[row + across], -y1, fma(factors[row], -y0, y[p + 2 * step])) * d2;
          y[p + 2 * step] = y2;
          if (order > 3) {
            row += down;
            double y3 = fma(factors[row + across], -y1, fma(factors[row], -y0, y[p + 3 * step]));
            y[p + 3 * step] = fma(factors[row + 2 * across], -y2, y3) * d3;
          }
        }
      }
    }
  }
}
