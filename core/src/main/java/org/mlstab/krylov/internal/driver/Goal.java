package org.mlstab.krylov.internal.driver;

import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Deadline;

/** When a solve ends: at ‖b − A·x‖ ≤ max(relative·‖b‖, absolute), or at a limit. */
public record Goal(Magnitude relative, Magnitude absolute, int maxIterations, Deadline deadline) {}
