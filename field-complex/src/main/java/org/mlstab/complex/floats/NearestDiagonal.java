package org.mlstab.complex.floats;

import static org.mlstab.kernel.Fma.fma;

/**
 * The part of a substitution that cannot use SIMD: x_i += a_i·x_(i−1). The JIT keeps the latest
 * entry in registers.
 */
final class NearestDiagonal {
  private float re;
  private float im;

  /**
   * Starts from the entry next to a range, but only under a nonzero coefficient: otherwise it may
   * not exist, or belong to a thread that has not written it yet.
   */
  NearestDiagonal(float[] v, int at, FloatParts x, int index) {
    if (v[at] != 0 || v[at + 4] != 0) {
      re = x.re[index];
      im = x.im[index];
    }
  }

  /** Finishes the four rows from i by step. */
  void finish(float[] v, int at, float[] xRe, float[] xIm, int i, int step) {
    // As at the start of a range, so that no bit depends on where threads cut.
    if (v[at] == 0 && v[at + 4] == 0) {
      re = 0;
      im = 0;
    }
    finishPair(v, at, xRe, xIm, i, step);
    finishPair(v, at + 2, xRe, xIm, i + 2 * step, step);
  }

  /** The second row skips over the first, which halves the chain from pair to pair. */
  private void finishPair(float[] v, int at, float[] xRe, float[] xIm, int i, int step) {
    float aRe = v[at];
    float aIm = v[at + 4];
    float bRe = v[at + 1];
    float bIm = v[at + 5];
    float tRe = xRe[i];
    float tIm = xIm[i];
    float skipRe = fma(bRe, aRe, -bIm * aIm);
    float skipIm = fma(bRe, aIm, bIm * aRe);
    float restRe = fma(-bIm, tIm, fma(bRe, tRe, xRe[i + step]));
    float restIm = fma(bIm, tRe, fma(bRe, tIm, xIm[i + step]));
    xRe[i] = fma(-aIm, im, fma(aRe, re, tRe));
    xIm[i] = fma(aRe, im, fma(aIm, re, tIm));
    float nextRe = fma(-skipIm, im, fma(skipRe, re, restRe));
    im = fma(skipRe, im, fma(skipIm, re, restIm));
    re = nextRe;
    xRe[i + step] = re;
    xIm[i + step] = im;
  }
}
