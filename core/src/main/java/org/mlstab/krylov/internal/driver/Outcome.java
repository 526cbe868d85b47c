package org.mlstab.krylov.internal.driver;

import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.internal.Verdict;

/**
 * How a solve ended. Residuals are relative to ‖b‖.
 *
 * @param residual the true one, of the x returned
 * @param check all that the check of that x found
 * @param restarts the starts from new shadows
 */
public record Outcome(
    Verdict verdict,
    Magnitude residual,
    Residual check,
    long products,
    long preconditionerSolves,
    int restarts,
    List<Step> history) {
  /** Returns the same with another verdict. */
  public Outcome with(Verdict other) {
    return new Outcome(other, residual, check, products, preconditionerSolves, restarts, history);
  }
}
