package org.mlstab.krylov.internal.driver;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.krylov.internal.Verdict;

/**
 * An attempt has stagnated after this many steps without the residual falling by the factor.
 *
 * @param checkUp asked once, early in the first plateau, for a reason to give up at once
 */
public record StagnationRule(int steps, double factor, Supplier<@Nullable Verdict> checkUp) {
  /** Never gives up. */
  public static final StagnationRule ENDLESS = new StagnationRule(Integer.MAX_VALUE, 1);

  private static final int LEAST_STEPS = 300;
  private static final int MOST_STEPS = 10_000;

  /** Has no check-up. */
  public StagnationRule(int steps, double factor) {
    this(steps, factor, () -> null);
  }

  /** Waits out any plateau that an exact method could have, up to a bound. */
  public static StagnationRule forOrder(long order) {
    return new StagnationRule((int) Math.min(MOST_STEPS, LEAST_STEPS + 2 * order), 0.99);
  }
}
