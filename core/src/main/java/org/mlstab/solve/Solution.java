package org.mlstab.solve;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Plural;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.solve.internal.SolveResult;

/**
 * The answer of a solve and how it was reached. Immutable, except that the vector belongs to the
 * caller.
 *
 * @param <T> the scalar type
 */
public final class Solution<T> {
  final SolveResult<T> result;

  Solution(SolveResult<T> result) {
    this.result = result;
  }

  static <T> List<Solution<T>> all(List<SolveResult<T>> results) {
    return results.stream().map(Solution::new).toList();
  }

  /** Returns why the solve ended. */
  public Status status() {
    return result.outcome().verdict().status();
  }

  /** Returns the cause of the status, in words that may change between releases. */
  public String reason() {
    return result.outcome().verdict().reason();
  }

  /**
   * Returns whether the exact b − A·x of {@link #x} meets the tolerance. For an operator without
   * entries, that holds if its products are within two roundings of |A|·|x|.
   */
  public boolean converged() {
    return status() == Status.CONVERGED;
  }

  /** Returns the answer; after a failure, the best finite iterate. */
  public Vector<T> x() {
    return result.x();
  }

  /**
   * Returns the answer if it converged.
   *
   * @throws NotConvergedException otherwise
   */
  public Vector<T> orThrow() {
    if (!converged()) {
      throw new NotConvergedException(status(), this + ": " + reason());
    }
    return result.x();
  }

  /** Returns ‖b − A·x‖/‖b‖, recomputed from {@link #x}; zero if b is zero. */
  public Magnitude residual() {
    return result.outcome().residual();
  }

  /**
   * Returns the componentwise backward error: the least ω such that x solves a system whose entries
   * each differ from those of A and b by a factor of at most 1 ± ω. It is computed, not estimated,
   * and is empty for an operator without entries.
   */
  public Optional<Magnitude> backwardError() {
    return Optional.ofNullable(result.outcome().check().backwardError());
  }

  /**
   * Returns an estimate, not a bound, of ‖x − x*‖/‖x*‖. It is empty unless {@link
   * Solver#estimateAccuracy} or an error tolerance asked for it; or if it could not be made, which
   * a warning then says.
   */
  public Optional<Magnitude> errorEstimate() {
    return Optional.ofNullable(result.accuracy().error());
  }

  /**
   * Returns an estimate from below of ‖A‖·‖A⁻¹‖ in the Euclidean norm, if {@link
   * Solver#estimateAccuracy} asked for it and it could be made.
   */
  public Optional<Magnitude> conditionEstimate() {
    return Optional.ofNullable(result.accuracy().condition());
  }

  /** Returns reasons to doubt x that the status does not give, in words that may change. */
  public List<String> warnings() {
    return result.accuracy().warnings();
  }

  /** Returns what the recurrence took the relative residual to be at its last step. */
  public Magnitude recurrenceResidual() {
    return history().get(iterations()).residual();
  }

  /** Returns the number of steps. */
  public int iterations() {
    return history().size() - 1;
  }

  /** Returns the number of products with A or Aᴴ, checks included. */
  public long products() {
    return result.outcome().products();
  }

  /** Returns how often M⁻¹ or its adjoint was applied. */
  public long preconditionerSolves() {
    return result.outcome().preconditionerSolves();
  }

  /** Returns how often the method started again from new shadows. */
  public int restarts() {
    return result.outcome().restarts();
  }

  /** Returns one entry per step, from iteration 0. */
  public List<Step> history() {
    return result.outcome().history();
  }

  /**
   * Returns the method that ran last, or its {@linkplain KrylovMethod#closestConstant closest
   * constant} if it is not one. {@link #krylovMethod} always returns the method itself.
   */
  public Method method() {
    return krylovMethod().closestConstant();
  }

  /** Returns the method that ran last. */
  public KrylovMethod krylovMethod() {
    return result.method().method();
  }

  /** Returns the n that ran last. */
  public int n() {
    return result.method().n();
  }

  /** Returns the κ that ran last. */
  public double kappa() {
    return result.method().kappa();
  }

  /** Returns the name of the preconditioner that ran last; {@code user} for your own operator. */
  public String preconditioner() {
    return result.preconditioner();
  }

  /**
   * Returns numbers that describe the preconditioner that ran last, by their names in the command
   * line's JSON. Which there are depends on the preconditioner; later releases may add more.
   */
  public Map<String, Number> preconditionerFigures() {
    return result.preconditionerFigures();
  }

  /** Returns what was tried, in order, and why each attempt ended. Never empty. */
  public List<Attempt> attempts() {
    return result.attempts().stream().map(Attempt::new).toList();
  }

  /** Returns the time spent on work that depends on A alone, and that no earlier solve reported. */
  public Duration setupTime() {
    return result.setupTime();
  }

  /** Returns the time spent iterating and checking. */
  public Duration solveTime() {
    return result.solveTime();
  }

  /** Returns a one-line summary that begins with the status. */
  @Override
  public String toString() {
    return status().label()
        + " after "
        + Plural.of(iterations(), "step")
        + " and "
        + Plural.of(products(), "product")
        + ", with relative residual "
        + residual();
  }
}
