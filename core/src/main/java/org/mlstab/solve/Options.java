package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.krylov.internal.Goal;
import org.mlstab.krylov.internal.Recipe;
import org.mlstab.precond.Preconditioner;

/** The values behind a {@link Solver}, null where a default applies. Never changed once shared. */
final class Options {
  /**
   * More shadows save products but cost memory traffic, which is dear once vectors leave the cache.
   */
  private static final int SMALL_SYSTEM_N = 8;

  private static final int LARGE_SYSTEM_N = 4;
  private static final int LARGEST_SMALL_ORDER = 10_000;
  private static final int DEFAULT_RESTART_LENGTH = 30;
  private static final double DEFAULT_KAPPA = 0.7;
  private static final int DEFAULT_RESTARTS = 5;
  private static final int LEAST_ITERATIONS = 10_000;

  /** The share of a field's digits that the default tolerance asks for: 7 of a double's 16. */
  private static final double DEFAULT_DIGIT_SHARE = 7.0 / 16;

  Method method = Method.SECOND;
  @Nullable Integer n;
  @Nullable Double kappa;
  @Nullable Shadows shadows;
  @Nullable Sweep sweep;
  long seed;
  @Nullable Magnitude tolerance;
  Magnitude absoluteTolerance = Magnitude.ZERO;
  @Nullable Integer maxIterations;
  long maxNanos = Long.MAX_VALUE;
  int maxRestarts = DEFAULT_RESTARTS;
  @Nullable Preconditioner preconditioner;
  @Nullable Long memoryBudget;
  boolean asPublished;

  Options copy() {
    Options copy = new Options();
    copy.method = method;
    copy.n = n;
    copy.kappa = kappa;
    copy.shadows = shadows;
    copy.sweep = sweep;
    copy.seed = seed;
    copy.tolerance = tolerance;
    copy.absoluteTolerance = absoluteTolerance;
    copy.maxIterations = maxIterations;
    copy.maxNanos = maxNanos;
    copy.maxRestarts = maxRestarts;
    copy.preconditioner = preconditioner;
    copy.memoryBudget = memoryBudget;
    copy.asPublished = asPublished;
    return copy;
  }

  /** Fills in the defaults for a problem. */
  Recipe recipe(Problem<?> problem) {
    int givenShadows = problem.shadows.size();
    long order = problem.space().globalSize();
    boolean classical = asPublished || method == Method.BICGSTAB;
    Recipe recipe =
        new Recipe(
            method,
            method == Method.BICGSTAB
                ? 1
                : Objects.requireNonNullElse(n, defaultN(givenShadows, order)),
            Objects.requireNonNullElse(kappa, classical ? 0 : DEFAULT_KAPPA),
            Objects.requireNonNullElse(shadows, classical ? Shadows.GAUSSIAN : Shadows.SPARSE),
            Objects.requireNonNullElse(sweep, asPublished ? Sweep.CHAIN : Sweep.BLOCK),
            seed,
            !asPublished,
            maxRestarts);
    checkArgument(
        givenShadows == 0 || isArnoldi() || recipe.n() <= givenShadows,
        "n is %s, but only %s shadow vectors were given",
        recipe.n(),
        givenShadows);
    return recipe;
  }

  /** Fills in the defaults, where set-up has already used some of the time. */
  Goal goal(VectorSpace<?> space, long spentNanos) {
    int steps =
        (int) Math.min(Integer.MAX_VALUE - 1, Math.max(LEAST_ITERATIONS, 10 * space.globalSize()));
    return new Goal(
        tolerance(space.field()),
        absoluteTolerance,
        Objects.requireNonNullElse(maxIterations, steps),
        maxNanos - spentNanos);
  }

  Magnitude tolerance(Field<?> field) {
    if (tolerance != null || field.unitRoundoff().isZero()) {
      return Objects.requireNonNullElse(tolerance, Magnitude.ZERO);
    }
    return Magnitude.powerOfTen(
        Math.min(-1, Math.round(field.unitRoundoff().log10() * DEFAULT_DIGIT_SHARE)));
  }

  private int defaultN(int givenShadows, long order) {
    if (isArnoldi()) {
      return DEFAULT_RESTART_LENGTH;
    }
    if (givenShadows > 0) {
      return givenShadows;
    }
    return order <= LARGEST_SMALL_ORDER ? SMALL_SYSTEM_N : LARGE_SYSTEM_N;
  }

  private boolean isArnoldi() {
    return method == Method.GMRES || method == Method.FOM;
  }
}
