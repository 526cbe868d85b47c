package org.mlstab.solve.internal.choice;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.BlockJacobi;
import org.mlstab.precond.internal.ilu.ThresholdLu;
import org.mlstab.precond.internal.ilu.Tikhonov;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** One build of a rung's ILUT that can be stopped, survives a full heap, and tells what it kept. */
final class BudgetedIlut implements Preconditioner {
  private final Candidate rung;
  private final long mostEntries;
  private final BuildContext context;
  private int entries;
  private boolean complete;

  BudgetedIlut(Candidate rung, long mostEntries, BuildContext context) {
    this.rung = rung;
    this.mostEntries = mostEntries;
    this.context = context;
  }

  /** Matches, reorders and factorises each process's block. All processes must call together. */
  <T> BuiltPreconditioner<T> stage(AssembledOperator<T> matrix) {
    try {
      LinearOperator<T> inverse = BlockJacobi.build(this, matrix, context);
      VectorSpace<T> space = matrix.space();
      String size = ", " + Math.round(Agreement.sum(space, entries)) + " entries";
      return new BuiltPreconditioner<>(
          name(), description() + size, inverse, "", entries, !Agreement.any(space, !complete));
    } catch (PreconditionerException e) {
      return BuiltPreconditioner.failed(name(), description(), e);
    }
  }

  @Override
  public String name() {
    return "ilut";
  }

  @Override
  public String description() {
    return rung.label() + ", reordered, matched";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    Preconditioner recipe = new Factorisation().reordered().matched(ThresholdLu.DIAGONAL_WEIGHT);
    try {
      return rung.equals(Candidate.REGULARISED)
          ? Tikhonov.build(CsrMatrix.of(matrix), recipe)
          : recipe.build(matrix);
    } catch (OutOfMemoryError e) {
      // Only this build's own arrays are lost, and the solve still has its best x to return.
      throw new PreconditionerException("ILUT ran out of heap");
    }
  }

  private final class Factorisation implements Preconditioner {
    @Override
    public String name() {
      return BudgetedIlut.this.name();
    }

    @Override
    public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
      double fill = (double) mostEntries / Math.max(1, matrix.entries());
      ThresholdLu.Factors<T> factors =
          ThresholdLu.factor(CsrMatrix.of(matrix), rung.dropTolerance(), fill, context::shouldStop);
      entries = factors.entries();
      complete = factors.complete();
      return factors.inverse();
    }
  }
}
