package org.mlstab.solve.internal.choice;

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
  private final SolverSettings options;
  private final MethodSettings recipe;
  private final Workspace<T> workspace;
  private final PreconditionerCache<T> ladder;

  /** Set-up time that no solution has reported yet. */
  private long setupNanos;

  public PreparedSystem(SolverSettings options, LinearSystem<T> problem) {
    long started = System.nanoTime();
    this.options = options;
    recipe = options.recipe(problem);
    workspace = new Workspace<>(problem.space());
    ladder = new PreconditionerCache<>(options, problem);
    // Only our own matrices are known to be safe on another thread. Job 0 stays on this one.
    int threads =
        problem.a instanceof SparseMatrix<T> matrix
            ? Chunks.usefulThreads(matrix.space().threads(), matrix.rows())
            : 1;
    WorkerPool.split(
        threads,
        2,
        (from, to) -> {
          if (from == 0) {
            ladder.prepare(Deadline.after(options.maxNanos));
          }
          if (to == 2 && problem.a instanceof AssembledOperator<T> matrix) {
            matrix.prepare();
          }
        });
    setupNanos = System.nanoTime() - started;
  }

  /** Solves a system with this matrix, and writes the answer to x. */
  public SolveResult<T> solve(LinearSystem<T> system, Vector<T> x) {
    AttemptRunner<T> trials = new AttemptRunner<>(options, system, workspace, recipe, setupNanos);
    new Escalation<>(options, system, ladder, recipe, options.n != null, trials)
        .climb(Candidate.FIRST);
    setupNanos = 0;
    return trials.finish(x);
  }
}
