package org.mlstab.krylov.internal.driver;

import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.internal.Verdict;

/**
 * How a solve ended. Residuals are relative to ‖b‖.
 *
 * @param residual the true one, of the x returned
 * @param restarts the starts from new shadows
 */
public record Outcome(
    Verdict verdict,
    Magnitude residual,
    long products,
    long preconditionerSolves,
    int restarts,
    List<Step> history) {}
