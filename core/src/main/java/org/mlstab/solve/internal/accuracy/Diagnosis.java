package org.mlstab.solve.internal.accuracy;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.driver.ConvergenceTest;
import org.mlstab.krylov.internal.driver.Driver;
import org.mlstab.solve.internal.LinearSystem;

/** Finds out why an attempt failed, where the cause lies in the system and not in the method. */
final class Diagnosis<T> {
  /** Each search for a null vector costs a solve or two, so a hard system gets only a few. */
  private static final int MOST_SEARCHES = 3;

  /** Up to this order, a search is cheap enough to follow any failure. */
  private static final int SMALL_ORDER = 1000;

  private static final int LEAST_STEPS = 200;

  /** A relative residual below this was making good progress, and its x is of some use. */
  private static final Magnitude TWO_DIGITS = Magnitude.of(0.01);

  private final LinearSystem<T> system;
  private final ResidualCheck<T> check;
  private final Driver<T> driver;
  private final ConvergenceTest test;
  private final SideSolver<T> side;

  /** Whether the method allows a preconditioner that varies. */
  private final boolean flexible;

  private @Nullable Inconsistency<T> inconsistency;
  private @Nullable String faultOfOperator;
  private boolean probed;
  private boolean hasAdjoint;
  private boolean searchedInAttempt;
  private int searches;
  private boolean beyondHelp;

  Diagnosis(
      LinearSystem<T> system,
      ResidualCheck<T> check,
      Driver<T> driver,
      SideSolver<T> side,
      boolean flexible) {
    this.flexible = flexible;
    this.system = system;
    this.check = check;
    this.driver = driver;
    this.test = driver.test();
    this.side = side;
  }

  /** Returns whether no other preconditioner can help. */
  boolean isBeyondHelp() {
    return beyondHelp;
  }

  /** Returns whether b has been shown to lie outside the range of A. */
  boolean foundInconsistency() {
    return inconsistency != null;
  }

  void beforeAttempt() {
    searchedInAttempt = false;
  }

  /** Returns a reason to stop in mid-attempt, where x grows along a null vector. */
  @Nullable Verdict whileGrowing() {
    if (searchedInAttempt) {
      return null;
    }
    search(driver.bestResidualVector());
    return inconsistency == null ? null : new Verdict(Status.STAGNATED, "x grows without bound");
  }

  /**
   * Returns the verdict of a failed attempt with its cause.
   *
   * @param last whether no attempt follows
   */
  Verdict explain(Verdict verdict, boolean last) {
    if (beyondHelp) {
      return verdict;
    }
    boolean grew = driver.endedAlongNullVector();
    Residual best = driver.answerWithTerms();
    if (test.isMet(best)) {
      return verdict;
    }
    probeOperators();
    if (faultOfOperator != null) {
      return new Verdict(verdict.status(), faultOfOperator);
    }
    boolean roundoff = test.isRoundoff(best);
    boolean large = test.cancelsHalfTheDigits(best);
    boolean stalled =
        relative(best.norm()).isAtMost(TWO_DIGITS) || system.space().globalSize() <= SMALL_ORDER;
    if (grew || large || (!roundoff && (stalled || (last && searches == 0)))) {
      search(driver.answer().r());
    }
    if (inconsistency != null) {
      beyondHelp = true;
      return new Verdict(
          verdict.status() == Status.RESIDUAL_GAP ? Status.STAGNATED : verdict.status(),
          outsideRange(inconsistency, best));
    }
    if (test.target().isBelow(Singularity.leastResidual(system.a, system.b))) {
      beyondHelp = true;
    } else if (roundoff && !test.canImproveScaled(best)) {
      beyondHelp = !large && test.target().isBelow(test.floor(best));
      return new Verdict(Status.RESIDUAL_GAP, limitOfPrecision(best, large));
    }
    return verdict;
  }

  private void probeOperators() {
    if (probed) {
      return;
    }
    probed = true;
    hasAdjoint = system.a.hasAdjoint();
    if (!check.hasEntries()) {
      OperatorProbe<T> a = new OperatorProbe<>(system.a, system.space());
      if (a.addsToItsOutput()) {
        faultOfOperator =
            "the operator is not linear: it adds to its output, and must overwrite it";
      } else if (a.isNotLinear()) {
        faultOfOperator = "the operator is not linear: A*(v + w) is not A*v + A*w";
      }
      beyondHelp = faultOfOperator != null;
      hasAdjoint |= a.isHermitian();
      driver.count(a.applications(), 0);
    }
    if (system.inverse != null && faultOfOperator == null) {
      OperatorProbe<T> m = new OperatorProbe<>(system.inverse, system.space());
      if (m.addsToItsOutput()) {
        faultOfOperator =
            "the preconditioner is not linear: it adds to its output, and must overwrite it";
      } else if (m.isNotLinear() && !flexible) {
        faultOfOperator =
            "the preconditioner varies or is not linear, as an inner solve is; fgmres allows that";
      }
      driver.count(0, m.applications());
    }
  }

  private void search(Vector<T> r) {
    probeOperators();
    if (searchedInAttempt || searches == MOST_SEARCHES || !hasAdjoint || faultOfOperator != null) {
      return;
    }
    searchedInAttempt = true;
    searches++;
    side.begin("test for singularity", LEAST_STEPS + 2L * driver.iterations());
    try {
      inconsistency =
          Inconsistency.find(side, system.b, r, test.target(), check.rowScaling().orElse(null))
              .orElse(null);
    } catch (ArithmeticException outgrown) {
      searches = MOST_SEARCHES; // Exact numbers have reached their size limit.
    }
  }

  /** Replaces a best x that is poor or needlessly large, and returns the reason. */
  private String outsideRange(Inconsistency<T> found, Residual best) {
    try {
      driver.offer(
          found.leastSquares(side, system.b),
          other ->
              other
                  .norm()
                  .isBelow(best.norm().times(other.size().times(10).isBelow(best.size()) ? 2 : 1)));
    } catch (ArithmeticException outgrown) {
      searches = MOST_SEARCHES;
    }
    return "A is singular, or too nearly so for this precision, and b is outside its range:"
        + " the residual cannot fall below "
        + relative(found.distance());
  }

  private String limitOfPrecision(Residual best, boolean large) {
    String cause =
        "the terms of A*x are "
            + relative(best.terms()).toString(2)
            + " times as large as b, so "
            + (check.hasEntries()
                ? "rounding x alone can leave"
                : "the operator's own round-off can hide")
            + " a residual of "
            + relative(test.floor(best)).toString(2);
    return large && !relative(best.norm()).isAtMost(TWO_DIGITS)
        ? "x is so large that A may be singular: " + cause
        : "x is as good as this precision allows: " + cause;
  }

  private Magnitude relative(Magnitude size) {
    return size.dividedBy(system.b.norm());
  }
}
