package org.mlstab.solve.internal.refinement;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Finite;
import org.mlstab.kernel.Plural;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.driver.ConvergenceTest;
import org.mlstab.krylov.internal.driver.Goal;
import org.mlstab.krylov.internal.driver.Outcome;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.internal.AttemptResult;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.accuracy.Accuracy;
import org.mlstab.solve.internal.accuracy.ApproximateInverse;
import org.mlstab.solve.internal.accuracy.Assessment;
import org.mlstab.solve.internal.accuracy.Checks;
import org.mlstab.solve.internal.accuracy.Estimates;
import org.mlstab.solve.internal.choice.AttemptRunner;
import org.mlstab.solve.internal.choice.PreparedSystem;

/** One refined solve: x += d for as long as that halves b − A·x, and then the fall-back. */
public final class RefinementLoop<T> {
  private static final Verdict CONVERGED =
      new Verdict(Status.CONVERGED, "the true residual met the tolerance");
  private static final double LEAST_GAIN = 0.5;

  /** The last correction aims this far below the target, to leave room for its rounding. */
  private static final double MARGIN = 0.5;

  private final long started = System.nanoTime();
  private final SolverSettings options;
  private final LinearSystem<T> problem;
  private final Field<?> fast;
  private final VectorSpace<T> space;
  private final Magnitude bNorm;
  private final Magnitude target;
  private final ResidualCheck<T> check;
  private final ConvergenceTest test;
  private final List<Step> history = new ArrayList<>();
  private final List<AttemptResult> attempts = new ArrayList<>();
  private Vector<T> x;
  private Vector<T> r;
  private Residual residual;
  private @Nullable Corrector<T, ?> corrector;
  private @Nullable Magnitude error;
  private MethodSettings method;
  private String preconditioner = "none";
  private String description = "none";
  private Map<String, Number> figures = Map.of();
  private Duration setupTime = Duration.ZERO;
  private long products;
  private long solves;
  private int restarts;
  private int corrections;

  public RefinementLoop(SolverSettings options, LinearSystem<T> problem, Field<?> fast) {
    this.options = options;
    this.problem = problem;
    this.fast = fast;
    space = problem.space();
    method = options.methodSettings(problem);
    bNorm = Finite.checkedNorm("the right-hand side", problem.b, space);
    Goal goal = options.goal(space, 0);
    check = Checks.of(problem.a, space, problem.b, goal.deadline());
    test = new ConvergenceTest(goal, bNorm, space.field().unitRoundoff());
    target = test.target();
    residual = check.ofZero(bNorm);
    x = space.zeros();
    r = space.zeros();
    r.copyFrom(problem.b);
    if (problem.guess != null) {
      Finite.checkedNorm("the initial guess", problem.guess, space);
      if (!bNorm.isZero()) {
        x.copyFrom(problem.guess);
        residual = measure(x, r);
      }
    }
    history.add(new OffsetStep(0, products, relative(residual.norm())));
  }

  public SolveResult<T> run() {
    Verdict verdict;
    try {
      verdict = refine();
    } catch (ArithmeticException | PreconditionerException e) {
      verdict = new Verdict(Status.BREAKDOWN, String.valueOf(e.getMessage()));
    }
    Accuracy accuracy = AttemptRunner.isFinal(verdict.status()) ? assess(verdict) : null;
    listAttempt(verdict);
    if (accuracy == null) {
      SolveResult<T> rest = fallBack();
      verdict = new Verdict(rest.status(), limitReason(rest));
      accuracy = rest.accuracy();
    }
    return new SolveResult<>(
        x,
        new Outcome(
            verdict,
            relative(residual.norm()),
            residual,
            products,
            solves,
            restarts,
            List.copyOf(history)),
        accuracy,
        method,
        preconditioner,
        figures,
        List.copyOf(attempts),
        setupTime,
        Duration.ofNanos(System.nanoTime() - started).minus(setupTime));
  }

  private Verdict refine() {
    while (!test.isSatisfied(residual)) {
      if (!residual.norm().isFinite()) {
        return new Verdict(Status.DIVERGED, "the residual of the initial guess is not finite");
      }
      if (target.isZero() && space.field().unitRoundoff().isZero()) {
        return new Verdict(Status.STAGNATED, "rounded corrections cannot reach an exact answer");
      }
      Residual before = residual;
      SolveResult<?> correction = correct(corrector());
      if (!test.isSatisfied(residual)) {
        if (correction.status() == Status.CANCELLED
            || (correction.status() == Status.LIMIT && isOutOfLimits())) {
          return test.isMet(residual) && options.errorTolerance == null
              ? CONVERGED
              : new Verdict(correction.status(), limitReason(correction));
        }
        if (!gain(before, residual).isAtMost(Magnitude.of(LEAST_GAIN))) {
          return new Verdict(Status.STAGNATED, "the last correction did not halve the residual");
        }
      }
    }
    return options.errorTolerance == null ? CONVERGED : reduceError(options.errorTolerance);
  }

  private Corrector<T, ?> corrector() {
    if (corrector == null) {
      long from = System.nanoTime();
      corrector = new Corrector<>(options, problem, fast);
      setupTime = setupTime.plusNanos(System.nanoTime() - from);
    }
    return corrector;
  }

  /** Returns the factor by which the norm that matters fell: with rows scaled, once it is met. */
  private Magnitude gain(Residual before, Residual after) {
    if (!test.isMet(before)) {
      return test.isMet(after) ? Magnitude.ZERO : after.norm().dividedBy(before.norm());
    }
    return test.isMet(after) ? after.scaledNorm().dividedBy(before.scaledNorm()) : Magnitude.ONE;
  }

  /** Solves for one correction, and takes it if it lowers the true residual. */
  private <F> SolveResult<F> correct(Corrector<T, F> inverse) {
    Magnitude scale = relative(residual.norm());
    Function<Vector<F>, Vector<T>> corrected = d -> inverse.added(x, d);
    Magnitude enough =
        test.isMet(residual)
            ? relative(target).dividedBy(residual.scaledRelative())
            : target.dividedBy(residual.norm());
    SolveResult<F> correction =
        inverse.solve(
            r,
            enough.times(MARGIN),
            remaining(),
            shiftedMonitor(scale, corrected, inverse::widenResidual));
    if (corrections++ == 0) {
      attempts.addAll(correction.attempts().subList(0, correction.attempts().size() - 1));
    }
    absorb(correction, scale);
    offer(corrected.apply(correction.x()), next -> gain(residual, next).isBelow(Magnitude.ONE));
    return correction;
  }

  private boolean offer(Vector<T> next, Predicate<Residual> accepted) {
    Vector<T> ofNext = space.zeros();
    Residual measured = measure(next, ofNext);
    if (accepted.test(measured)) {
      x = next;
      r = ofNext;
      residual = measured;
      return true;
    }
    return false;
  }

  private Residual measure(Vector<T> candidate, Vector<T> out) {
    products++;
    return check.measure(problem.b, candidate, out, target);
  }

  private Verdict reduceError(Magnitude tolerance) {
    error = Estimates.reduceError(tolerance, this::estimate, next -> offer(next, test::isMet));
    return error != null && error.isAtMost(tolerance) ? CONVERGED : Assessment.errorTooLarge(error);
  }

  private Optional<Estimates.Correction<T>> estimate() {
    return Estimates.error(inverse(), x, r);
  }

  private Accuracy assess(Verdict verdict) {
    boolean estimates = options.estimateAccuracy && verdict.status() != Status.CANCELLED;
    if (estimates && error == null) {
      error = estimate().map(Estimates.Correction::error).orElse(null);
    }
    Magnitude condition = estimates ? Estimates.condition(inverse()).orElse(null) : null;
    boolean asked = options.estimateAccuracy || options.errorTolerance != null;
    return Accuracy.of(test, bNorm, residual, asked, error, condition);
  }

  /** Returns solves in the fast field that count as products, and not as steps. */
  private ApproximateInverse<T> inverse() {
    return new FastInverse<>(
        problem.a,
        space,
        corrector(),
        this::remaining,
        (moreProducts, moreSolves) -> {
          products += moreProducts;
          solves += moreSolves;
        });
  }

  private SolveResult<T> fallBack() {
    LinearSystem<T> rest = problem.changed(problem.a, problem.b, x);
    rest.monitor = shiftedMonitor(Magnitude.ONE, Function.identity(), Function.identity());
    SolveResult<T> solution = new PreparedSystem<>(remaining(), rest).solve(rest, space.zeros());
    absorb(solution, Magnitude.ONE);
    attempts.addAll(solution.attempts());
    x = solution.x();
    residual = solution.outcome().check();
    return solution;
  }

  /** Adds a solve's counts and history to the whole, its residuals multiplied by a scale. */
  private void absorb(SolveResult<?> part, Magnitude scale) {
    int steps = iterations();
    for (Step step : part.history().subList(1, part.history().size())) {
      history.add(OffsetStep.of(step, steps, products, scale));
    }
    products += part.outcome().products();
    solves += part.outcome().preconditionerSolves();
    restarts += part.outcome().restarts();
    setupTime = setupTime.plus(part.setupTime());
    method = method.withN(part.method().n());
    preconditioner = part.preconditioner();
    description = part.lastAttempt().description();
    figures = part.preconditionerFigures();
  }

  private void listAttempt(Verdict verdict) {
    String label =
        Plural.of(corrections, "correction")
            + " in "
            + fast.name()
            + (corrections == 0 ? "" : " with " + description);
    attempts.add(
        new AttemptResult(
            preconditioner,
            label,
            method.n(),
            verdict.status(),
            verdict.reason(),
            iterations() - attempts.stream().mapToInt(AttemptResult::iterations).sum(),
            products - attempts.stream().mapToLong(AttemptResult::products).sum(),
            relative(residual.norm())));
  }

  /** Returns the options with what is left of the caller's limits. */
  private SolverSettings remaining() {
    SolverSettings rest = options.copy();
    rest.maxIterations =
        options.maxIterations == null ? null : options.maxIterations - iterations();
    rest.maxNanos = Math.max(0, options.maxNanos - (System.nanoTime() - started));
    return rest;
  }

  private boolean isOutOfLimits() {
    return isOutOfSteps() || remaining().maxNanos == 0;
  }

  private boolean isOutOfSteps() {
    return options.maxIterations != null && iterations() >= options.maxIterations;
  }

  /** A part knows only the steps that were left to it. */
  private String limitReason(SolveResult<?> part) {
    return part.status() == Status.LIMIT && isOutOfSteps()
        ? "the limit of "
            + Plural.of(requireNonNull(options.maxIterations), "step")
            + " was reached"
        : part.reason();
  }

  private <F> @Nullable Monitor<F> shiftedMonitor(
      Magnitude scale,
      Function<Vector<F>, Vector<T>> iterate,
      Function<Vector<F>, Vector<T>> residual) {
    Monitor<T> monitor = problem.monitor;
    if (monitor == null) {
      return null;
    }
    return new Monitor<>() {
      @Override
      public boolean afterStep(Progress<F> part) {
        return monitor.afterStep(
            OffsetStep.of(part, iterations(), products, scale).watching(part, iterate, residual));
      }

      @Override
      public void duringPhase(String phase, double done) {
        monitor.duringPhase(phase, done);
      }
    };
  }

  private int iterations() {
    return history.size() - 1;
  }

  private Magnitude relative(Magnitude size) {
    return bNorm.isZero() ? size : size.dividedBy(bNorm);
  }
}
