package org.mlstab.solve.internal.choice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;

/**
 * The policy of one solve: which preconditioner and n to try next, and how long to wait for each.
 * It looks only at step counts and global norms, so runs repeat and all processes decide alike.
 */
public final class Escalation<T> {
  private static final int LEAST_WAIT = 300;
  private static final int WAIT_PER_ROOT_OF_ORDER = 2;
  private static final int WAIT_AFTER_COMPLETE_LU = 40;
  private static final int LAST_WAITS = 4;
  private static final double DIGIT = 0.1;
  private static final int N_GROWTH = 4;
  private static final int LARGEST_N = 128;

  private final SolverSettings options;
  private final LinearSystem<T> problem;
  private final PreconditionerCache<T> ladder;
  private final MethodSettings recipe;
  private final boolean mayRaiseN;
  private final AttemptRunner<T> trials;
  private final long order;

  private Candidate lastRung = Candidate.FIRST;
  private @Nullable BuiltPreconditioner<T> mostPromising;
  private Magnitude bestGain = Magnitude.of(0.5);
  private boolean over;

  /**
   * Starts a solve.
   *
   * @param recipe that of the first attempt
   * @param keepN whether the caller insists on its n
   */
  public Escalation(
      SolverSettings options,
      LinearSystem<T> problem,
      PreconditionerCache<T> ladder,
      MethodSettings recipe,
      boolean keepN,
      AttemptRunner<T> trials) {
    this.options = options;
    this.problem = problem;
    this.ladder = ladder;
    this.recipe = recipe;
    this.trials = trials;
    mayRaiseN = !keepN && recipe.method() != Method.BICGSTAB && problem.shadows.isEmpty();
    order = problem.space().globalSize();
  }

  /** Returns the rung that was tried last. */
  public Candidate lastRung() {
    return lastRung;
  }

  /** Makes attempts until the solve is over, from this rung on and then from the first. */
  public void climb(Candidate start) {
    if (options.asPublished) {
      if (!tryRung(Candidate.FIRST, recipe.n(), StagnationRule.ENDLESS)) {
        tryRung(Candidate.NONE, recipe.n(), StagnationRule.ENDLESS);
      }
    } else if (ladder.hasChoice()) {
      climbPreconditioners(start);
    } else if (options.preconditioner == null) {
      climbN();
    } else {
      tryRung(Candidate.FIRST, recipe.n(), StagnationRule.forOrder(order));
    }
  }

  private void climbN() {
    int n = recipe.n();
    for (int next = raised(n); next > n && !over; next = raised(n)) {
      tryRung(Candidate.FIRST, n, new StagnationRule(waitInSteps(), 0.5));
      n = next;
    }
    tryRung(Candidate.FIRST, n, StagnationRule.forOrder(order));
  }

  private void climbPreconditioners(Candidate start) {
    List<Candidate> factorisations = new ArrayList<>(Candidate.FACTORISATIONS);
    Collections.rotate(factorisations, -factorisations.indexOf(start));
    // Blocks, or another matrix, may need many steps however well they are factorised.
    boolean ofWholeA = problem.approximation == null && !problem.space().isDistributed();
    for (Candidate rung : factorisations) {
      if (over) {
        return;
      }
      int n = rung.equals(Candidate.FIRST) ? recipe.n() : raised(recipe.n(), 2);
      int wait = waitInSteps();
      if (rung.isIlut() && ofWholeA) {
        boolean complete =
            trials.build(ladder, rung).filter(BuiltPreconditioner::complete).isPresent();
        wait = complete ? WAIT_AFTER_COMPLETE_LU : wait / 3;
      }
      tryRung(rung, n, new StagnationRule(wait, DIGIT, trials::checkStability));
    }
    if (over) {
      return;
    }
    int n = raised(recipe.n(), 2 * N_GROWTH);
    if (mostPromising != null && !(mostPromising.complete() && ofWholeA)) {
      attempt(mostPromising, n, StagnationRule.forOrder(order));
    }
    tryRung(Candidate.EQUILIBRATED, n, new StagnationRule(waitInSteps(), 0.5));
    tryRung(Candidate.NONE, n, new StagnationRule(LAST_WAITS * waitInSteps(), 0.5));
  }

  /** Plateaus of a sound ILU(0) grow with the diameter of the grid, at most √order in 2D or 3D. */
  private int waitInSteps() {
    long wait = LEAST_WAIT + Math.round(WAIT_PER_ROOT_OF_ORDER * Math.sqrt((double) order));
    return (int) Math.min(wait, WAIT_AFTER_COMPLETE_LU + 3 * order);
  }

  private int raised(int n) {
    return raised(n, N_GROWTH);
  }

  /** Returns n times the factor, or as much of that as is allowed and of any use. */
  private int raised(int n, int factor) {
    int larger = mayRaiseN ? (int) Math.min(Math.min(LARGEST_N, order), (long) factor * n) : n;
    while (larger > n && !ladder.budget().allows(larger)) {
      larger /= 2;
    }
    return Math.max(n, larger);
  }

  /** Returns whether the rung had a preconditioner to iterate with. */
  private boolean tryRung(Candidate rung, int n, StagnationRule patience) {
    BuiltPreconditioner<T> stage = over ? null : trials.build(ladder, rung).orElse(null);
    if (stage == null) {
      return false;
    }
    if (stage.inverse() == null) {
      trials.skip(stage, n);
      return false;
    }
    lastRung = rung;
    attempt(stage, n, patience);
    return true;
  }

  private void attempt(BuiltPreconditioner<T> stage, int n, StagnationRule patience) {
    Magnitude before = trials.bestResidual();
    Status status = trials.run(stage, recipe.withN(n), patience);
    if (AttemptRunner.isFinal(status)) {
      over = true;
      return;
    }
    Magnitude after = trials.bestResidual();
    Magnitude gain = after.dividedBy(before);
    if (gain.isBelow(bestGain)) {
      bestGain = gain;
      mostPromising = stage;
    }
    over = (status == Status.RESIDUAL_GAP && isRoundoff(after, gain)) || trials.isHopeless();
  }

  /** Returns whether the field, rather than the preconditioner, is what limits the residual. */
  private boolean isRoundoff(Magnitude residual, Magnitude gain) {
    double digits = residual.log10() / problem.space().field().unitRoundoff().log10();
    return digits >= 0.9 || (digits >= 2.0 / 3 && gain.toDouble() > 0.5);
  }
}
