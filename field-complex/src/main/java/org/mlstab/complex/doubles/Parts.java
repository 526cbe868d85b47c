package org.mlstab.complex.doubles;

import static org.mlstab.kernel.Fma.fma;

import org.apache.commons.numbers.complex.Complex;

/** Complex numbers as two arrays of equal length. */
public final class Parts {
  /** The real parts. */
  public final double[] re;

  /** The imaginary parts. */
  public final double[] im;

  /** Creates zeros. */
  public Parts(int length) {
    this(new double[length], new double[length]);
  }

  /** Lives in two arrays. */
  public Parts(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** Reads re₀, im₀, re₁, im₁, … */
  public void readInterleaved(double[] pairs) {
    for (int i = 0; i < re.length; i++) {
      re[i] = pairs[2 * i];
      im[i] = pairs[2 * i + 1];
    }
  }

  /** Writes re₀, im₀, re₁, im₁, … */
  public void writeInterleaved(double[] pairs) {
    for (int i = 0; i < re.length; i++) {
      pairs[2 * i] = re[i];
      pairs[2 * i + 1] = im[i];
    }
  }

  void copyRange(int at, Parts source, int from, int length) {
    System.arraycopy(source.re, from, re, at, length);
    System.arraycopy(source.im, from, im, at, length);
  }

  Complex get(int i) {
    return Complex.ofCartesian(re[i], im[i]);
  }

  void set(int i, Complex value) {
    re[i] = value.real();
    im[i] = value.imag();
  }

  /** Sets entry i = (aRe + i·aIm)/(bRe + i·bIm) by Smith's method, which squares no operand. */
  void setQuotient(int i, double aRe, double aIm, double bRe, double bIm) {
    if (Math.abs(bRe) >= Math.abs(bIm)) {
      double ratio = bIm / bRe;
      double scale = bRe + bIm * ratio;
      re[i] = (aRe + aIm * ratio) / scale;
      im[i] = (aIm - aRe * ratio) / scale;
    } else {
      double ratio = bRe / bIm;
      double scale = bRe * ratio + bIm;
      re[i] = (aRe * ratio + aIm) / scale;
      im[i] = (aIm * ratio - aRe) / scale;
    }
  }

  /** Adds (aRe + i·aIm)·(bRe + i·bIm) to entry i, rounding as the SIMD kernels do. */
  void addProduct(int i, double aRe, double aIm, double bRe, double bIm) {
    re[i] = fma(-aIm, bIm, fma(aRe, bRe, re[i]));
    im[i] = fma(aIm, bRe, fma(aRe, bIm, im[i]));
  }
}
