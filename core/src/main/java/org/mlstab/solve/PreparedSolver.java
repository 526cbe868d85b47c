package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.choice.PreparedSystem;

/**
 * A solver bound to one matrix, which keeps its preconditioners and workspace between solves. Each
 * solve gives the bits that a fresh solver would, so it makes the same attempts, though it builds
 * no preconditioner twice. {@link #solveAll} and a {@link SequenceSolver} go straight to what
 * worked. Not thread-safe.
 *
 * @param <T> the scalar type
 */
public final class PreparedSolver<T> {
  private final LinearSystem<T> system;
  private final PreparedSystem<T> prepared;

  PreparedSolver(PreparedSystem<T> prepared) {
    this.prepared = prepared;
    system = prepared.system();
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

  /**
   * Solves for many right-hand sides, from x₀ = 0, and returns a solution for each. The automatic
   * choice weighs set-up against all of them, and starts with what worked last. A complete
   * factorisation is applied to a block of them at once; those products count, but are not steps.
   * The limits, and a monitor that cancels, apply to each solve on its own.
   */
  public List<Solution<T>> solveAll(List<Vector<T>> rightHandSides) {
    return Solution.all(prepared.solveAll(rightHandSides));
  }

  /**
   * Returns the solver for Aᴴ·x = b, which shares this one's factors and workspace. Keep it for
   * repeated use, since it holds a copy of a stored A.
   *
   * @throws IllegalArgumentException if the operator has no adjoint
   */
  public PreparedSolver<T> adjoint() {
    return new PreparedSolver<>(prepared.transposed(true));
  }

  /** As {@link #adjoint}, for Aᵀ·x = b without conjugation. */
  public PreparedSolver<T> transpose() {
    return new PreparedSolver<>(prepared.transposed(false));
  }

  private Solution<T> run(LinearSystem<T> given, Vector<T> x) {
    return new Solution<>(prepared.solve(given, x));
  }
}
