package org.mlstab.solve.internal.refinement;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Finite;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.driver.Outcome;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.internal.AttemptResult;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.AttemptRunner;
import org.mlstab.solve.internal.choice.PreparedSystem;

/** One refined solve: x += d for as long as that halves b − A·x, and then the fall-back. */
public final class RefinementLoop<T> {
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
  private final List<Step> history = new ArrayList<>();
  private final List<AttemptResult> attempts = new ArrayList<>();
  private Vector<T> x;
  private Vector<T> r;
  private Magnitude norm;
  private MethodSettings recipe;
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
    recipe = options.recipe(problem);
    bNorm = Finite.checkedNorm("the right-hand side", problem.b, space);
    target = options.tolerance(space.field()).times(bNorm).max(options.absoluteTolerance);
    x = space.zeros();
    r = space.zeros();
    r.copyFrom(problem.b);
    if (problem.guess != null) {
      Finite.checkedNorm("the initial guess", problem.guess, space);
      if (!bNorm.isZero()) {
        x.copyFrom(problem.guess);
        problem.a.residual(problem.b, x, r);
        products++;
      }
    }
    norm = r.norm();
    history.add(new OffsetStep(0, products, relative(norm)));
  }

  public SolveResult<T> run() {
    Verdict verdict;
    try {
      verdict = refine();
    } catch (ArithmeticException | PreconditionerException e) {
      verdict = new Verdict(Status.BREAKDOWN, String.valueOf(e.getMessage()));
    }
    listAttempt(verdict);
    if (!AttemptRunner.isFinal(verdict.status())) {
      verdict = fallBack();
    }
    return new SolveResult<>(
        x,
        new Outcome(verdict, relative(norm), products, solves, restarts, List.copyOf(history)),
        recipe,
        preconditioner,
        figures,
        List.copyOf(attempts),
        setupTime,
        Duration.ofNanos(System.nanoTime() - started).minus(setupTime));
  }

  private Verdict refine() {
    Corrector<T, ?> corrector = null;
    while (!norm.isAtMost(target)) {
      if (!norm.isFinite()) {
        return new Verdict(Status.DIVERGED, "the residual of the initial guess is not finite");
      }
      if (target.isZero() && space.field().unitRoundoff().isZero()) {
        return new Verdict(Status.STAGNATED, "rounded corrections cannot reach an exact answer");
      }
      if (corrector == null) {
        long from = System.nanoTime();
        corrector = new Corrector<>(options, problem, fast);
        setupTime = Duration.ofNanos(System.nanoTime() - from);
      }
      Magnitude before = norm;
      SolveResult<?> correction = correct(corrector);
      if (!norm.isAtMost(target)) {
        if (correction.status() == Status.CANCELLED
            || (correction.status() == Status.LIMIT && isOutOfLimits())) {
          return new Verdict(correction.status(), limitReason(correction));
        }
        if (!norm.isAtMost(before.times(LEAST_GAIN))) {
          return new Verdict(Status.STAGNATED, "the last correction did not halve the residual");
        }
      }
    }
    return new Verdict(Status.CONVERGED, "the true residual met the tolerance");
  }

  /** Solves for one correction, and takes it if it lowers the true residual. */
  private <F> SolveResult<F> correct(Corrector<T, F> corrector) {
    Magnitude scale = relative(norm);
    Function<Vector<F>, Vector<T>> corrected = d -> corrector.added(x, d);
    SolveResult<F> correction =
        corrector.solve(
            r,
            target.dividedBy(norm).times(MARGIN),
            remaining(),
            shiftedMonitor(scale, corrected, corrector::widenResidual));
    if (corrections++ == 0) {
      attempts.addAll(correction.attempts().subList(0, correction.attempts().size() - 1));
    }
    absorb(correction, scale);
    Vector<T> next = corrected.apply(correction.x());
    Vector<T> residual = space.zeros();
    problem.a.residual(problem.b, next, residual);
    products++;
    Magnitude nextNorm = residual.norm();
    if (nextNorm.isBelow(norm) && next.norm().isFinite()) {
      x = next;
      r = residual;
      norm = nextNorm;
    }
    return correction;
  }

  private Verdict fallBack() {
    LinearSystem<T> rest = problem.changed(problem.a, problem.b, x);
    rest.monitor = shiftedMonitor(Magnitude.ONE, Function.identity(), Function.identity());
    SolveResult<T> solution = new PreparedSystem<>(remaining(), rest).solve(rest, space.zeros());
    absorb(solution, Magnitude.ONE);
    attempts.addAll(solution.attempts());
    x = solution.x();
    norm = solution.residual().times(bNorm);
    return new Verdict(solution.status(), limitReason(solution));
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
    recipe = recipe.withN(part.method().n());
    preconditioner = part.preconditioner();
    description = part.lastAttempt().description();
    figures = part.preconditionerFigures();
  }

  private void listAttempt(Verdict verdict) {
    String label =
        corrections
            + (corrections == 1 ? " correction in " : " corrections in ")
            + fast.name()
            + (corrections == 0 ? "" : " with " + description);
    attempts.add(
        new AttemptResult(
            preconditioner,
            label,
            recipe.n(),
            verdict.status(),
            verdict.reason(),
            iterations() - attempts.stream().mapToInt(AttemptResult::iterations).sum(),
            products - attempts.stream().mapToLong(AttemptResult::products).sum(),
            relative(norm)));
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
        ? "the limit of " + options.maxIterations + " steps was reached"
        : part.reason();
  }

  private <F> @Nullable Monitor<F> shiftedMonitor(
      Magnitude scale,
      Function<Vector<F>, Vector<T>> iterate,
      Function<Vector<F>, Vector<T>> residual) {
    Monitor<T> monitor = problem.monitor;
    return monitor == null
        ? null
        : part ->
            monitor.afterStep(
                OffsetStep.of(part, iterations(), products, scale)
                    .watching(part, iterate, residual));
  }

  private int iterations() {
    return history.size() - 1;
  }

  private Magnitude relative(Magnitude size) {
    return bNorm.isZero() ? size : size.dividedBy(bNorm);
  }
}
