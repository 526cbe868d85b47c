package org.mlstab.solve.internal.choice;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.driver.StagnationRule;

/**
 * Ends an attempt once going on looks dearer than the next candidate in all. The rest of the
 * attempt is forecast from the rate at which the best residual fell in the latter half of its
 * steps.
 */
final class CostLimit implements StagnationRule.Forecast {
  /** A Krylov method often starts on a plateau, so this share of the allowance goes unjudged. */
  private static final double TRIAL_SHARE = 0.15;

  private static final double EARLY_SHARE = 0.4;
  private static final int LEAST_STEPS = 4;
  private static final int DIAGNOSIS_STEPS = 400;
  private static final double DIGITS_WITHOUT_AIM = 16;

  /** However good the forecast, no attempt spends more than this many allowances. */
  private static final double MOST_ALLOWANCES = 2;

  /** Convergence tends to speed up, so the forecast is taken at this share. */
  private static final double SPEED_UP = 0.7;

  private final Candidate current;
  private final Alternative next;
  private double[] logBest = new double[64];
  private double logStart;
  private int steps;
  private boolean gaveWay;
  private int earlierSteps;
  private double digitsToGo;

  /** What would be tried next. */
  interface Alternative {
    String name();

    /** Returns the least that it will cost, by what is known so far. */
    double leastCost();

    /** Spends work on a closer prediction, and returns false if there is none to be had. */
    boolean refine();

    /**
     * Returns what should have been spent before refining a prediction that seems not to matter.
     */
    default double refinementCost() {
      return Double.POSITIVE_INFINITY;
    }
  }

  CostLimit(Candidate current, Alternative next) {
    this.current = current;
    this.next = next;
  }

  @Override
  public void restart(Magnitude start) {
    logStart = start.log10();
    earlierSteps += steps;
    steps = 0;
  }

  @Override
  public @Nullable Verdict after(Magnitude norm, Magnitude aim) {
    if (steps == logBest.length) {
      logBest = Arrays.copyOf(logBest, 2 * steps);
    }
    logBest[steps] = steps == 0 ? norm.log10() : Math.min(logBest[steps - 1], norm.log10());
    digitsToGo = aim.isZero() ? DIGITS_WITHOUT_AIM : logBest[steps] - aim.log10();
    steps++;
    // An estimate can be far too high, so it is checked once that costs less than has been spent.
    if ((earlierSteps + steps) * current.stepCost() >= next.refinementCost()) {
      next.refine();
    }
    while (!pays(next.leastCost())) {
      if (!next.refine()) {
        gaveWay = true;
        return new Verdict(
            Status.STAGNATED,
            "it converged too slowly: " + next.name() + " was predicted to cost less");
      }
    }
    return null;
  }

  @Override
  public boolean prefersNext() {
    return gaveWay || next.leastCost() <= DIAGNOSIS_STEPS * current.stepCost();
  }

  private boolean pays(double allowance) {
    double stepCost = current.stepCost();
    double trialSteps =
        Math.max(LEAST_STEPS, current.steps() * stepCost <= allowance ? current.steps() : 0);
    double spent = (earlierSteps + steps) * stepCost;
    if (steps <= trialSteps || spent <= TRIAL_SHARE * allowance) {
      return true;
    }
    double now = logBest[steps - 1];
    int window = steps / 2;
    double rate = (logBest[steps - 1 - window] - now) / window;
    // Early on, half the steps may be one plateau, so the rate since the start counts too.
    if (steps * stepCost <= EARLY_SHARE * allowance) {
      rate = Math.max(rate, (logStart - now) / steps);
    }
    double rest = SPEED_UP * stepCost * Math.max(1, digitsToGo) / rate;
    return rest <= allowance && spent <= MOST_ALLOWANCES * allowance;
  }
}
