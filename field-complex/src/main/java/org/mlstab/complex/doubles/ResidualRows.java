package org.mlstab.complex.doubles;

import static org.mlstab.kernel.Compensated.errorOfAddingProduct;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.RowSums;

/** Ogita, Rump and Oishi's Dot2 for both parts of each row, with the sums that bound its error. */
record ResidualRows(Csr pattern, Parts values) implements ResidualKernels.Rows<Complex> {
  @Override
  public void residual(
      Vector<Complex> b, Vector<Complex> x, Vector<Complex> r, int from, int to, RowSums sums) {
    Parts right = ComplexSpace.read(b);
    Parts in = ComplexSpace.read(x);
    Parts out = ComplexSpace.read(r);
    for (int i = from; i < to; i++) {
      row(i, right, in, out, sums);
    }
  }

  private void row(int i, Parts b, Parts x, Parts r, RowSums sums) {
    double re = b.re[i];
    double im = b.im[i];
    double errorRe = 0;
    double errorIm = 0;
    double right = modulus(re, im);
    double terms = right;
    double size = 0;
    for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      double aRe = values.re[p];
      double aIm = values.im[p];
      double xRe = -x.re[pattern.column[p]];
      double xIm = -x.im[pattern.column[p]];
      double partRe = re + aRe * xRe;
      double partIm = im + aRe * xIm;
      errorRe += errorOfAddingProduct(re, aRe, xRe) + errorOfAddingProduct(partRe, aIm, -xIm);
      errorIm += errorOfAddingProduct(im, aRe, xIm) + errorOfAddingProduct(partIm, aIm, xRe);
      re = partRe + aIm * -xIm;
      im = partIm + aIm * xRe;
      double entry = modulus(aRe, aIm);
      terms += entry * modulus(xRe, xIm);
      size += entry;
    }
    r.re[i] = re + errorRe;
    r.im[i] = im + errorIm;
    sums.add(modulus(r.re[i], r.im[i]), right, terms, size);
  }

  @Override
  public double size(int row) {
    double size = 0;
    for (int p = pattern.rowStart[row]; p < pattern.rowStart[row + 1]; p++) {
      size += modulus(values.re[p], values.im[p]);
    }
    return size;
  }

  /** As {@link Math#hypot}, which is several times slower. */
  private static double modulus(double re, double im) {
    if (im == 0) {
      return Math.abs(re);
    }
    double square = re * re + im * im;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
  }
}
