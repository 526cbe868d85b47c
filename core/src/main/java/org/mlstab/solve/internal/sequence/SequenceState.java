package org.mlstab.solve.internal.sequence;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Adaptation;
import org.mlstab.solve.internal.AttemptResult;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.AttemptRunner;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;
import org.mlstab.solve.internal.choice.Candidate;
import org.mlstab.solve.internal.choice.Escalation;
import org.mlstab.solve.internal.choice.ManySources;
import org.mlstab.solve.internal.choice.PreconditionerCache;
import org.mlstab.solve.internal.choice.Reuse;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.CsrMatrix;

/** What one system of a sequence leaves to the next. */
public final class SequenceState<T> {
  /** One hard system must not burden all later ones, so every so often the cheapest is retried. */
  private static final int MATRICES_BETWEEN_RETRIES = 8;

  /** The work assumed for an operator without entries, in entries per row. */
  private static final double UNKNOWN_ENTRIES_PER_ROW = 20;

  private final SequenceSettings settings;
  private final SolverSettings options;
  private final ShadowCount shadowCount;
  private @Nullable Workspace<T> workspace;
  private @Nullable Current<T> current;
  private @Nullable KeptPreconditioner<T> kept;
  private @Nullable KeptCoarsening<T> coarsening;
  private @Nullable Vector<T> lastAnswer;
  private Candidate.@Nullable Key worked;
  private @Nullable LinearOperator<T> lastInverse;
  private double buildCostInSteps;

  /** Whether the latest matrix has the pattern of the one before it. */
  private boolean knownPattern;

  private int matricesSinceRetry;

  /** Where a reuse fails at once, the next is put off for 1, 3, 7 and more preconditioners. */
  private int reusePause;

  private int buildsUntilReuse;

  /** The latest problem as the caller gave it, the same on a shared pattern, and its cache. */
  private record Current<T>(
      LinearSystem<T> given, LinearSystem<T> shared, PreconditionerCache<T> cache) {}

  public SequenceState(SequenceSettings settings) {
    this.settings = settings;
    options = settings.solver();
    shadowCount = new ShadowCount(settings);
  }

  /** Solves the next system. */
  public SolveResult<T> solve(LinearSystem<T> problem) {
    return solve(problem, 1);
  }

  /** Solves the next systems, which differ in their right-hand sides alone. */
  public List<SolveResult<T>> solveAll(LinearSystem<T> problem, List<Vector<T>> sources) {
    return ManySources.solve(
        options,
        problem,
        sources,
        new ManySources.SingleSolver<>() {
          @Override
          public SolveResult<T> solve(LinearSystem<T> given, int sharing) {
            return SequenceState.this.solve(given, sharing);
          }

          @Override
          public @Nullable LinearOperator<T> lastInverse() {
            return lastInverse;
          }
        });
  }

  private SolveResult<T> solve(LinearSystem<T> problem, int sharing) {
    lastInverse = null;
    long started = System.nanoTime();
    MethodSettings method = options.methodSettings(problem);
    boolean adapts = adapts(method.method()) && problem.shadows.isEmpty();
    method = adapts ? method.withN(shadowCount.n(method.n())) : method;
    Workspace<T> vectors = workspaceFor(problem.space());
    Current<T> system = admit(problem);
    boolean warm = problem.guess == null && lastAnswer != null;
    LinearSystem<T> next =
        problem.changed(system.shared.a, problem.b, warm ? lastAnswer : problem.guess);
    next.approximation = system.shared.approximation;
    AttemptRunner<T> runner =
        new AttemptRunner<>(options, next, vectors, method, System.nanoTime() - started);
    if (warm) {
      runner.dropGuessIfWorseThanZero();
    }
    BuiltPreconditioner<T> built = attempt(next, system.cache, method, adapts, runner, sharing);
    SolveResult<T> solution = runner.finish(vectors.space().zeros());
    learn(next, built, solution, adapts);
    lastInverse = solution.converged() ? built.inverse() : null;
    return solution;
  }

  private boolean adapts(KrylovMethod method) {
    return settings.adaptation() != Adaptation.OFF && MethodSettings.isMultipleLanczos(method);
  }

  /** Returns the workspace, and forgets all that was sized for another space. */
  @SuppressWarnings("ReferenceEquality") // Fields need not define equality.
  private Workspace<T> workspaceFor(VectorSpace<T> space) {
    Workspace<T> known = workspace;
    if (known != null && !Agreement.any(space, !isAlike(known.space(), space))) {
      // Fields of one name may still differ, in a rounding mode, a size limit or a random stream.
      workspace = known.space().field() == space.field() ? known : new Workspace<>(space);
      return workspace;
    }
    current = null;
    kept = null;
    coarsening = null;
    lastAnswer = null;
    worked = null;
    workspace = new Workspace<>(space);
    return workspace;
  }

  private static boolean isAlike(VectorSpace<?> a, VectorSpace<?> b) {
    return a.size() == b.size()
        && a.firstRow() == b.firstRow()
        && a.isDistributed() == b.isDistributed()
        && a.kernels() == b.kernels()
        && a.threads() == b.threads()
        && a.field().name().equals(b.field().name());
  }

  @SuppressWarnings("ReferenceEquality") // Stored matrices are immutable, so identity is enough.
  private Current<T> admit(LinearSystem<T> problem) {
    Current<T> before = current;
    if (before != null
        && before.given.a == problem.a
        && before.given.approximation == problem.approximation
        && before.given.inverse == problem.inverse) {
      return before;
    }
    LinearSystem<T> shared = problem.changed(problem.a, problem.b, null);
    if (before != null) {
      if (problem.a instanceof AssembledOperator<T> matrix) {
        shared = problem.changed(onSharedPattern(matrix, before.shared.a), problem.b, null);
      }
      if (problem.approximation != null) {
        shared.approximation = onSharedPattern(problem.approximation, before.shared.approximation);
      }
    }
    knownPattern =
        before != null
            && shared.a instanceof CsrMatrix<T> fresh
            && before.shared.a instanceof CsrMatrix<T> known
            && fresh.pattern() == known.pattern();
    boolean samePreconditioner =
        before != null
            && problem.approximation != null
            && before.given.approximation == problem.approximation
            && before.given.inverse == problem.inverse;
    PreconditionerCache<T> cache =
        before != null && samePreconditioner
            ? before.cache
            : new PreconditionerCache<>(options, shared, knownPattern);
    if (shared.a instanceof AssembledOperator<T> matrix) {
      matrix.prepare();
    }
    if (worked != null && ++matricesSinceRetry == MATRICES_BETWEEN_RETRIES) {
      worked = null;
      matricesSinceRetry = 0;
    }
    current = new Current<>(problem, shared, cache);
    return current;
  }

  /** Returns the matrix on the earlier one's pattern object, with its analyses, if they match. */
  private static <T> AssembledOperator<T> onSharedPattern(
      AssembledOperator<T> matrix, @Nullable LinearOperator<T> earlier) {
    return matrix instanceof CsrMatrix<T> fresh
            && earlier instanceof CsrMatrix<T> known
            && known.pattern() != fresh.pattern()
            && known.pattern().matches(fresh.pattern())
        ? new CsrMatrix<>(known.pattern(), fresh.values())
        : matrix;
  }

  /** Makes the attempts, and returns the preconditioner of the last. */
  private BuiltPreconditioner<T> attempt(
      LinearSystem<T> problem,
      PreconditionerCache<T> cache,
      MethodSettings method,
      boolean adapts,
      AttemptRunner<T> runner,
      int sharing) {
    if (kept != null && cache.needsBuilding()) {
      if (AttemptRunner.isFinal(runner.run(kept.built(), method, kept.stagnationRule()))) {
        return kept.built();
      }
      runner.restate("it needed far more steps than when it was new");
      retire(kept);
    }
    kept = null;
    if (coarsening != null && current != null && cache.needsBuilding()) {
      Optional<BuiltPreconditioner<T>> renewed = coarsening.renew(current.shared, runner);
      if (renewed.isPresent()) {
        if (AttemptRunner.isFinal(runner.run(renewed.get(), method, coarsening.stagnationRule()))) {
          return renewed.get();
        }
        runner.restate("it needed far more steps than when the coarsening was new");
      }
    }
    coarsening = null;
    boolean keepN = options.n != null && !adapts;
    Escalation<T> escalation =
        new Escalation<>(
            options,
            problem,
            cache,
            method,
            keepN,
            runner,
            new Reuse(sharing, knownPattern, worked));
    try {
      Candidate last = escalation.run();
      // A solve that needed no step says nothing about its preconditioner.
      worked = runner.iterations() > 0 ? last.key() : worked;
      buildCostInSteps =
          last.stepCost() > 0 && Double.isFinite(last.setupCost())
              ? last.setupCost() / last.stepCost()
              : 0;
    } catch (PreconditionerException e) {
      Preconditioner fixed = options.preconditioner;
      if (fixed == null) {
        throw e;
      }
      runner.refuse(BuiltPreconditioner.failed(fixed.name(), fixed.description(), e), method);
    }
    return runner.lastBuilt();
  }

  private void retire(KeptPreconditioner<T> old) {
    reusePause = old.hasPaid() ? 0 : 2 * reusePause + 1;
    buildsUntilReuse = reusePause;
    kept = null;
  }

  private void learn(
      LinearSystem<T> problem,
      BuiltPreconditioner<T> built,
      SolveResult<T> solution,
      boolean adapts) {
    VectorSpace<T> space = problem.space();
    double rows = (double) Math.max(1, space.globalSize());
    double factorPerRow = Agreement.sum(space, (double) built.entries()) / rows;
    // The few steps after a complete factorisation say nothing about n.
    if (adapts && (settings.adaptation() == Adaptation.PAPER || !built.complete())) {
      double matrixPerRow =
          problem.a instanceof AssembledOperator<T> matrix
              ? Agreement.sum(space, matrix.localBlock().entries()) / rows
              : UNKNOWN_ENTRIES_PER_ROW;
      shadowCount.record(solution, matrixPerRow + factorPerRow);
    }
    if (!solution.converged()) {
      kept = null;
      coarsening = null;
      worked = null;
      return;
    }
    List<AttemptResult> attempts = solution.attempts();
    long products = attempts.get(attempts.size() - 1).products();
    if (kept == null && coarsening != null) {
      coarsening = coarsening.stillPays(products) ? coarsening : null;
    } else if (kept == null && settings.reusePreconditioner()) {
      coarsening = KeptCoarsening.of(options, built, products);
    }
    if (kept != null) {
      if (!kept.stillPays(products)) {
        retire(kept);
      }
    } else if (buildsUntilReuse > 0) {
      buildsUntilReuse--;
    } else if (settings.reusePreconditioner() && factorPerRow > 0) {
      kept = new KeptPreconditioner<>(built, products, factorPerRow, buildCostInSteps);
    }
    if (settings.warmStarts()) {
      lastAnswer = lastAnswer == null ? space.zeros() : lastAnswer;
      lastAnswer.copyFrom(solution.x());
    }
  }
}
