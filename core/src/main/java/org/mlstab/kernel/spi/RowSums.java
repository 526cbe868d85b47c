package org.mlstab.kernel.spi;

import org.mlstab.algebra.Magnitude;

/**
 * What the rows of a residual add up to. Row i brings |rᵢ|, |bᵢ|, its terms |bᵢ| + Σ|aᵢⱼ·xⱼ| and
 * its size Σ|aᵢⱼ|. A scaled norm is taken with each row divided by its size. Not thread-safe.
 */
public final class RowSums {
  /** Between these, no square or quotient of squares leaves the range of a double. */
  private static final double LEAST = 1e-60;

  private static final double MOST = 1e60;

  private double terms;
  private double scaledResidual;
  private double scaledRight;
  private double scaledTerms;
  private double backwardError;

  private Magnitude wideTerms = Magnitude.ZERO;
  private Magnitude wideScaledResidual = Magnitude.ZERO;
  private Magnitude wideScaledRight = Magnitude.ZERO;
  private Magnitude wideScaledTerms = Magnitude.ZERO;
  private Magnitude wideBackwardError = Magnitude.ZERO;

  /** Adds a row. */
  public void add(double r, double b, double rowTerms, double size) {
    if (rowTerms >= LEAST && rowTerms <= MOST && size >= LEAST && size <= MOST) {
      double weight = 1 / (size * size);
      terms += rowTerms * rowTerms;
      scaledResidual += r * r * weight;
      scaledRight += b * b * weight;
      scaledTerms += rowTerms * rowTerms * weight;
      if (r > backwardError * rowTerms) {
        backwardError = r / rowTerms;
      }
    } else if (rowTerms != 0) {
      add(Magnitude.of(r), Magnitude.of(b), Magnitude.of(rowTerms), Magnitude.of(size));
    }
  }

  /** Adds a row of any range. An empty row has no part in the scaled norms. */
  public void add(Magnitude r, Magnitude b, Magnitude rowTerms, Magnitude size) {
    if (rowTerms.isZero()) {
      return;
    }
    wideTerms = wideTerms.plus(square(rowTerms));
    wideBackwardError = wideBackwardError.max(r.dividedBy(rowTerms));
    if (!size.isZero()) {
      wideScaledResidual = wideScaledResidual.plus(square(r.dividedBy(size)));
      wideScaledRight = wideScaledRight.plus(square(b.dividedBy(size)));
      wideScaledTerms = wideScaledTerms.plus(square(rowTerms.dividedBy(size)));
    }
  }

  /** Adds the rows of another. */
  public void add(RowSums other) {
    wideTerms = wideTerms.plus(square(other.terms()));
    wideScaledResidual = wideScaledResidual.plus(square(other.scaledResidual()));
    wideScaledRight = wideScaledRight.plus(square(other.scaledRight()));
    wideScaledTerms = wideScaledTerms.plus(square(other.scaledTerms()));
    wideBackwardError = wideBackwardError.max(other.backwardError());
  }

  /** Returns the norm of the terms. */
  public Magnitude terms() {
    return root(terms, wideTerms);
  }

  /** Returns the scaled norm of r. */
  public Magnitude scaledResidual() {
    return root(scaledResidual, wideScaledResidual);
  }

  /** Returns the scaled norm of b. */
  public Magnitude scaledRight() {
    return root(scaledRight, wideScaledRight);
  }

  /** Returns the scaled norm of the terms. */
  public Magnitude scaledTerms() {
    return root(scaledTerms, wideScaledTerms);
  }

  /** Returns the largest quotient of a row's residual and its terms. */
  public Magnitude backwardError() {
    return wideBackwardError.max(Magnitude.of(backwardError));
  }

  private static Magnitude root(double squares, Magnitude wideSquares) {
    return wideSquares.plus(Magnitude.of(squares)).sqrt();
  }

  private static Magnitude square(Magnitude size) {
    return size.times(size);
  }
}
