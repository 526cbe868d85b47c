package org.mlstab.krylov.internal.driver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.internal.Verdict;

/**
 * An attempt has stagnated after this many steps without the residual falling by the factor.
 *
 * @param checkUp asked once, early in the first plateau, for a reason to give up at once
 * @param forecast may end an attempt that makes progress, but too slowly
 */
public record StagnationRule(
    int steps, double factor, Supplier<@Nullable Verdict> checkUp, @Nullable Forecast forecast) {
  /** Never gives up. */
  public static final StagnationRule ENDLESS = new StagnationRule(Integer.MAX_VALUE, 1);

  private static final int LEAST_STEPS = 300;
  private static final int MOST_STEPS = 10_000;

  /** Judges the rate of convergence. */
  public interface Forecast {
    /** Takes the first of a run of norms, which cannot be compared with earlier ones. */
    void restart(Magnitude start);

    /** Takes a step's norm and the norm aimed at, and returns a reason to stop, if any. */
    @Nullable Verdict after(Magnitude norm, Magnitude aim);

    /** Returns whether trying the next preconditioner is cheaper than explaining a failure. */
    boolean prefersNext();
  }

  /** Has no check-up and no forecast. */
  public StagnationRule(int steps, double factor) {
    this(steps, factor, () -> null);
  }

  /** Has no forecast. */
  public StagnationRule(int steps, double factor, Supplier<@Nullable Verdict> checkUp) {
    this(steps, factor, checkUp, null);
  }

  /** Waits out any plateau that an exact method could have, up to a bound. */
  public static StagnationRule forOrder(long order) {
    return new StagnationRule((int) Math.min(MOST_STEPS, LEAST_STEPS + 2 * order), 0.99);
  }

  /** Returns this rule with a forecast. */
  public StagnationRule with(Forecast other) {
    return new StagnationRule(steps, factor, checkUp, other);
  }
}
