package org.mlstab.krylov.internal;

import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;

/**
 * Everything that selects a recurrence.
 *
 * @param repairs whether to replace residuals, replace a zero ω, restart, and keep the best x
 * @param restarts how often a breakdown may be followed by new shadows
 */
public record MethodSettings(
    Method method,
    int n,
    double kappa,
    Shadows shadows,
    Sweep sweep,
    long seed,
    boolean repairs,
    int restarts) {
  /** Returns this recipe with another n. */
  public MethodSettings withN(int other) {
    return new MethodSettings(method, other, kappa, shadows, sweep, seed, repairs, restarts);
  }
}
