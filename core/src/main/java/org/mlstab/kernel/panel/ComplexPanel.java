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
    if (order == SMALL_ORDER && unit) {
      solveUnit(x, step, stride, count, factors, t, down, across);
      return;
    }
    for (int v = 0, first = x; v < count; v++, first += stride) {
      for (int i = 0; i < order; i++) {
        int at = first + i * step;
        double yRe = re.get(at);
        double yIm = im.get(at);
        int p = t + i * down;
        for (int known = first; known != at; known += step, p += across) {
          double tRe = factors.re.get(p);
          double tIm = factors.im.get(p);
          double xRe = re.get(known);
          double xIm = im.get(known);
          yRe = fma(tIm, xIm, fma(-tRe, xRe, yRe));
          yIm = fma(-tIm, xRe, fma(-tRe, xIm, yIm));
        }
        double dRe = unit ? 1 : factors.re.get(p);
        double dIm = unit ? 0 : factors.im.get(p);
        double scale = unit ? 1 : 1 / fma(dRe, dRe, dIm * dIm);
        re.set(at, fma(yRe, dRe, yIm * dIm) * scale);
        im.set(at, fma(yIm, dRe, -yRe * dIm) * scale);
      }
    }
  }

  /** The common case of a factorisation, with the triangle and each vector in registers. */
  private void solveUnit(
      int x, int step, int stride, int count, ComplexPanel f, int t, int down, int across) {
    double l10Re = f.re.get(t + down);
    double l10Im = f.im.get(t + down);
    double l20Re = f.re.get(t + 2 * down);
    double l20Im = f.im.get(t + 2 * down);
    double l21Re = f.re.get(t + 2 * down + across);
    double l21Im = f.im.get(t + 2 * down + across);
    double l30Re = f.re.get(t + 3 * down);
    double l30Im = f.im.get(t + 3 * down);
    double l31Re = f.re.get(t + 3 * down + across);
    double l31Im = f.im.get(t + 3 * down + across);
    double l32Re = f.re.get(t + 3 * down + 2 * across);
    double l32Im = f.im.get(t + 3 * down + 2 * across);
    for (int v = 0, p = x; v < count; v++, p += stride) {
      double y0Re = re.get(p);
      double y0Im = im.get(p);
      double y1Re = re.get(p + step);
      double y1Im = im.get(p + step);
      double y2Re = re.get(p + 2 * step);
      double y2Im = im.get(p + 2 * step);
      double y3Re = re.get(p + 3 * step);
      double y3Im = im.get(p + 3 * step);
      y1Re = fma(l10Im, y0Im, fma(-l10Re, y0Re, y1Re));
      y1Im = fma(-l10Im, y0Re, fma(-l10Re, y0Im, y1Im));
      y2Re = fma(l20Im, y0Im, fma(-l20Re, y0Re, y2Re));
      y2Im = fma(-l20Im, y0Re, fma(-l20Re, y0Im, y2Im));
      y2Re = fma(l21Im, y1Im, fma(-l21Re, y1Re, y2Re));
      y2Im = fma(-l21Im, y1Re, fma(-l21Re, y1Im, y2Im));
      y3Re = fma(l30Im, y0Im, fma(-l30Re, y0Re, y3Re));
      y3Im = fma(-l30Im, y0Re, fma(-l30Re, y0Im, y3Im));
      y3Re = fma(l31Im, y1Im, fma(-l31Re, y1Re, y3Re));
      y3Im = fma(-l31Im, y1Re, fma(-l31Re, y1Im, y3Im));
      y3Re = fma(l32Im, y2Im, fma(-l32Re, y2Re, y3Re));
      y3Im = fma(-l32Im, y2Re, fma(-l32Re, y2Im, y3Im));
      re.set(p + step, y1Re);
      im.set(p + step, y1Im);
      re.set(p + 2 * step, y2Re);
      im.set(p + 2 * step, y2Im);
      re.set(p + 3 * step, y3Re);
      im.set(p + 3 * step, y3Im);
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
