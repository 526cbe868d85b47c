package org.mlstab.solve.internal.accuracy;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.residual.Probes;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.accuracy.ApproximateInverse.Answer;

/** Estimates of the forward error and of the condition number, by further solves. */
public final class Estimates {
  /** A solve for the error that leaves more than this of its residual says too little. */
  private static final Magnitude LEAST_REDUCTION = Magnitude.of(0.01);

  /** In any precision, seven digits of an error are plenty. */
  private static final Magnitude TIGHTEST = Magnitude.of(1e-7);

  private static final int POWER_STEPS = 6;
  private static final int INVERSE_STEPS = 2;

  private Estimates() {}

  /** An estimate of x*, and of ‖x − x*‖/‖x*‖. */
  public record Correction<T>(Vector<T> corrected, Magnitude error) {}

  /**
   * Solves A·e = r for the error of x. That takes a tight tolerance: most of a large error lies
   * along the smallest singular vectors, which are a tiny share of r.
   */
  public static <T> Optional<Correction<T>> error(
      ApproximateInverse<T> a, Vector<T> x, Vector<T> r) {
    Answer<T> e = a.solve(r, tolerance(a), false);
    if (!e.residual().isAtMost(LEAST_REDUCTION.max(tolerance(a)))) {
      return Optional.empty();
    }
    Magnitude size = e.x().norm();
    Vector<T> corrected = e.x();
    corrected.addScaled(a.space().field().one(), x);
    Magnitude error = size.isZero() ? size : size.dividedBy(corrected.norm());
    return error.isFinite() ? Optional.of(new Correction<>(corrected, error)) : Optional.empty();
  }

  /**
   * Adds each estimate of the error to x, until one meets the tolerance or fails to halve.
   *
   * @param replaceX returns whether it took the new x
   * @return the estimate for the last x taken, or null if there is none
   */
  public static <T> @Nullable Magnitude reduceError(
      Magnitude tolerance,
      Supplier<Optional<Correction<T>>> estimate,
      Predicate<Vector<T>> replaceX) {
    for (Magnitude before = Magnitude.of(Double.POSITIVE_INFINITY); ; ) {
      Correction<T> correction = estimate.get().orElse(null);
      if (correction == null) {
        return null;
      }
      if (correction.error.isAtMost(tolerance)
          || !correction.error.isAtMost(before.times(0.5))
          || !replaceX.test(correction.corrected)) {
        return correction.error;
      }
      before = correction.error;
    }
  }

  /**
   * Returns the quotient of the largest and the smallest ‖A·v‖/‖v‖ that power iteration and inverse
   * iteration find. Both are measured, so a poor solve can only make it too small.
   */
  public static <T> Optional<Magnitude> condition(ApproximateInverse<T> a) {
    Vector<T> start = Probes.scrambled(a.space().ones(), 0);
    Magnitude largest = Magnitude.ZERO;
    Vector<T> v = start;
    for (int k = 0; k < POWER_STEPS; k++) {
      Vector<T> image = a.multiply(normalised(v), k % 2 == 1);
      largest = v.norm().isZero() ? largest : largest.max(image.norm().dividedBy(v.norm()));
      v = image;
    }
    // A start has about 1/√N of its norm along the singular vector sought.
    Magnitude tolerance =
        tolerance(a).max(Magnitude.of(0.01 / Math.sqrt(1.0 + a.space().globalSize())));
    Magnitude inverseNorm = Magnitude.ZERO;
    v = start;
    for (int k = 0; k < INVERSE_STEPS; k++) {
      boolean adjoint = k % 2 == 1;
      Answer<T> answer = a.solve(normalised(v), tolerance, adjoint);
      if (k == 0 && !answer.residual().isAtMost(tolerance.max(LEAST_REDUCTION))) {
        return Optional.empty();
      }
      v = normalised(answer.x());
      if (!v.norm().isZero()) {
        inverseNorm = inverseNorm.max(v.norm().dividedBy(a.multiply(v, adjoint).norm()));
      }
    }
    return Optional.of(largest.times(inverseNorm))
        .filter(Magnitude::isFinite)
        .map(Magnitude.ONE::max);
  }

  /** Scales v exactly to a norm near 1, and returns it. */
  static <T> Vector<T> normalised(Vector<T> v) {
    Scaling.scale(v, -Scaling.power(v.space().field(), v.norm()));
    return v;
  }

  private static Magnitude tolerance(ApproximateInverse<?> a) {
    return new SolverSettings().tolerance(a.space().field()).max(TIGHTEST);
  }
}
