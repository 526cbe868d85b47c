package org.mlstab.cli;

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
record LoadedSystem<T>(
    AssembledOperator<T> a,
    List<Vector<T>> rightHandSides,
    @Nullable Vector<T> guess,
    List<Vector<T>> shadows,
    @Nullable AssembledOperator<T> approximation,
    Origin origin) {

  /**
   * Where the system came from.
   *
   * @param rhs a file's name, or {@code A*1}
   * @param columns how many right-hand sides that holds
   */
  record Origin(
      String matrix, long rows, long entries, String rhs, int columns, Duration readTime) {}

  /** Returns the problem with one of the right-hand sides, counting from 0. */
  Problem<T> problem(int column) {
    Problem<T> problem = Problem.of(a, rightHandSides.get(column));
    if (guess != null) {
      problem = problem.initialGuess(guess);
    }
    if (!shadows.isEmpty()) {
      problem = problem.shadows(shadows);
    }
    return approximation == null ? problem : problem.preconditionerMatrix(approximation);
  }

  LoadedSystem<T> withoutGuess() {
    return new LoadedSystem<>(a, rightHandSides, null, shadows, approximation, origin);
  }

  /** Returns the same system with nothing cached. */
  LoadedSystem<T> copy(Placement placement) {
    return new LoadedSystem<>(
        placement.copy(a),
        rightHandSides,
        guess,
        shadows,
        approximation == null ? null : placement.copy(approximation),
        origin);
  }
}
