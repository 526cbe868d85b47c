package org.mlstab.precond.internal;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Multigrid;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.AssembledOperator;

/** Builds a preconditioner from each process's own block; with one process, that is all of A. */
public final class BlockJacobi {
  private BlockJacobi() {}

  /**
   * Returns M⁻¹ on the matrix's space.
   *
   * @throws PreconditionerException on every process, if the recipe fails on any
   */
  public static <T> LinearOperator<T> build(
      Preconditioner recipe, AssembledOperator<T> matrix, BuildContext context) {
    VectorSpace<T> space = matrix.space();
    if (!space.isDistributed()) {
      return recipe.build(matrix.localBlock(), context);
    }
    LinearOperator<T> block = LinearOperator.identity();
    String failure = null;
    try {
      block = recipe.build(matrix.localBlock(), context);
    } catch (PreconditionerException e) {
      // Multigrid spans the processes, and they all fail with one message.
      String place = " of the block that starts at row " + (space.firstRow() + 1);
      failure = e.getMessage() + (recipe instanceof Multigrid ? "" : place);
    }
    if (Agreement.any(space, failure != null)) {
      throw new PreconditionerException(
          failure == null ? recipe.name() + " failed on the block of another process" : failure);
    }
    LinearOperator<T> local = block;
    LinearOperator<T> forward = (x, y) -> local.apply(x.local(), y.local());
    return new Inverse.Described<>(
        local.hasAdjoint()
            ? LinearOperator.withAdjoint(
                forward, (x, y) -> local.applyAdjoint(x.local(), y.local()))
            : forward,
        Inverse.of(local).facts(),
        Inverse.of(local).renewal());
  }
}
