package org.mlstab.krylov.internal;

import org.mlstab.algebra.Magnitude;

/**
 * When a solve ends: at ‖b − A·x‖ ≤ max(relative·‖b‖, absolute), or at a limit.
 *
 * @param maxNanos the time allowed, counted from the driver's creation
 */
public record Goal(Magnitude relative, Magnitude absolute, int maxIterations, long maxNanos) {}
