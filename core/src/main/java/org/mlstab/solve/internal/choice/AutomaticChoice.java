package org.mlstab.solve.internal.choice;

import static org.mlstab.solve.internal.choice.AttemptSeries.DIGIT;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.krylov.internal.driver.StagnationRule;

/**
 * The order in which a solve tries its candidates, and how long it waits for each. Cheap ones come
 * first, each for as long as it looks cheaper than the next. A complete factorisation follows, and
 * then the last resorts for singular or very large systems.
 */
final class AutomaticChoice<T> {
  private static final int LAST_WAITS = 4;

  /** A candidate that seldom works is tried before LU only at this share of its cost. */
  private static final double LONG_SHOT_SHARE = 0.2;

  /** No preconditioner at all is tried first only if LU costs more than this many such steps. */
  private static final int STEPS_WORTH_A_PLAIN_TRY = 600;

  private final Candidates<T> candidates;
  private final AttemptSeries<T> series;
  private final Reuse reuse;
  private final LuForecast<T> lu;
  private final Set<String> tried = new HashSet<>();

  AutomaticChoice(Candidates<T> candidates, AttemptSeries<T> series) {
    this.candidates = candidates;
    this.series = series;
    reuse = series.reuse;
    lu = new LuForecast<>(candidates.complete(), series);
  }

  void run() {
    List<Candidate> cheap = candidates.cheap(reuse);
    List<Candidate> first = new ArrayList<>(cheap);
    if (reuse.workedWith(Candidates.LU)) {
      attemptLu();
    } else if (reuse.worked() != null) {
      whatWorked(cheap).ifPresent(worked -> first.add(0, worked));
    }
    for (Candidate candidate : first) {
      double bound = candidates.luPreferredBelow(candidate, reuse, series.ofWholeA);
      if (series.isOver() || (bound > 0 && lu.isCheaperThan(bound))) {
        break;
      }
      attemptWhileCheaper(candidate, cheap);
    }
    if (series.isOver()) {
      return;
    }
    List<Candidate> ilut = candidates.ilut().stream().toList();
    attemptLongShots(ilut);
    if (attemptLu()) {
      attemptRegularised();
    } else {
      // These may have been passed over in favour of LU.
      (candidates.isExact() ? List.of(candidates.ilu0()) : first).forEach(this::attemptAtAnyCost);
      ilut.forEach(this::attemptAtAnyCost);
    }
    attemptLastResorts();
  }

  private Optional<Candidate> whatWorked(List<Candidate> cheap) {
    return Stream.of(
            cheap.stream(),
            candidates.ilut().stream(),
            subdomainLu().stream(),
            Stream.of(
                candidates.none(), candidates.equilibrated(), candidates.complete().regularised()))
        .flatMap(Function.identity())
        .filter(candidate -> reuse.workedWith(candidate.family()))
        .findFirst();
  }

  /** Tries what seldom works, where LU costs so much more that it is worth the chance. */
  private void attemptLongShots(List<Candidate> ilut) {
    if (series.ofWholeA
        && series.mostPromising() == null
        && !candidates.isExact()
        && !lu.isCheaperThan(candidates.none().stepCost() * STEPS_WORTH_A_PLAIN_TRY)) {
      attemptWhileCheaper(candidates.none(), Double.isFinite(lu.cost()) ? List.of() : ilut);
      tried.remove(Candidates.NONE);
    }
    for (Candidate threshold : ilut) {
      if (!series.isOver() && (!series.ofWholeA || isFarCheaperThanLu(threshold))) {
        attemptWhileCheaper(threshold, List.of());
      }
    }
    if (!series.isOver()) {
      subdomainLu()
          .filter(this::isFarCheaperThanLu)
          .ifPresent(blocks -> attemptWhileCheaper(blocks, List.of()));
    }
  }

  private boolean isFarCheaperThanLu(Candidate candidate) {
    return !lu.isCheaperThan(candidate.cost(reuse.solves()) / LONG_SHOT_SHARE);
  }

  private Optional<Candidate> subdomainLu() {
    return series.runner.setUp(
        (deadline, progress) ->
            candidates.complete().subdomainLu(series.cache.context(false, deadline, progress)));
  }

  /** Returns whether complete factors were built. */
  private boolean attemptLu() {
    if (series.isOver()) {
      return false;
    }
    if (lu.wasTried()) {
      return series.runner.build(series.cache, lu.take()).inverse() != null;
    }
    int wait = series.ofWholeA ? AttemptSeries.WAIT_AFTER_COMPLETE_LU : series.waitInSteps();
    return series.attemptInEitherPrecision(lu.take(), untilStalled(wait));
  }

  private void attemptRegularised() {
    Candidate regularised = candidates.complete().regularised();
    if (tried.add(regularised.family())) {
      series.attempt(
          regularised,
          series.raised(series.n(), 2),
          new StagnationRule(series.waitInSteps() / 3, DIGIT));
    }
  }

  private void attemptLastResorts() {
    if (series.isOver()) {
      return;
    }
    int n = series.raised(series.n(), 2 * AttemptSeries.N_GROWTH);
    int wait = series.waitInSteps();
    Candidate promising = series.mostPromising();
    if (promising != null) {
      series.attempt(promising, n, StagnationRule.forOrder(series.order));
    }
    series.attempt(candidates.equilibrated(), n, new StagnationRule(wait, 0.5));
    series.attempt(candidates.none(), n, new StagnationRule(LAST_WAITS * wait, 0.5));
  }

  /** Iterates while that looks cheaper than LU, and than any rival that is still untried. */
  private void attemptWhileCheaper(Candidate candidate, List<Candidate> rivals) {
    if (takeIfUntried(candidate)) {
      StagnationRule rule = untilStalled(series.waitInSteps());
      attempt(
          candidate,
          series.ofWholeA
              ? rule.with(new CostLimit(candidate, lu.or(cheapestUntried(rivals))))
              : rule);
    }
  }

  private void attemptAtAnyCost(Candidate candidate) {
    if (takeIfUntried(candidate)) {
      attempt(candidate, untilStalled(series.waitInSteps()));
    }
  }

  private boolean takeIfUntried(Candidate candidate) {
    return !series.isOver() && tried.add(candidate.family());
  }

  private void attempt(Candidate candidate, StagnationRule rule) {
    series.attempt(
        candidate, candidate.is(Candidates.ILUT) ? series.raised(series.n(), 2) : series.n(), rule);
  }

  private StagnationRule untilStalled(int steps) {
    return new StagnationRule(steps, DIGIT, series.runner::checkStability);
  }

  /** ILU(0) is no rival, since its steps are often not predicted. */
  private @Nullable Candidate cheapestUntried(List<Candidate> rivals) {
    Candidate cheapest = null;
    for (Candidate rival : rivals) {
      if (!tried.contains(rival.family())
          && !rival.is(Candidates.ILU0)
          && (cheapest == null || rival.cost(reuse.solves()) < cheapest.cost(reuse.solves()))) {
        cheapest = rival;
      }
    }
    return cheapest;
  }
}
