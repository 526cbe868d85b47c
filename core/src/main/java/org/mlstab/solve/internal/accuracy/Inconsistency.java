package org.mlstab.solve.internal.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.residual.Probes;
import org.mlstab.kernel.residual.RowScaling;

/**
 * Evidence that b is outside the range of A: a y with Aᴴ·y = 0 to working precision. Every x then
 * has ‖b − A·x‖ ≥ |⟨y, b⟩|/‖y‖, unless it is so large that its own rounding does as much harm.
 *
 * <p>A large x alone proves nothing, since a poor preconditioner makes one for consistent systems
 * too.
 *
 * @param distance |⟨y, b⟩|/‖y‖
 */
record Inconsistency<T>(Vector<T> y, Magnitude distance) {
  private static final int ROUNDS = 4;
  private static final int COLUMN_PROBES = 3;
  private static final double LEAST_GAIN = 0.1;
  private static final double ROUNDINGS = 32;
  private static final double MARGIN = 10;

  /**
   * Looks for y. If w solves the consistent system Aᴴ·w = Aᴴ·v, then v − w is a null vector.
   *
   * @param r a residual that could not be reduced, and so is rich in y
   * @param rows what gives the rows of A the size 1, if known
   */
  static <T> Optional<Inconsistency<T>> find(
      ApproximateInverse<T> a,
      Vector<T> b,
      Vector<T> r,
      Magnitude target,
      @Nullable RowScaling<T> rows) {
    Field<T> field = a.space().field();
    Magnitude u = field.unitRoundoff();
    RowScaling<T> columns = columnScaling(a, rows).orElse(null);
    Vector<T> y = r.copy();
    Magnitude before = Magnitude.of(Double.POSITIVE_INFINITY);
    for (int round = 0; columns != null && round <= ROUNDS; round++) {
      Vector<T> image = a.multiply(Estimates.normalised(y), true);
      Magnitude defect = defect(y, image, rows, columns);
      if (!defect.isAtMost(before.times(LEAST_GAIN))) {
        break;
      }
      Magnitude distance = field.magnitude(y.dot(b)).dividedBy(y.norm());
      if (proves(defect, distance, b.norm(), target, u)) {
        return Optional.of(new Inconsistency<>(y, distance));
      }
      if (round == ROUNDS || defect.isAtMost(u)) {
        break;
      }
      before = defect;
      y.subtractScaled(field.one(), a.solve(image, u.sqrt().max(u.dividedBy(defect)), true).x());
    }
    return Optional.empty();
  }

  /** Returns an x of moderate size whose residual is near the distance, if y is the only one. */
  Vector<T> leastSquares(ApproximateInverse<T> a, Vector<T> b) {
    Field<T> field = a.space().field();
    Vector<T> projected = a.space().zeros();
    projected.copyFrom(b);
    projected.subtractScaled(field.divide(y.dot(b), y.dot(y)), y);
    Magnitude enough = distance.times(1 / MARGIN);
    return projected.norm().isAtMost(enough)
        ? a.space().zeros()
        : a.solve(projected, enough.dividedBy(projected.norm()), false).x();
  }

  /** The defect δ lets an x with terms of size (distance − target)/δ reach the target. */
  private static boolean proves(
      Magnitude defect, Magnitude distance, Magnitude bNorm, Magnitude target, Magnitude u) {
    if (!target.isBelow(distance) || u.isZero()) {
      return target.isBelow(distance) && defect.isZero();
    }
    Magnitude quarter = u.sqrt().sqrt();
    boolean singular = defect.isAtMost(u.times(ROUNDINGS));
    boolean outOfReach = target.times(defect).times(MARGIN).isBelow(u.times(distance));
    // A consistent b has a distance of about δ·‖|A|·|x|‖.
    boolean aboveNoise = defect.max(u).times(bNorm).isBelow(distance.times(quarter));
    return defect.times(quarter).isAtMost(u) && (singular || outOfReach) && aboveNoise;
  }

  /** Returns ‖Aᴴ·y‖/‖y‖ for the A whose rows and columns are scaled, so that units play no part. */
  private static <T> Magnitude defect(
      Vector<T> y, Vector<T> image, @Nullable RowScaling<T> rows, RowScaling<T> columns) {
    Vector<T> scaledImage = image.copy();
    columns.apply(scaledImage);
    Vector<T> scaledY = y.copy();
    if (rows != null) {
      rows.undo(y, scaledY);
    }
    return scaledImage.norm().dividedBy(scaledY.norm());
  }

  /** Estimates the sizes of the columns of D·A by products, which every operator has. */
  private static <T> Optional<RowScaling<T>> columnScaling(
      ApproximateInverse<T> a, @Nullable RowScaling<T> rows) {
    VectorSpace<T> space = a.space();
    Vector<T> weights = rows == null ? space.ones() : rows.weights();
    List<Vector<T>> images = new ArrayList<>();
    for (int k = 0; k < COLUMN_PROBES; k++) {
      images.add(a.multiply(Probes.scrambled(weights, k), true));
    }
    return RowScaling.of(
        space,
        j ->
            images.stream()
                .map(image -> space.field().magnitude(image.get(j)))
                .reduce(Magnitude.ZERO, Magnitude::max));
  }
}
