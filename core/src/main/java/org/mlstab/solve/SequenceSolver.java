package org.mlstab.solve;

import java.util.List;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Status;
import org.mlstab.solve.internal.sequence.SequenceSettings;
import org.mlstab.solve.internal.sequence.SequenceState;

/**
 * Solves one system after another, and carries over what helps: the workspace, all set-up that
 * depends on the pattern while that holds, the kind of preconditioner that worked, and n. It keeps
 * only the latest matrix. Not thread-safe; across processes, all must make the same calls.
 *
 * <p>For another right-hand side, pass the same matrix object again, and nothing is built anew.
 * Systems may differ in pattern and order. A failure leaves the solver fit for the next system.
 *
 * @param <T> the scalar type
 */
public final class SequenceSolver<T> {
  private final SequenceState<T> state;

  SequenceSolver(SequenceSettings settings) {
    state = new SequenceState<>(settings);
  }

  /** Solves the next system, A·x = b. */
  public Solution<T> solve(LinearOperator<T> a, Vector<T> b) {
    return solve(Problem.of(a, b));
  }

  /**
   * Solves the next system. A fixed preconditioner that cannot be built gives the status {@link
   * Status#BREAKDOWN}, with the cause as its reason.
   *
   * @throws IllegalArgumentException if the problem does not fit the settings, or is not finite
   * @throws ArithmeticException if the field throws one, as rationals do at their size limit
   */
  public Solution<T> solve(Problem<T> problem) {
    return new Solution<>(state.solve(problem.system));
  }

  /**
   * Solves the next systems: the problem's matrix with each of these right-hand sides in place of
   * its own, and without its initial guess. See {@link PreparedSolver#solveAll}.
   */
  public List<Solution<T>> solveAll(Problem<T> problem, List<Vector<T>> rightHandSides) {
    return Solution.all(state.solveAll(problem.system, rightHandSides));
  }
}
