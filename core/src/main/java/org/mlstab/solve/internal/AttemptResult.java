package org.mlstab.solve.internal;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Status;

/** The values behind an {@code Attempt}. The status is null if nothing could be built. */
public record AttemptResult(
    String preconditioner,
    String description,
    int n,
    @Nullable Status status,
    String reason,
    int iterations,
    long products,
    Magnitude residual) {}
