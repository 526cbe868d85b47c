package org.mlstab.complex.floats;

import static org.mlstab.kernel.Fma.fma;

import org.apache.commons.numbers.complex.Complex;

/** Complex numbers as two arrays of floats, of equal length. */
public final class FloatParts {
  /** The real parts. */
  public final float[] re;

  /** The imaginary parts. */
  public final float[] im;

  /** Creates zeros. */
  public FloatParts(int length) {
    re = new float[length];
    im = new float[length];
  }

  Complex get(int i) {
    return Complex.ofCartesian(re[i], im[i]);
  }

  /** Rounds both parts into entry i. */
  void set(int i, double real, double imaginary) {
    re[i] = (float) real;
    im[i] = (float) imaginary;
  }

  /** Sets entry i = a/b. In double, the square of a float needs no scaling. */
  void setQuotient(int i, double aRe, double aIm, double bRe, double bIm) {
    double scale = 1 / (bRe * bRe + bIm * bIm);
    set(i, (aRe * bRe + aIm * bIm) * scale, (aIm * bRe - aRe * bIm) * scale);
  }

  /** Adds a·b to entry i, rounding as the SIMD kernels do. */
  void addProduct(int i, float aRe, float aIm, float bRe, float bIm) {
    re[i] = fma(-aIm, bIm, fma(aRe, bRe, re[i]));
    im[i] = fma(aIm, bRe, fma(aRe, bIm, im[i]));
  }
}
