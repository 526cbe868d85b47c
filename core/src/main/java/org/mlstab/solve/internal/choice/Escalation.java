package org.mlstab.solve.internal.choice;

import static java.util.Objects.requireNonNull;

import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;

/**
 * The policy of one solve: the method as published, the automatic choice, a rising n where there is
 * no matrix to build from, or the caller's preconditioner. It looks only at counts and global
 * norms, so runs repeat and all processes decide alike.
 */
public final class Escalation<T> {
  private final SolverSettings settings;
  private final boolean hasGuess;
  private final PreconditionerCache<T> cache;
  private final AttemptSeries<T> series;

  /**
   * Starts a solve.
   *
   * @param method that of the first attempt
   * @param keepN whether the caller insists on its n
   */
  public Escalation(
      SolverSettings settings,
      LinearSystem<T> system,
      PreconditionerCache<T> cache,
      MethodSettings method,
      boolean keepN,
      AttemptRunner<T> runner,
      Reuse reuse) {
    this.settings = settings;
    this.cache = cache;
    hasGuess = system.guess != null;
    series = new AttemptSeries<>(settings, system, cache, method, keepN, runner, reuse);
  }

  /** Makes attempts until the solve is over, and returns the candidate that iterated last. */
  public Candidate run() {
    Candidates<T> candidates = cache.candidates();
    if (settings.asPublished) {
      Candidate first = candidates == null ? cache.fixed() : candidates.ilu0();
      if (series.attempt(first, series.n(), StagnationRule.ENDLESS) == null) {
        series.attempt(requireNonNull(candidates).none(), series.n(), StagnationRule.ENDLESS);
      }
    } else if (candidates != null && guessSparesSetUp(candidates)) {
      series.acceptGuess(candidates.none());
    } else if (candidates != null) {
      new AutomaticChoice<>(candidates, series).run();
    } else if (settings.preconditioner == null) {
      raiseN();
    } else {
      series.attemptInEitherPrecision(cache.fixed(), StagnationRule.forOrder(series.order));
    }
    return series.last();
  }

  private boolean guessSparesSetUp(Candidates<T> candidates) {
    return hasGuess
        && (cache.needsBuilding()
            || (series.reuse.worked() == null && candidates.opening().isEmpty()))
        && series.runner.needsNoStep();
  }

  private void raiseN() {
    int n = series.n();
    for (int next = grown(n); next > n && !series.isOver(); next = grown(n)) {
      series.attempt(cache.fixed(), n, new StagnationRule(series.waitInSteps(), 0.5));
      n = next;
    }
    series.attempt(cache.fixed(), n, StagnationRule.forOrder(series.order));
  }

  private int grown(int n) {
    return series.raised(n, AttemptSeries.N_GROWTH);
  }
}
