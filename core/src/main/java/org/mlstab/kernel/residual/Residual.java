package org.mlstab.kernel.residual;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;

/**
 * What is known of r = b − A·x for one x, alike in all processes. D divides each row by Σ|aᵢⱼ|; it
 * is the identity for an operator without entries.
 *
 * @param norm ‖r‖. It is at most the target of the check only if the exact norm is.
 * @param size ‖x‖
 * @param terms ‖|A|·|x| + |b|‖. Without entries it is an estimate, or ‖b‖ if none was made.
 * @param scaledNorm ‖D·r‖, as computed
 * @param scaledRight ‖D·b‖
 * @param scaledTerms ‖D·(|A|·|x| + |b|)‖
 * @param backwardError the largest |rᵢ|/(|A|·|x| + |b|)ᵢ; null without entries
 */
public record Residual(
    Magnitude norm,
    Magnitude size,
    Magnitude terms,
    Magnitude scaledNorm,
    Magnitude scaledRight,
    Magnitude scaledTerms,
    @Nullable Magnitude backwardError) {
  /** Returns ‖D·r‖/‖D·b‖, which no choice of units for the rows can change. */
  public Magnitude scaledRelative() {
    return scaledRight.isZero() ? scaledNorm : scaledNorm.dividedBy(scaledRight);
  }

  /** Returns how much larger the terms of A·x are than b, with rows scaled: at least 1. */
  public Magnitude cancellation() {
    return scaledRight.isZero() ? Magnitude.ONE : scaledTerms.dividedBy(scaledRight);
  }

  /** Returns the residual of x = 0 with its scaled norms, all of which are ‖D·b‖. */
  public Residual withScaledNorms(Magnitude right) {
    return new Residual(norm, size, terms, right, right, right, backwardError);
  }

  Residual withNorm(Magnitude other) {
    return new Residual(other, size, terms, scaledNorm, scaledRight, scaledTerms, backwardError);
  }
}
