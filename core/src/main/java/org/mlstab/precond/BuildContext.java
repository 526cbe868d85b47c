package org.mlstab.precond;

import org.mlstab.graph.FillOrdering;
import org.mlstab.precond.internal.scaling.Matching;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * What a solve tells a preconditioner that it builds: its limits, where progress goes, and the
 * whole operator. Use it only during the build, and from the thread that was given it.
 */
public interface BuildContext {
  /** Returns a context with no time limit, no budget, and nobody to tell of progress. */
  static BuildContext unlimited() {
    return new BuildContext() {};
  }

  /** Returns whether the solve has run out of time or was interrupted. */
  default boolean shouldStop() {
    return false;
  }

  /** Returns the bytes that this build may use in this process. */
  default long memoryBudget() {
    return Long.MAX_VALUE;
  }

  /**
   * Returns whether the matrix's field was {@linkplain Preconditioner#inPrecision asked for}. A
   * preconditioner must then work in it, and not choose a cheaper one.
   */
  default boolean fixesPrecision() {
    return false;
  }

  /** Reports that a share, from 0 to 1, of a phase such as {@code ordering} is done. */
  default void progress(String phase, double done) {}

  /**
   * Reports progress, and ends the build if it {@linkplain #shouldStop should stop}. Call it every
   * few milliseconds of a long phase.
   *
   * @throws PreconditionerException to end the build
   */
  default void checkpoint(String phase, double done) {
    progress(phase, done);
    if (shouldStop()) {
      throw new PreconditionerException("the " + phase + " was stopped");
    }
  }

  /**
   * Returns the rows of a square matrix in an order that keeps its factors small, when the columns
   * are put in the same order. It is found once for each pattern, and shared by all builds.
   *
   * @throws PreconditionerException if the build {@linkplain #shouldStop should stop} first
   */
  default int[] ordering(SparseMatrix<?> matrix) {
    return FillOrdering.of(CsrMatrix.of(matrix).pattern(), this::checkpoint).order().clone();
  }

  /**
   * Returns for each column of a square matrix the row that {@link Preconditioner#matched()} puts
   * on its diagonal. It is found once for each matrix, and shared by all builds.
   *
   * @throws PreconditionerException if the build {@linkplain #shouldStop should stop} first
   */
  default int[] matching(SparseMatrix<?> matrix) {
    return Matching.of(CsrMatrix.of(matrix), 1, this::checkpoint).rowOrder().clone();
  }

  /**
   * Returns the operator that a matrix is this process's block of. That is the matrix itself,
   * unless it is the {@linkplain AssembledOperator#localBlock block} of a distributed one.
   */
  default <T> AssembledOperator<T> operator(SparseMatrix<T> block) {
    return block;
  }
}
