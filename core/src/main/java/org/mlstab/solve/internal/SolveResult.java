package org.mlstab.solve.internal;

import java.time.Duration;
import java.util.ArrayList;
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

  /** Returns this with work added that found its initial guess, as part of its first attempt. */
  public SolveResult<T> afterProducts(long products, long solves, Duration time) {
    List<AttemptResult> all = new ArrayList<>(attempts);
    AttemptResult first = all.get(0);
    all.set(
        0,
        new AttemptResult(
            first.preconditioner(),
            first.description(),
            first.n(),
            first.status(),
            first.reason(),
            first.iterations(),
            first.products() + products,
            first.residual()));
    return with(outcome.after(products, solves), all, setupTime, solveTime.plus(time));
  }

  /** Returns this as the end of a solve that began with another's steps. */
  public SolveResult<T> after(SolveResult<T> earlier) {
    List<AttemptResult> all = new ArrayList<>(earlier.attempts);
    all.addAll(attempts);
    return with(
        outcome.after(earlier.outcome),
        all,
        setupTime.plus(earlier.setupTime),
        solveTime.plus(earlier.solveTime));
  }

  private SolveResult<T> with(
      Outcome whole, List<AttemptResult> all, Duration setup, Duration solve) {
    return new SolveResult<>(
        x,
        whole,
        accuracy,
        method,
        preconditioner,
        preconditionerFigures,
        List.copyOf(all),
        setup,
        solve);
  }
}
