package org.mlstab.solve.internal.sequence;

import java.util.function.ToDoubleFunction;
import org.mlstab.solve.Adaptation;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;

/** The values behind a {@code Sequence}. */
public record SequenceSettings(
    SolverSettings solver,
    Adaptation adaptation,
    int smallestN,
    int largestN,
    int step,
    ToDoubleFunction<SolveResult<?>> cost,
    boolean warmStarts,
    boolean reusePreconditioner) {}
