package org.mlstab.solve.internal.choice;

import com.google.common.primitives.Ints;
import java.util.function.ToDoubleFunction;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.Schwarz;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * The candidates for a matrix whose rows are dealt to several processes. Every figure is global, so
 * all decide alike, and every method is collective. Incomplete factorisations work on blocks, and
 * multigrid spans the processes.
 */
final class DistributedCandidates<T> extends Candidates<T> {

  private static final int ILUT_OVERLAP = 1;

  private final SolverSettings settings;
  private final AssembledOperator<T> matrix;
  private final CsrMatrix<T> block;
  private final Ranks ranks;
  private final MemoryBudget budget;

  private final long wholeEntries;

  DistributedCandidates(
      SolverSettings settings, AssembledOperator<T> matrix, Ranks ranks, MemoryBudget budget) {
    super(
        settings,
        matrix,
        budget,
        ranks.max(matrix.space().size()),
        ranks.max(matrix.localBlock().entries()));
    this.settings = settings;
    this.matrix = matrix;
    this.ranks = ranks;
    this.budget = budget;
    block = CsrMatrix.of(matrix.localBlock());
    wholeEntries = ranks.sum(PartitionedMatrix.entriesOf(matrix));
  }

  @Override
  LuCandidates<T> newComplete(double blockEntries) {
    return new DistributedLuCandidates<>(
        settings, matrix, budget, model(), blockEntries, wholeEntries, this::profile);
  }

  @Override
  boolean seesAllRows() {
    return true;
  }

  /** Takes the means over the blocks. They lack the entries between them, which are few. */
  @Override
  MatrixProfile measureProfile() {
    MatrixProfile own = MatrixProfile.of(block);
    double share = (double) block.rows() / Math.max(1, matrix.space().globalSize());
    ToDoubleFunction<Double> mean = value -> Agreement.sum(matrix.space(), share * value);
    return new MatrixProfile(
        Ints.saturatedCast(ranks.sum(own.zeroDiagonals())),
        mean.applyAsDouble(own.opposed()),
        mean.applyAsDouble(own.weakRows()),
        mean.applyAsDouble(own.dominance()),
        mean.applyAsDouble(own.skew()));
  }

  @Override
  Preconditioner onBlocks(Preconditioner preconditioner) {
    return settings.overlap == null ? new Schwarz(preconditioner, ILUT_OVERLAP) : preconditioner;
  }
}
