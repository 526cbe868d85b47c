package org.mlstab.krylov.internal.driver;

import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.residual.Residual;

/** Judges a checked residual: against the target, with rows scaled, and against round-off. */
public final class ConvergenceTest {
  /** How far the scaled residual may exceed the tolerance; less for a tolerance above 1e-6. */
  private static final double MOST_EXCESS = 100;

  private static final double LEAST_EXCESS = 10;

  /** A residual within so many roundings of its terms cannot be relied on to fall further. */
  private static final double ROUNDINGS = 2;

  private final Magnitude bNorm;
  private final Magnitude target;
  private final Magnitude tolerance;
  private final Magnitude roundoff;
  private final boolean scaledRows;

  public ConvergenceTest(Goal goal, Magnitude bNorm, Magnitude roundoff) {
    this.bNorm = bNorm;
    target = goal.target(bNorm);
    tolerance = bNorm.isZero() ? Magnitude.ONE : target.dividedBy(bNorm);
    this.roundoff = roundoff;
    scaledRows = goal.scaledRows() && tolerance.isBelow(Magnitude.ONE);
  }

  /** Returns the largest ‖b − A·x‖ that counts as converged. */
  public Magnitude target() {
    return target;
  }

  /** Returns whether the plain test holds, which is what {@code converged} promises. */
  public boolean isMet(Residual residual) {
    return residual.norm().isAtMost(target);
  }

  /** Returns whether there is no reason to go on. */
  public boolean isSatisfied(Residual residual) {
    return isMet(residual) && !(isFarOffWhenScaled(residual) && canImproveScaled(residual));
  }

  /** Returns whether rows in large units hide a residual far above the tolerance in the others. */
  public boolean isFarOffWhenScaled(Residual residual) {
    double excess = 1 / Math.cbrt(tolerance.toDouble());
    Magnitude allowed = tolerance.times(Math.max(LEAST_EXCESS, Math.min(MOST_EXCESS, excess)));
    return residual.backwardError() != null && allowed.isBelow(residual.scaledRelative());
  }

  /** Returns whether merely rounding x could cause a residual of this norm. */
  public boolean isRoundoff(Residual residual) {
    return residual.norm().isAtMost(floor(residual).times(2 * ROUNDINGS));
  }

  /** Returns whether the solve looks at scaled rows, and they are not yet down to round-off. */
  public boolean canImproveScaled(Residual residual) {
    return scaledRows
        && residual.backwardError() != null
        && !residual.scaledNorm().isAtMost(scaledFloor(residual).times(ROUNDINGS));
  }

  /** Returns whether the terms of A·x exceed b by 1/√u, as they do for a nearly singular A. */
  public boolean cancelsHalfTheDigits(Residual residual) {
    return Magnitude.ONE.isBelow(residual.cancellation().times(roundoff.sqrt()));
  }

  /** Returns whether the terms of A·x dwarf b only because some rows are in large units. */
  boolean isSwampedByLargeRows(Residual residual) {
    return bNorm.times(residual.cancellation()).isBelow(residual.terms().times(roundoff.sqrt()));
  }

  /** Returns whether one rounding of terms of this size is larger than b. */
  boolean dwarfsB(Magnitude terms) {
    return bNorm.isBelow(terms.times(roundoff));
  }

  boolean looksAtScaledRows() {
    return scaledRows;
  }

  /** Returns how far rounding x can move its residual. */
  public Magnitude floor(Residual residual) {
    return roundoff.times(residual.terms());
  }

  /** Returns the scaled norm at which this residual is likely to satisfy the test. */
  Magnitude scaledAim(Residual residual) {
    Magnitude aim = tolerance.times(residual.scaledRight());
    if (!isMet(residual)) {
      Magnitude enough = residual.scaledNorm().times(target.dividedBy(residual.norm())).times(0.5);
      aim = enough.isBelow(aim) ? enough : aim;
      aim = isRoundoff(residual) ? Magnitude.ZERO : aim;
    }
    return aim.max(scaledFloor(residual).times(1.0 / 16));
  }

  private Magnitude scaledFloor(Residual residual) {
    return roundoff.times(residual.scaledTerms());
  }
}
