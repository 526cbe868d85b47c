package org.mlstab.precond.internal;

import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Deadline;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/**
 * The context that a solve gives its preconditioners.
 *
 * @param listener is told of progress, and never throws
 * @param whole the operator whose block the preconditioner is built from
 */
public record BuildLimits(
    Deadline deadline,
    long memoryBudget,
    boolean fixesPrecision,
    Checkpoint listener,
    AssembledOperator<?> whole,
    boolean isIndependent)
    implements SolveContext {
  /** Makes the context of a solve on its own. */
  public BuildLimits(
      Deadline deadline,
      long memoryBudget,
      boolean fixesPrecision,
      Checkpoint listener,
      AssembledOperator<?> whole) {
    this(deadline, memoryBudget, fixesPrecision, listener, whole, true);
  }

  @Override
  public boolean shouldStop() {
    return deadline.mustStop();
  }

  @Override
  public void progress(String phase, double done) {
    listener.at(phase, done);
  }

  @Override
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // An operator has its own block's type.
  public <T> AssembledOperator<T> operator(SparseMatrix<T> block) {
    return whole.localBlock() == block ? (AssembledOperator<T>) whole : block;
  }
}
