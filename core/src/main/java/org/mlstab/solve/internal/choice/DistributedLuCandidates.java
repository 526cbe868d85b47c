package org.mlstab.solve.internal.choice;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.graph.FillEstimate;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.BlockJacobi;
import org.mlstab.precond.internal.Gathered;
import org.mlstab.precond.internal.Schwarz;
import org.mlstab.precond.internal.lu.LuAnalysis;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * The complete factorisations of a matrix whose rows are dealt to several processes: that of A,
 * gathered on one of them, and those of overlapping blocks. Every figure is global, and every
 * method is collective.
 */
final class DistributedLuCandidates<T> extends LuCandidates<T> {
  private static final String SCHWARZ_LU = "schwarz-lu";

  private static final int LU_OVERLAP = 2;

  private static final double SCHWARZ_LU_STEPS = 40;

  /** An entry on its way to one process: two indices and a value, in several copies. */
  private static final int GATHER_INDEX_BYTES = 80;

  private static final int GATHER_VALUE_COPIES = 4;

  private static final double GATHER_PER_ENTRY = 60;

  private final SolverSettings settings;
  private final AssembledOperator<T> matrix;
  private final CsrMatrix<T> block;
  private final Ranks ranks;
  private final MemoryBudget budget;
  private final CostModel blockModel;
  private final long wholeEntries;

  /** What the process that will factorise has prepared. */
  private @Nullable Analysed<T> analysed;

  DistributedLuCandidates(
      SolverSettings settings,
      AssembledOperator<T> matrix,
      MemoryBudget budget,
      CostModel blockModel,
      double blockEntries,
      long wholeEntries,
      Supplier<MatrixProfile> profile) {
    super(
        settings,
        matrix,
        budget,
        new CostModel(matrix.space(), matrix.space().globalSize(), wholeEntries),
        blockEntries,
        profile);
    this.settings = settings;
    this.matrix = matrix;
    this.budget = budget;
    this.blockModel = blockModel;
    this.wholeEntries = wholeEntries;
    block = CsrMatrix.of(matrix.localBlock());
    ranks = PartitionedMatrix.ranksOf(matrix);
  }

  @Override
  Preconditioner onWhole(Preconditioner preconditioner) {
    return new Gathered(preconditioner);
  }

  @Override
  Optional<Candidate> subdomainLu(BuildContext context) {
    if (block.field().unitRoundoff().isZero() || ranks.size() == 1) {
      return Optional.empty();
    }
    FillEstimate estimate;
    try {
      estimate = everywhere(() -> super.estimate(context));
    } catch (PreconditionerException stopped) {
      return Optional.empty();
    }
    double entries = (double) ranks.max((long) estimate.entries());
    double setup =
        blockModel.analysis((double) ranks.max((long) estimate.orderingOperations()))
            + blockModel.lu((double) ranks.max((long) estimate.operations()) / 2, entries);
    Preconditioner lu = Preconditioner.lu();
    // Factors in a cheaper field suit a solve of a few steps, and this takes many.
    return Optional.of(
        new Candidate(
            new Candidate.Key(SCHWARZ_LU, true),
            settings.inPrecision(settings.overlap == null ? new Schwarz(lu, LU_OVERLAP) : lu),
            setup,
            blockModel.luStep(entries),
            SCHWARZ_LU_STEPS,
            (double) budget.forPreconditioner()));
  }

  /** The factors of A cost at least those of its blocks together. */
  @Override
  FillEstimate estimate(BuildContext context) {
    FillEstimate own = everywhere(() -> super.estimate(context));
    return new FillEstimate(
        Agreement.sum(matrix.space(), own.operations()),
        Agreement.sum(matrix.space(), own.entries()),
        Agreement.sum(matrix.space(), own.orderingOperations()),
        !ranks.any(!own.isMeshLike()));
  }

  @Override
  Candidate lu(Knowledge knowledge, Reuse reuse, BuildContext context) {
    boolean fits = canGather();
    Candidate lu = super.lu(fits ? knowledge : Knowledge.SIZE_OF_A, reuse, context);
    return new Candidate(
        lu.key(),
        fits ? lu.preconditioner() : new TooLarge(),
        fits
            ? lu.setupCost() + (analysed == null ? GATHER_PER_ENTRY * (double) wholeEntries : 0)
            : Double.POSITIVE_INFINITY,
        lu.stepCost(),
        lu.steps(),
        lu.bytes());
  }

  @Override
  LuSize analyse(BuildContext context) {
    if (analysed == null) {
      CsrMatrix<T> whole = Gathered.matrix(PartitionedMatrix.of(matrix));
      LuAnalysis<T> analysis = everywhere(() -> LuAnalysis.of(whole, context));
      LuSize own = LuSize.of(analysis);
      LuSize size =
          new LuSize(
              (double) ranks.max((long) own.multiplyAdds()),
              (double) ranks.max((long) own.entries()),
              (double) ranks.max((long) own.peakBytes()));
      analysed = new Analysed<>(new AnalysedLu<>(whole, analysis), size);
    }
    return analysed.size;
  }

  @Override
  Preconditioner analysedLu() {
    return analysed == null
        ? new Gathered(Preconditioner.lu())
        : new Gathered(analysed.lu, block, analysed.lu.analysed());
  }

  private boolean canGather() {
    double entryBytes =
        GATHER_INDEX_BYTES + GATHER_VALUE_COPIES * (double) ScalarBytes.of(block.space());
    // One message, and one Java array, hold less than 2 GB.
    return (double) wholeEntries * entryBytes <= (double) budget.forPreconditioner()
        && (double) wholeEntries * entryBytes / GATHER_VALUE_COPIES < Integer.MAX_VALUE;
  }

  /** Does local work that a time limit may end, so that it ends in every process or in none. */
  private <R> R everywhere(Supplier<R> work) {
    R result = null;
    String failure = null;
    try {
      result = work.get();
    } catch (PreconditionerException e) {
      failure = String.valueOf(e.getMessage());
    }
    failure = ranks.first(block.field(), failure);
    if (failure != null) {
      throw new PreconditionerException(failure);
    }
    return requireNonNull(result);
  }

  private record Analysed<S>(AnalysedLu<S> lu, LuSize size) {}

  private record TooLarge() implements BlockJacobi.Spanning {
    @Override
    public String name() {
      return Candidates.LU;
    }

    @Override
    public Preconditioner inPrecision(Field<?> field) {
      return this;
    }

    @Override
    public <S> LinearOperator<S> build(SparseMatrix<S> unused) {
      throw new PreconditionerException("the matrix does not fit the memory budget of one rank");
    }
  }
}
