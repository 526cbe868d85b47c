package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.refinement.RefinementLoop;
import org.mlstab.sparse.SparseMatrix;

/**
 * Mixed-precision iterative refinement. x and b − A·x stay in the problem's own field, while each
 * correction A·d = r is solved in a faster, narrower one, with one preconditioner for all of them.
 * Immutable, and thread-safe if the fast field is.
 *
 * <pre>{@code
 * Solver solver = Solver.defaults().tolerance(1e-40);
 * Solution<BigDecimal> solution = Refinement.of(solver, DoubleField.get()).solve(a, b);
 * }</pre>
 *
 * <p>A and r are scaled to size 1 before they are rounded, so the fast field's range does not limit
 * the tolerance. Refinement gains digits while the condition number of A times the fast field's
 * round-off is well below 1. Once a correction fails to halve the true residual, the solver goes on
 * from the best x in the wide field, and {@link Solution#attempts} shows both parts.
 *
 * <p>The solver's tolerances, its limits, and the solution's counts and history cover the whole
 * solve; products in the two fields count alike.
 */
public final class Refinement {
  private final SolverSettings options;
  private final Field<?> fast;

  private Refinement(SolverSettings options, Field<?> fast) {
    this.options = options;
    this.fast = fast;
  }

  /** Returns the refinement that solves for its corrections with this solver, in this field. */
  public static Refinement of(Solver solver, Field<?> fast) {
    return new Refinement(solver.options(), requireNonNull(fast));
  }

  /** Solves A·x = b from x₀ = 0. */
  public <T> Solution<T> solve(SparseMatrix<T> a, Vector<T> b) {
    return solve(Problem.of(a, b));
  }

  /**
   * Solves a problem, as {@link Solver#solve(Problem)} does.
   *
   * @throws IllegalArgumentException if the operator or the preconditioner's matrix is not a {@link
   *     SparseMatrix}, or if only one of the two fields is complex
   */
  public <T> Solution<T> solve(Problem<T> problem) {
    LinearSystem<T> system = problem.system;
    checkArgument(
        system.a instanceof SparseMatrix<T>
            && (system.approximation == null || system.approximation instanceof SparseMatrix<T>),
        "refinement needs a SparseMatrix, whose entries it can round to the fast field");
    checkArgument(
        fast.isComplex() == system.space().field().isComplex(),
        "the fast field must be %s, as the problem is",
        fast.isComplex() ? "real" : "complex");
    return new Solution<>(new RefinementLoop<>(options, system, fast).run());
  }
}
