package org.mlstab.solve;

import java.util.function.BooleanSupplier;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.ThresholdLu;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** One build of ILUT that can be stopped, survives a full heap, and tells what it kept. */
final class BudgetedIlut implements Preconditioner {
  private final ThresholdLu.Rule rule;
  private final BooleanSupplier stop;
  private int entries;
  private boolean complete;

  private BudgetedIlut(ThresholdLu.Rule rule, BooleanSupplier stop) {
    this.rule = rule;
    this.stop = stop;
  }

  /** Matches, reorders and factorises each process's block. All processes must call together. */
  static <T> Stage<T> stage(
      AssembledOperator<T> matrix, ThresholdLu.Rule rule, String label, BooleanSupplier stop) {
    BudgetedIlut ilut = new BudgetedIlut(rule, stop);
    String description = label + ", reordered, matched";
    try {
      LinearOperator<T> inverse = BlockJacobi.build(ilut, matrix);
      VectorSpace<T> space = matrix.space();
      long total = Math.round(Agreement.sum(space, ilut.entries));
      boolean complete = !Agreement.any(space, !ilut.complete);
      description += ", " + total + " entries";
      return new Stage<>(ilut.name(), description, inverse, "", ilut.entries, complete);
    } catch (PreconditionerException e) {
      return Stage.failed(ilut.name(), description, e);
    }
  }

  @Override
  public String name() {
    return "ilut";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    try {
      return new Factorisation().reordered().matched().build(matrix);
    } catch (OutOfMemoryError e) {
      // Only this build's own arrays are lost, and the solve still has its best x to return.
      throw new PreconditionerException("ILUT ran out of heap");
    }
  }

  private final class Factorisation implements Preconditioner {
    @Override
    public String name() {
      return "ilut";
    }

    @Override
    public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
      ThresholdLu.Factors<T> factors = ThresholdLu.factor(CsrMatrix.of(matrix), rule, stop);
      entries = factors.entries();
      complete = factors.complete();
      return factors.inverse();
    }
  }
}
