package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.Vector;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.PreparedSystem;

/**
 * A solver bound to one matrix, which keeps its preconditioners and workspace between solves. Each
 * solve gives the bits that a fresh solver would, so it makes the same attempts, though it builds
 * no preconditioner twice. A {@link SequenceSolver} goes straight to what worked. Not thread-safe.
 *
 * @param <T> the scalar type
 */
public final class PreparedSolver<T> {
  private final LinearSystem<T> system;
  private final PreparedSystem<T> prepared;

  PreparedSolver(SolverSettings options, Problem<T> problem) {
    system = problem.system;
    prepared = new PreparedSystem<>(options, system);
  }

  /** Solves the problem that this solver was prepared from. */
  public Solution<T> solve() {
    return run(system, system.space().zeros());
  }

  /** Solves for another right-hand side, from x₀ = 0. */
  public Solution<T> solve(Vector<T> b) {
    return run(system.changed(system.a, b, null), system.space().zeros());
  }

  /** Solves for another right-hand side, from an initial guess. */
  public Solution<T> solve(Vector<T> b, Vector<T> x0) {
    return run(system.changed(system.a, b, x0), system.space().zeros());
  }

  /**
   * Solves from the guess in x, and overwrites x with the answer. In the double and complex spaces,
   * after the first solve, this allocates nothing that grows with the order, unless it fails or has
   * to escalate further than any solve before it.
   */
  public Solution<T> solveInPlace(Vector<T> b, Vector<T> x) {
    checkArgument(b != x, "b and x must be different vectors");
    return run(system.changed(system.a, b, x), x);
  }

  private Solution<T> run(LinearSystem<T> given, Vector<T> x) {
    return new Solution<>(prepared.solve(given, x));
  }
}
