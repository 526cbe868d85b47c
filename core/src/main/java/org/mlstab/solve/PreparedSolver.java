package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.internal.Driver;
import org.mlstab.krylov.internal.Goal;
import org.mlstab.krylov.internal.Outcome;
import org.mlstab.krylov.internal.Patience;
import org.mlstab.krylov.internal.Recipe;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.AssembledOperator;

/**
 * A solver bound to one matrix, which keeps its preconditioner and workspace between solves. Each
 * solve gives the bits that a fresh solver would. Not thread-safe.
 *
 * @param <T> the scalar type
 */
public final class PreparedSolver<T> {
  private final Options options;
  private final Problem<T> problem;
  private final Recipe recipe;
  private final Workspace<T> workspace;
  private LinearOperator<T> inverse = LinearOperator.identity();
  private String preconditionerName = "none";

  /** Set-up time that no solution has reported yet. */
  private long setupNanos;

  PreparedSolver(Options options, Problem<T> problem) {
    long started = System.nanoTime();
    this.options = options;
    this.problem = problem;
    recipe = options.recipe(problem.shadows.size());
    workspace = new Workspace<>(problem.space());
    buildPreconditioner();
    if (problem.a instanceof AssembledOperator<T> matrix) {
      matrix.prepare();
    }
    setupNanos = System.nanoTime() - started;
  }

  /** Solves the problem that this solver was prepared from. */
  public Solution<T> solve() {
    return run(problem.b, problem.guess, workspace.space().zeros());
  }

  /** Solves for another right-hand side, from x₀ = 0. */
  public Solution<T> solve(Vector<T> b) {
    return run(b, null, workspace.space().zeros());
  }

  /** Solves for another right-hand side, from an initial guess. */
  public Solution<T> solve(Vector<T> b, Vector<T> x0) {
    return run(b, x0, workspace.space().zeros());
  }

  /**
   * Solves from the guess in x, and overwrites x with the answer. After the first solve, this
   * allocates nothing that grows with the order.
   */
  public Solution<T> solveInPlace(Vector<T> b, Vector<T> x) {
    checkArgument(b != x, "b and x must be different vectors");
    return run(b, x, x);
  }

  private void buildPreconditioner() {
    AssembledOperator<T> entries = problem.entries();
    Preconditioner fixed = options.preconditioner;
    if (problem.inverse != null) {
      inverse = problem.inverse;
      preconditionerName = "user";
    } else if (entries == null) {
      checkArgument(
          fixed == null || fixed.equals(Preconditioner.none()),
          "a matrix-free operator has no entries to build a preconditioner from; give"
              + " Problem.preconditionerMatrix or Problem.preconditioner");
    } else {
      Preconditioner chosen = fixed == null ? Preconditioner.ilu0() : fixed;
      try {
        inverse = BlockJacobi.build(chosen, entries);
        preconditionerName = chosen.name();
      } catch (PreconditionerException e) {
        if (fixed != null) {
          throw e;
        }
      }
    }
  }

  private Solution<T> run(Vector<T> b, @Nullable Vector<T> guess, Vector<T> x) {
    long started = System.nanoTime();
    VectorSpace<T> space = workspace.space();
    Goal goal = options.goal(space, setupNanos);
    Driver<T> driver = new Driver<>(workspace, problem.a, recipe, goal, b, guess, problem.monitor);
    Patience patience = recipe.repairs() ? Patience.forOrder(space.globalSize()) : Patience.ENDLESS;
    Outcome outcome = driver.finish(driver.attempt(recipe, inverse, problem.shadows, patience), x);
    Duration setup = Duration.ofNanos(setupNanos);
    setupNanos = 0;
    return new Solution<>(
        x,
        outcome,
        recipe,
        preconditionerName,
        setup,
        Duration.ofNanos(System.nanoTime() - started));
  }
}
