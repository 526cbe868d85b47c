package org.mlstab.solve.internal.choice;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/** One matrix with its preconditioners and workspace, which serve many right-hand sides. */
public final class PreparedSystem<T> {
  private final SolverSettings settings;
  private final LinearSystem<T> plain;
  private final LinearSystem<T> system;
  private final Orientation orientation;
  private final MethodSettings method;
  private final Workspace<T> workspace;
  private final PreconditionerCache<T> cache;

  /** Set-up time that no solution has reported yet. */
  private long setupNanos;

  private Candidate.@Nullable Key worked;
  private @Nullable LinearOperator<T> lastInverse;

  /** Packs the matrix and builds the first preconditioner. */
  public PreparedSystem(SolverSettings settings, LinearSystem<T> system) {
    long started = System.nanoTime();
    this.settings = settings;
    this.system = system;
    plain = system;
    orientation = Orientation.PLAIN;
    method = settings.methodSettings(system);
    workspace = new Workspace<>(system.space());
    cache = new PreconditionerCache<>(settings, system);
    // Only our own matrices are known to be safe on another thread. Job 0 stays on this one.
    int threads =
        system.a instanceof SparseMatrix<T> matrix
            ? Chunks.usefulThreads(matrix.space().threads(), matrix.rows())
            : 1;
    boolean sharesItsOwnWork = threads > 1 && !cache.startsWithIlu0();
    WorkerPool.split(
        sharesItsOwnWork ? 1 : threads,
        2,
        (from, to) -> {
          if (from == 0) {
            cache.prepare(Deadline.after(settings.maxNanos), system.setUpListener());
          }
          if (to == 2 && system.a instanceof AssembledOperator<T> matrix) {
            matrix.prepare();
          }
        });
    setupNanos = System.nanoTime() - started;
  }

  private PreparedSystem(PreparedSystem<T> other, Orientation orientation) {
    long started = System.nanoTime();
    this.orientation = orientation;
    settings = other.settings;
    plain = other.plain;
    system = plain.changed(orientation.matrix(plain.a), plain.b, null);
    method = other.method;
    workspace = other.workspace;
    cache = other.cache.oriented(orientation);
    worked = other.worked;
    setupNanos = System.nanoTime() - started;
  }

  /** Returns the system that this solves. */
  public LinearSystem<T> system() {
    return system;
  }

  /** Returns the solver for the transposed matrix, or the adjoint one, on the same factors. */
  public PreparedSystem<T> transposed(boolean conjugated) {
    return new PreparedSystem<>(this, conjugated ? orientation.adjoint() : orientation.transpose());
  }

  /** Solves a system with this matrix as a fresh solver would, and writes the answer to x. */
  public SolveResult<T> solve(LinearSystem<T> given, Vector<T> x) {
    return solve(given, x, Reuse.NONE);
  }

  /** Solves for each right-hand side, starting with what worked last. */
  public List<SolveResult<T>> solveAll(List<Vector<T>> sources) {
    return ManySources.solve(
        settings,
        system,
        sources,
        new ManySources.SingleSolver<>() {
          @Override
          public SolveResult<T> solve(LinearSystem<T> given, int sharing) {
            return PreparedSystem.this.solve(
                given, system.space().zeros(), new Reuse(sharing, false, worked));
          }

          @Override
          public @Nullable LinearOperator<T> lastInverse() {
            return lastInverse;
          }
        });
  }

  private SolveResult<T> solve(LinearSystem<T> given, Vector<T> x, Reuse reuse) {
    lastInverse = null;
    AttemptRunner<T> runner = new AttemptRunner<>(settings, given, workspace, method, setupNanos);
    Candidate last =
        new Escalation<>(settings, given, cache, method, settings.n != null, runner, reuse).run();
    setupNanos = 0;
    LinearOperator<T> inverse = runner.lastBuilt().inverse();
    SolveResult<T> result = runner.finish(x);
    if (result.converged()) {
      // A solve that needed no step says nothing about its preconditioner.
      worked = result.iterations() > 0 ? last.key() : worked;
      lastInverse = inverse;
    }
    return result;
  }
}
