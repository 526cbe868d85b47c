package org.mlstab.krylov.internal.driver;

import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Deadline;

/**
 * When a solve ends: at ‖b − A·x‖ ≤ max(relative·‖b‖, absolute), or at a limit.
 *
 * @param scaledRows whether to go on while the residual with rows scaled is far above the tolerance
 */
public record Goal(
    Magnitude relative,
    Magnitude absolute,
    boolean scaledRows,
    int maxIterations,
    Deadline deadline) {
  /** Returns the largest ‖b − A·x‖ that counts as converged. */
  public Magnitude target(Magnitude bNorm) {
    return relative.times(bNorm).max(absolute);
  }
}
