package org.mlstab.solve.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Deadline;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.driver.Goal;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.Schwarz;

/** The values behind a {@code Solver}, null where a default applies. Never changed once shared. */
public final class SolverSettings {
  /**
   * More shadows save products but cost memory traffic, which is dear once vectors leave the cache.
   */
  private static final int LARGE_SYSTEM_N = 4;

  private static final int LARGEST_SMALL_ORDER = 10_000;
  private static final double DEFAULT_KAPPA = 0.7;
  private static final int DEFAULT_RESTARTS = 5;
  private static final int LEAST_ITERATIONS = 10_000;

  /** The share of a field's digits that the default tolerance asks for: 7 of a double's 16. */
  private static final double DEFAULT_DIGIT_SHARE = 7.0 / 16;

  public KrylovMethod method = Method.SECOND;
  public @Nullable Integer n;
  public @Nullable Double kappa;
  public @Nullable Shadows shadows;
  public @Nullable Sweep sweep;
  public long seed;
  public @Nullable Magnitude tolerance;
  public Magnitude absoluteTolerance = Magnitude.ZERO;
  public @Nullable Integer maxIterations;
  public long maxNanos = Long.MAX_VALUE;
  public int maxRestarts = DEFAULT_RESTARTS;
  public @Nullable Preconditioner preconditioner;
  public @Nullable Field<?> preconditionerPrecision;
  public @Nullable Integer overlap;
  public @Nullable Long memoryBudget;
  public boolean asPublished;
  public boolean stopOnResidual;
  public boolean estimateAccuracy;
  public @Nullable Magnitude errorTolerance;

  public SolverSettings copy() {
    SolverSettings copy = new SolverSettings();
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
    copy.preconditionerPrecision = preconditionerPrecision;
    copy.overlap = overlap;
    copy.memoryBudget = memoryBudget;
    copy.asPublished = asPublished;
    copy.stopOnResidual = stopOnResidual;
    copy.estimateAccuracy = estimateAccuracy;
    copy.errorTolerance = errorTolerance;
    return copy;
  }

  /** Fills in the defaults for a problem. */
  public MethodSettings methodSettings(LinearSystem<?> problem) {
    int givenShadows = problem.shadows.size();
    long order = problem.space().globalSize();
    boolean classical = asPublished || method == Method.BICGSTAB || !(method instanceof Method);
    MethodSettings filled =
        new MethodSettings(
            method,
            method.largestN() == 1
                ? 1
                : Objects.requireNonNullElse(n, defaultN(givenShadows, order)),
            Objects.requireNonNullElse(kappa, classical ? 0 : DEFAULT_KAPPA),
            Objects.requireNonNullElse(shadows, classical ? Shadows.GAUSSIAN : Shadows.SPARSE),
            Objects.requireNonNullElse(sweep, asPublished ? Sweep.CHAIN : Sweep.BLOCK),
            seed,
            !asPublished,
            maxRestarts);
    checkArgument(
        givenShadows == 0 || !filled.isMultipleLanczos() || filled.n() <= givenShadows,
        "n is %s, but only %s shadow vectors were given",
        filled.n(),
        givenShadows);
    return filled;
  }

  /** Fills in the defaults, where set-up has already used some of the time. */
  public Goal goal(VectorSpace<?> space, long spentNanos) {
    int steps =
        (int) Math.min(Integer.MAX_VALUE - 1, Math.max(LEAST_ITERATIONS, 10 * space.globalSize()));
    return new Goal(
        tolerance(space.field()),
        absoluteTolerance,
        !asPublished && !stopOnResidual,
        Objects.requireNonNullElse(maxIterations, steps),
        Deadline.after(maxNanos - spentNanos));
  }

  public Magnitude tolerance(Field<?> field) {
    if (tolerance != null || field.unitRoundoff().isZero()) {
      return Objects.requireNonNullElse(tolerance, Magnitude.ZERO);
    }
    return Magnitude.powerOfTen(
        Math.min(-1, Math.round(field.unitRoundoff().log10() * DEFAULT_DIGIT_SHARE)));
  }

  /**
   * Returns a preconditioner with the overlap and in the precision that the caller asked for, if
   * any.
   */
  public Preconditioner inPrecision(Preconditioner preconditioner) {
    Preconditioner extended =
        overlap == null ? preconditioner : Schwarz.over(preconditioner, overlap);
    return preconditionerPrecision == null || preconditioner.equals(Preconditioner.none())
        ? extended
        : extended.inPrecision(preconditionerPrecision);
  }

  /**
   * Returns the method for a preconditioner that may be a complete factorisation. There, unless the
   * caller chose the shadows, the first cycle minimises the residual as GMRES does: it is often the
   * only one.
   */
  public MethodSettings adapted(MethodSettings given, boolean complete) {
    return complete && shadows == null && !asPublished && given.method() == Method.SECOND
        ? new MethodSettings(
            given.method(),
            given.n(),
            given.kappa(),
            Shadows.IMAGES,
            given.sweep(),
            given.seed(),
            given.repairs(),
            given.restarts())
        : given;
  }

  private int defaultN(int givenShadows, long order) {
    if (!MethodSettings.isMultipleLanczos(method)) {
      return method.defaultN();
    }
    if (givenShadows > 0) {
      return givenShadows;
    }
    return order <= LARGEST_SMALL_ORDER ? method.defaultN() : LARGE_SYSTEM_N;
  }
}
