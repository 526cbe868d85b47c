package org.mlstab.kernel.panel;

import static org.mlstab.kernel.Fma.fma;

import org.mlstab.kernel.spi.Panel;

/** A complex panel as two planes. What is not a product is computed in double, and then stored. */
record ComplexPanel(Plane<?> re, Plane<?> im) implements Panel {
  @Override
  public int size() {
    return re.size();
  }

  @Override
  public void clear(int from, int to) {
    re.clear(from, to);
    im.clear(from, to);
  }

  @Override
  public void copy(
      int at, int stride, Panel source, int from, int sourceStride, int rows, int columns) {
    re.copy(at, stride, ((ComplexPanel) source).re, from, sourceStride, rows, columns);
    im.copy(at, stride, ((ComplexPanel) source).im, from, sourceStride, rows, columns);
  }

  @Override
  public void swap(int first, int second, int step, int count) {
    re.swap(first, second, step, count);
    im.swap(first, second, step, count);
  }

  @Override
  public void gather(Panel source, int[] indices, int from, int count, int width) {
    re.gather(((ComplexPanel) source).re, indices, from, count, width);
    im.gather(((ComplexPanel) source).im, indices, from, count, width);
  }

  @Override
  public void scatter(int[] indices, int from, int count, int width, Panel source, int first) {
    re.scatter(indices, from, count, width, ((ComplexPanel) source).re, first);
    im.scatter(indices, from, count, width, ((ComplexPanel) source).im, first);
  }

  @Override
  public void extendAdd(
      int[] rows, int height, int[] columns, int from, int to, Panel source, int at) {
    re.extendAdd(rows, height, columns, from, to, ((ComplexPanel) source).re, at);
    im.extendAdd(rows, height, columns, from, to, ((ComplexPanel) source).im, at);
  }

  @Override
  public int largest(int from, int to) {
    int best = from;
    double most = 0;
    for (int i = from; i < to; i++) {
      double entry = Math.abs(re.get(i)) + Math.abs(im.get(i));
      if (entry > most) {
        most = entry;
        best = i;
      }
    }
    return best;
  }

  @Override
  public double logSize(int index) {
    return Plane.log2(Math.abs(re.get(index)) + Math.abs(im.get(index)));
  }

  @Override
  public void divide(int from, int to, Panel divisors, int at) {
    // Pivots of a scaled matrix are far from the ends of double's range, so |d|² is safe.
    double dRe = ((ComplexPanel) divisors).re.get(at);
    double dIm = ((ComplexPanel) divisors).im.get(at);
    double scale = 1 / fma(dRe, dRe, dIm * dIm);
    double wRe = dRe * scale;
    double wIm = -dIm * scale;
    for (int i = from; i < to; i++) {
      double xRe = re.get(i);
      double xIm = im.get(i);
      re.set(i, fma(xRe, wRe, -xIm * wIm));
      im.set(i, fma(xRe, wIm, xIm * wRe));
    }
  }

  @Override
  public void eliminate(int at, int stride, int rows, int columns) {
    divide(at + 1, at + rows, this, at);
    for (int j = 1, top = at + stride; j < columns; j++, top += stride) {
      double uRe = re.get(top);
      double uIm = im.get(top);
      for (int i = uRe == 0 && uIm == 0 ? rows : 1; i < rows; i++) {
        double lRe = re.get(at + i);
        double lIm = im.get(at + i);
        re.set(top + i, fma(lIm, uIm, fma(-lRe, uRe, re.get(top + i))));
        im.set(top + i, fma(-lIm, uRe, fma(-lRe, uIm, im.get(top + i))));
      }
    }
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
    ComplexPanel x = (ComplexPanel) left;
    ComplexPanel y = (ComplexPanel) right;
    re.addProduct(-1, c, cStride, x.re, a, aStride, y.re, b, down, across, m, n, k);
    im.addProduct(-1, c, cStride, x.re, a, aStride, y.im, b, down, across, m, n, k);
    re.addProduct(1, c, cStride, x.im, a, aStride, y.im, b, down, across, m, n, k);
    im.addProduct(-1, c, cStride, x.im, a, aStride, y.re, b, down, across, m, n, k);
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
    ComplexPanel factors = (ComplexPanel) triangle;
    for (int j = 0; j < order; j++) {
      int known = x + j * step;
      for (int v = 0; !unit && v < count; v++) {
        divide(known + v * stride, known + v * stride + 1, triangle, t + j * (down + across));
      }
      for (int i = j + 1; i < order; i++) {
        double tRe = factors.re.get(t + i * down + j * across);
        double tIm = factors.im.get(t + i * down + j * across);
        int ahead = (i - j) * step;
        for (int v = 0, p = known; v < count; v++, p += stride) {
          double xRe = re.get(p);
          double xIm = im.get(p);
          re.set(p + ahead, fma(tIm, xIm, fma(-tRe, xRe, re.get(p + ahead))));
          im.set(p + ahead, fma(-tIm, xRe, fma(-tRe, xIm, im.get(p + ahead))));
        }
      }
    }
  }

  @Override
  public void subtractEntries(
      int[] targets, int[] sources, Panel values, int from, int to, int width) {
    ComplexPanel factors = (ComplexPanel) values;
    re.addEntries(-1, targets, re, sources, factors.re, from, to, width);
    re.addEntries(1, targets, im, sources, factors.im, from, to, width);
    im.addEntries(-1, targets, im, sources, factors.re, from, to, width);
    im.addEntries(-1, targets, re, sources, factors.im, from, to, width);
  }
}
