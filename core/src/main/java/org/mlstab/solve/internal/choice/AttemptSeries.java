package org.mlstab.solve.internal.choice;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.precond.internal.precision.InPrecision;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * Makes the attempts that a policy asks for, until one ends the solve, and notes which helped most.
 */
final class AttemptSeries<T> {
  static final double DIGIT = 0.1;
  static final int N_GROWTH = 4;
  static final int WAIT_AFTER_COMPLETE_LU = 40;

  private static final int LEAST_WAIT = 300;
  private static final int WAIT_PER_ROOT_OF_ORDER = 2;
  private static final int WAIT_AFTER_NARROW_LU = 8;

  final PreconditionerCache<T> cache;
  final AttemptRunner<T> runner;
  final Reuse reuse;
  final long order;

  /** Blocks alone, or another matrix, may need many steps however well they are factorised. */
  final boolean ofWholeA;

  private final SolverSettings settings;
  private final LinearSystem<T> system;
  private final MethodSettings method;
  private final boolean mayRaiseN;
  private @Nullable Candidate last;
  private @Nullable Candidate mostPromising;
  private Magnitude bestGain = Magnitude.of(0.5);
  private boolean over;

  AttemptSeries(
      SolverSettings settings,
      LinearSystem<T> system,
      PreconditionerCache<T> cache,
      MethodSettings method,
      boolean keepN,
      AttemptRunner<T> runner,
      Reuse reuse) {
    this.settings = settings;
    this.system = system;
    this.cache = cache;
    this.method = method;
    this.runner = runner;
    this.reuse = reuse;
    mayRaiseN = !keepN && system.shadows.isEmpty();
    order = system.space().globalSize();
    ofWholeA =
        system.approximation == null
            && (!system.space().isDistributed() || PartitionedMatrix.isPartitioned(system.a));
  }

  /** Returns whether further attempts would do nothing. */
  boolean isOver() {
    return over;
  }

  /** Returns the n of the first attempt. */
  int n() {
    return method.n();
  }

  /** Returns the candidate that iterated last. */
  Candidate last() {
    return requireNonNull(last);
  }

  /** Returns the incomplete candidate that lowered the residual most, if any halved it. */
  @Nullable Candidate mostPromising() {
    return mostPromising;
  }

  /** Takes an initial guess that needs no step, without building anything. */
  void acceptGuess(Candidate none) {
    last = none;
    runner.run(
        BuiltPreconditioner.of("none", LinearOperator.identity()), method, StagnationRule.ENDLESS);
  }

  /** Builds again in the working precision if factors in a cheaper one stall. */
  boolean attemptInEitherPrecision(Candidate candidate, StagnationRule rule) {
    Candidate working = candidate.inWorkingPrecision();
    if (working.key().equals(reuse.worked()) && attempt(working, method.n(), rule) != null) {
      return true;
    }
    BuiltPreconditioner<T> built = runner.build(cache, candidate);
    boolean narrow =
        settings.preconditionerPrecision == null
            && !(candidate.preconditioner() instanceof InPrecision)
            && Agreement.any(system.space(), built.facts().narrow());
    boolean direct = narrow && built.complete() && ofWholeA;
    if (attempt(
            candidate,
            built,
            method.n(),
            direct ? new StagnationRule(WAIT_AFTER_NARROW_LU, DIGIT) : rule)
        == null) {
      return false;
    }
    if (narrow && !over && attempt(working, method.n(), rule) == null) {
      attempt(candidate, raised(method.n(), N_GROWTH), StagnationRule.forOrder(order));
    }
    return true;
  }

  /** Plateaus of a sound ILU(0) grow with the diameter of the grid, at most √order in 2D or 3D. */
  int waitInSteps() {
    long wait = LEAST_WAIT + Math.round(WAIT_PER_ROOT_OF_ORDER * Math.sqrt((double) order));
    return (int) Math.min(wait, WAIT_AFTER_COMPLETE_LU + 3 * order);
  }

  /** Returns n times the factor, or as much of that as is allowed and of any use. */
  int raised(int n, int factor) {
    long most = mayRaiseN ? Math.min(method.method().largestN(), order) : n;
    int larger = (int) Math.min(most, (long) factor * n);
    while (larger > n && !cache.budget().allows(larger)) {
      larger /= 2;
    }
    return Math.max(n, larger);
  }

  /** Returns how the attempt ended, or null if there was nothing to iterate with. */
  @Nullable Status attempt(Candidate candidate, int n, StagnationRule rule) {
    return over ? null : attempt(candidate, runner.build(cache, candidate), n, rule);
  }

  private @Nullable Status attempt(
      Candidate candidate, BuiltPreconditioner<T> built, int n, StagnationRule rule) {
    if (built.inverse() == null) {
      runner.skip(built, n);
      return null;
    }
    last = candidate;
    boolean direct = built.complete() && ofWholeA;
    Magnitude before = runner.bestResidual();
    boolean fewSteps = direct || built.name().equals(Candidates.MULTIGRID);
    Status status = runner.run(built, settings.adapted(method.withN(n), fewSteps), rule);
    if (AttemptRunner.isFinal(status)) {
      over = true;
      return status;
    }
    Magnitude after = runner.bestResidual();
    Magnitude gain = after.dividedBy(before);
    if (gain.isBelow(bestGain) && !direct) {
      bestGain = gain;
      mostPromising = candidate;
    }
    over = runner.isHopeless();
    return status;
  }
}
