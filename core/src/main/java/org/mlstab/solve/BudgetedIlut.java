package org.mlstab.solve;

import java.util.function.BooleanSupplier;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.ThresholdLu;
import org.mlstab.precond.internal.Tikhonov;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** One build of a rung's ILUT that can be stopped, survives a full heap, and tells what it kept. */
final class BudgetedIlut implements Preconditioner {
  private final Rung rung;
  private final long mostEntries;
  private final BooleanSupplier stop;
  private int entries;
  private boolean complete;

  BudgetedIlut(Rung rung, long mostEntries, BooleanSupplier stop) {
    this.rung = rung;
    this.mostEntries = mostEntries;
    this.stop = stop;
  }

  /** Matches, reorders and factorises each process's block. All processes must call together. */
  <T> Stage<T> stage(AssembledOperator<T> matrix) {
    try {
      LinearOperator<T> inverse = BlockJacobi.build(this, matrix);
      VectorSpace<T> space = matrix.space();
      String size = ", " + Math.round(Agreement.sum(space, entries)) + " entries";
      return new Stage<>(
          name(), description() + size, inverse, "", entries, !Agreement.any(space, !complete));
    } catch (PreconditionerException e) {
      return Stage.failed(name(), description(), e);
    }
  }

  @Override
  public String name() {
    return "ilut";
  }

  @Override
  public String description() {
    return rung.label + ", reordered, matched";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    Preconditioner recipe = new Factorisation().reordered().matched(ThresholdLu.DIAGONAL_WEIGHT);
    try {
      return rung == Rung.REGULARISED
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
          ThresholdLu.factor(CsrMatrix.of(matrix), rung.dropTolerance, fill, stop);
      entries = factors.entries();
      complete = factors.complete();
      return factors.inverse();
    }
  }
}
