package org.mlstab.krylov.internal;

import org.mlstab.krylov.KrylovMethod;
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
    KrylovMethod method,
    int n,
    double kappa,
    Shadows shadows,
    Sweep sweep,
    long seed,
    boolean repairs,
    int restarts) {
  /** Returns these settings with another n. */
  public MethodSettings withN(int other) {
    return new MethodSettings(method, other, kappa, shadows, sweep, seed, repairs, restarts);
  }

  /** Returns whether n counts the shadows of an ML(n) method. */
  public boolean isMultipleLanczos() {
    return isMultipleLanczos(method);
  }

  /** Returns whether a method is one of the ML(n) family. */
  public static boolean isMultipleLanczos(KrylovMethod method) {
    return method == Method.FIRST
        || method == Method.SECOND
        || method == Method.THIRD
        || method == Method.ML_BICG;
  }
}
