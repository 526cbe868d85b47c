package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Chunks;
import org.mlstab.kernel.Team;
import org.mlstab.krylov.internal.Recipe;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/**
 * A solver bound to one matrix, which keeps its preconditioners and workspace between solves. Each
 * solve gives the bits that a fresh solver would, so it makes the same attempts, though it builds
 * no preconditioner twice. A {@link SequenceSolver} goes straight to what worked. Not thread-safe.
 *
 * @param <T> the scalar type
 */
public final class PreparedSolver<T> {
  private final Options options;
  private final Problem<T> problem;
  private final Recipe recipe;
  private final Workspace<T> workspace;
  private final Ladder<T> ladder;

  /** Set-up time that no solution has reported yet. */
  private long setupNanos;

  PreparedSolver(Options options, Problem<T> problem) {
    long started = System.nanoTime();
    this.options = options;
    this.problem = problem;
    recipe = options.recipe(problem);
    workspace = new Workspace<>(problem.space());
    ladder = new Ladder<>(options, problem);
    // Only our own matrices are known to be safe on another thread. Job 0 stays on this one.
    int threads =
        problem.a instanceof SparseMatrix<T> matrix
            ? Chunks.usefulThreads(matrix.space().threads(), matrix.rows())
            : 1;
    Team.split(
        threads,
        2,
        (from, to) -> {
          if (from == 0) {
            ladder.prepare(Trials.stopAfter(options.maxNanos));
          }
          if (to == 2 && problem.a instanceof AssembledOperator<T> matrix) {
            matrix.prepare();
          }
        });
    setupNanos = System.nanoTime() - started;
  }

  /** Solves the problem that this solver was prepared from. */
  public Solution<T> solve() {
    return run(problem, workspace.space().zeros());
  }

  /** Solves for another right-hand side, from x₀ = 0. */
  public Solution<T> solve(Vector<T> b) {
    return run(problem.changed(problem.a, b, null), workspace.space().zeros());
  }

  /** Solves for another right-hand side, from an initial guess. */
  public Solution<T> solve(Vector<T> b, Vector<T> x0) {
    return run(problem.changed(problem.a, b, x0), workspace.space().zeros());
  }

  /**
   * Solves from the guess in x, and overwrites x with the answer. In the double and complex spaces,
   * after the first solve, this allocates nothing that grows with the order, unless it fails or has
   * to escalate further than any solve before it.
   */
  public Solution<T> solveInPlace(Vector<T> b, Vector<T> x) {
    checkArgument(b != x, "b and x must be different vectors");
    return run(problem.changed(problem.a, b, x), x);
  }

  private Solution<T> run(Problem<T> system, Vector<T> x) {
    Trials<T> trials = new Trials<>(options, system, workspace, recipe, setupNanos);
    new Escalation<>(options, system, ladder, recipe, options.n != null, trials).climb(Rung.FIRST);
    setupNanos = 0;
    return trials.finish(x);
  }
}
