package org.mlstab.solve.internal.choice;

import org.jspecify.annotations.Nullable;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.internal.choice.LuCandidates.Knowledge;

/** What one solve knows of the cost of LU. It learns only as much as its decisions need. */
final class LuForecast<T> {
  /** LU is analysed once an attempt has cost this many analyses, whatever its estimate said. */
  private static final int ANALYSES_BEFORE_DOUBT = 6;

  private final LuCandidates<T> candidates;
  private final AttemptSeries<T> series;
  private Knowledge knowledge = Knowledge.SIZE_OF_A;
  private boolean tried;

  LuForecast(LuCandidates<T> candidates, AttemptSeries<T> series) {
    this.candidates = candidates;
    this.series = series;
  }

  /** Returns the least that LU can cost by what is known; infinite once it has been tried. */
  double cost() {
    return tried ? Double.POSITIVE_INFINITY : candidate().cost(series.reuse.solves());
  }

  boolean isCheaperThan(double bound) {
    while (cost() < bound && knowledge != Knowledge.ANALYSIS) {
      learnMore();
    }
    return cost() < bound;
  }

  boolean wasTried() {
    return tried;
  }

  /** Returns LU, fully analysed, and counts it as tried. */
  Candidate take() {
    knowledge = Knowledge.ANALYSIS;
    tried = true;
    return candidate();
  }

  /** Returns the cheaper of LU and another candidate, as what would follow an attempt. */
  CostLimit.Alternative or(@Nullable Candidate other) {
    return other == null
        ? new Cheaper("", Double.POSITIVE_INFINITY)
        : new Cheaper(other.family(), other.cost(series.reuse.solves()));
  }

  private void learnMore() {
    knowledge = knowledge == Knowledge.SIZE_OF_A ? Knowledge.ESTIMATE : Knowledge.ANALYSIS;
  }

  private Candidate candidate() {
    return series.runner.setUp(
        (deadline, progress) -> {
          BuildContext context = series.cache.context(false, deadline, progress);
          try {
            return candidates.lu(knowledge, series.reuse, context);
          } catch (PreconditionerException e) {
            // The build, or the next step, will meet the same fault or limit and report it.
            return candidates.lu(Knowledge.SIZE_OF_A, series.reuse, context);
          }
        });
  }

  private final class Cheaper implements CostLimit.Alternative {
    private final String other;
    private final double otherCost;
    private double luCost = cost();

    Cheaper(String other, double otherCost) {
      this.other = other;
      this.otherCost = otherCost;
    }

    @Override
    public String name() {
      return luCost < otherCost ? Candidates.LU : other;
    }

    @Override
    public double leastCost() {
      return Math.min(luCost, otherCost);
    }

    @Override
    public double refinementCost() {
      return knowledge == Knowledge.ESTIMATE && luCost < otherCost
          ? ANALYSES_BEFORE_DOUBT * candidates.analysisCost()
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean refine() {
      if (otherCost <= luCost || knowledge == Knowledge.ANALYSIS) {
        return false;
      }
      learnMore();
      luCost = cost();
      return true;
    }
  }
}
