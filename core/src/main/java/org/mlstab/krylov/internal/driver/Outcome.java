package org.mlstab.krylov.internal.driver;

import java.util.ArrayList;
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

  /** Returns this with work that came before its first step. */
  public Outcome after(long earlierProducts, long earlierSolves) {
    return new Outcome(
        verdict,
        residual,
        check,
        products + earlierProducts,
        preconditionerSolves + earlierSolves,
        restarts,
        offset(history, 0, earlierProducts));
  }

  /** Returns this as the end of a solve that began with another's steps. */
  public Outcome after(Outcome earlier) {
    List<Step> steps = new ArrayList<>(earlier.history);
    steps.addAll(offset(history.subList(1, history.size()), steps.size() - 1, earlier.products));
    return new Outcome(
        verdict,
        residual,
        check,
        products + earlier.products,
        preconditionerSolves + earlier.preconditionerSolves,
        restarts + earlier.restarts,
        List.copyOf(steps));
  }

  private static List<Step> offset(List<Step> steps, int iterations, long products) {
    return steps.stream()
        .<Step>map(
            step ->
                new StepLog.Entry(
                    step.iteration() + iterations, step.products() + products, step.residual()))
        .toList();
  }
}
