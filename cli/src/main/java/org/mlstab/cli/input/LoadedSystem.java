package org.mlstab.cli.input;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Problem;
import org.mlstab.sparse.AssembledOperator;

/**
 * The inputs of a job in one field.
 *
 * @param approximation the matrix to build the preconditioner from, if that is not A
 */
public record LoadedSystem<T>(
    AssembledOperator<T> a,
    List<Vector<T>> rightHandSides,
    List<Vector<T>> guesses,
    List<Vector<T>> shadows,
    @Nullable AssembledOperator<T> approximation,
    Origin origin) {

  /**
   * Where the system came from.
   *
   * @param rhs a file's name, or {@code A*1}
   * @param columns how many right-hand sides that holds
   */
  public record Origin(
      String matrix, long rows, long entries, String rhs, int columns, Duration readTime) {}

  /** Returns the problem with the first right-hand side and the first guess. */
  public Problem<T> firstProblem() {
    return problem(0, 0);
  }

  /** Returns the problem with one right-hand side, and one guess if it exists, counting from 0. */
  public Problem<T> problem(int column, int guess) {
    Problem<T> problem = Problem.of(a, rightHandSides.get(column));
    if (guess < guesses.size()) {
      problem = problem.initialGuess(guesses.get(guess));
    }
    if (!shadows.isEmpty()) {
      problem = problem.shadows(shadows);
    }
    return approximation == null ? problem : problem.preconditionerMatrix(approximation);
  }

  /** Returns the same system with nothing cached. */
  public LoadedSystem<T> copy(Placement placement) {
    return new LoadedSystem<>(
        placement.copy(a),
        rightHandSides,
        guesses,
        shadows,
        approximation == null ? null : placement.copy(approximation),
        origin);
  }
}
