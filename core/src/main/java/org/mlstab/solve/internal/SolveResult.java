package org.mlstab.solve.internal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.driver.Outcome;
import org.mlstab.solve.internal.accuracy.Accuracy;

/** The values behind a {@code Solution}. */
public record SolveResult<T>(
    Vector<T> x,
    Outcome outcome,
    Accuracy accuracy,
    MethodSettings method,
    String preconditioner,
    Map<String, Number> preconditionerFigures,
    List<AttemptResult> attempts,
    Duration setupTime,
    Duration solveTime) {
  public Status status() {
    return outcome.verdict().status();
  }

  public String reason() {
    return outcome.verdict().reason();
  }

  public boolean converged() {
    return status() == Status.CONVERGED;
  }

  public Magnitude residual() {
    return outcome.residual();
  }

  public List<Step> history() {
    return outcome.history();
  }

  public int iterations() {
    return history().size() - 1;
  }

  public AttemptResult lastAttempt() {
    return attempts.get(attempts.size() - 1);
  }
}
