package org.mlstab.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
import org.mlstab.krylov.internal.Outcome;
import org.mlstab.krylov.internal.Recipe;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.precond.PreconditionerException;

/** One refined solve: x += d for as long as that halves b − A·x, and then the fall-back. */
final class RefinementLoop<T> {
  private static final double LEAST_GAIN = 0.5;

  /** The last correction aims this far below the target, to leave room for its rounding. */
  private static final double MARGIN = 0.5;

  private final long started = System.nanoTime();
  private final Options options;
  private final Problem<T> problem;
  private final Field<?> fast;
  private final VectorSpace<T> space;
  private final Magnitude bNorm;
  private final Magnitude target;
  private final List<Step> history = new ArrayList<>();
  private final List<Attempt> attempts = new ArrayList<>();
  private Vector<T> x;
  private Vector<T> r;
  private Magnitude norm;
  private Recipe recipe;
  private String preconditioner = "none";
  private String description = "none";
  private Duration setupTime = Duration.ZERO;
  private long products;
  private long solves;
  private int restarts;
  private int corrections;

  RefinementLoop(Options options, Problem<T> problem, Field<?> fast) {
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
    history.add(new ShiftedStep(0, products, relative(norm)));
  }

  Solution<T> run() {
    Verdict verdict;
    try {
      verdict = refine();
    } catch (ArithmeticException | PreconditionerException e) {
      verdict = new Verdict(Status.BREAKDOWN, String.valueOf(e.getMessage()));
    }
    listAttempt(verdict);
    if (!Trials.isFinal(verdict.status())) {
      verdict = fallBack();
    }
    return new Solution<>(
        x,
        new Outcome(verdict, relative(norm), products, solves, restarts, List.copyOf(history)),
        recipe,
        preconditioner,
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
      Solution<?> correction = correct(corrector);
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
  private <F> Solution<F> correct(Corrector<T, F> corrector) {
    Magnitude scale = relative(norm);
    Function<Vector<F>, Vector<T>> corrected = d -> corrector.added(x, d);
    Solution<F> correction =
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
    Problem<T> rest = problem.changed(problem.a, problem.b, x);
    rest.monitor = shiftedMonitor(Magnitude.ONE, Function.identity(), Function.identity());
    Solution<T> solution = new PreparedSolver<>(remaining(), rest).solve();
    absorb(solution, Magnitude.ONE);
    attempts.addAll(solution.attempts());
    x = solution.x();
    norm = solution.residual().times(bNorm);
    return new Verdict(solution.status(), limitReason(solution));
  }

  /** Adds a solve's counts and history to the whole, its residuals multiplied by a scale. */
  private void absorb(Solution<?> part, Magnitude scale) {
    int steps = iterations();
    for (Step step : part.history().subList(1, part.history().size())) {
      history.add(ShiftedStep.of(step, steps, products, scale));
    }
    products += part.products();
    solves += part.preconditionerSolves();
    restarts += part.restarts();
    setupTime = setupTime.plus(part.setupTime());
    recipe = recipe.withN(part.n());
    preconditioner = part.preconditioner();
    description = part.attempts().get(part.attempts().size() - 1).description();
  }

  private void listAttempt(Verdict verdict) {
    String label =
        corrections
            + (corrections == 1 ? " correction in " : " corrections in ")
            + fast.name()
            + (corrections == 0 ? "" : " with " + description);
    attempts.add(
        new Attempt(
            new Stage<T>(preconditioner, label, null, "", 0, false),
            recipe.n(),
            verdict.status(),
            verdict.reason(),
            iterations() - attempts.stream().mapToInt(Attempt::iterations).sum(),
            products - attempts.stream().mapToLong(Attempt::products).sum(),
            relative(norm)));
  }

  /** Returns the options with what is left of the caller's limits. */
  private Options remaining() {
    Options rest = options.copy();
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
  private String limitReason(Solution<?> part) {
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
                ShiftedStep.of(part, iterations(), products, scale)
                    .watching(part, iterate, residual));
  }

  private int iterations() {
    return history.size() - 1;
  }

  private Magnitude relative(Magnitude size) {
    return bNorm.isZero() ? size : size.dividedBy(bNorm);
  }
}
