package org.mlstab.solve.internal.choice;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.graph.FillEstimate;
import org.mlstab.graph.Graph;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.ilu.Tikhonov;
import org.mlstab.precond.internal.lu.Lu;
import org.mlstab.precond.internal.lu.LuAnalysis;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * The complete factorisations of one matrix. LU has three predictions of its cost, each dearer and
 * closer than the last.
 *
 * <p>This class takes the matrix to be whole; {@link DistributedLuCandidates} overrides where it is
 * not.
 */
class LuCandidates<T> {
  private static final double LU_STEPS = 3;

  /** The estimate of fill has been seen at up to twice the truth on grids, and rarely far above. */
  private static final double ESTIMATE_SHARE = 0.7;

  /** How much is known of the complete factorisation. */
  enum Knowledge {
    SIZE_OF_A,
    ESTIMATE,
    ANALYSIS
  }

  private final SolverSettings settings;
  private final CsrMatrix<T> a;
  private final VectorSpace<T> space;
  private final MemoryBudget budget;
  private final CostModel model;
  private final double blockEntries;
  private final Supplier<MatrixProfile> profile;
  private @Nullable LuAnalysis<T> analysis;

  /**
   * Does no work on the matrix yet.
   *
   * @param model that of the process that holds the complete factors
   * @param blockEntries the most in any process's block
   */
  LuCandidates(
      SolverSettings settings,
      AssembledOperator<T> matrix,
      MemoryBudget budget,
      CostModel model,
      double blockEntries,
      Supplier<MatrixProfile> profile) {
    this.settings = settings;
    this.budget = budget;
    this.model = model;
    this.blockEntries = blockEntries;
    this.profile = profile;
    a = CsrMatrix.of(matrix.localBlock());
    space = matrix.space();
  }

  /**
   * Returns the complete factorisation, with the least that it can still cost given what is known.
   * That is infinite if it cannot fit.
   *
   * @throws PreconditionerException if the context stops the analysis
   */
  Candidate lu(Knowledge knowledge, Reuse reuse, BuildContext context) {
    double analysing = model.analysis(0);
    double multiplyAdds = 0;
    double entries = blockEntries;
    double bytes = 0;
    if (knowledge == Knowledge.ESTIMATE) {
      FillEstimate estimate = estimate(context);
      if (estimate.isMeshLike() && !isReorderedByMatching(context)) {
        analysing = model.analysis(estimate.orderingOperations());
        multiplyAdds = ESTIMATE_SHARE * estimate.operations() / 2;
        entries = ESTIMATE_SHARE * estimate.entries();
        bytes = entries * (double) ScalarBytes.of(space) / 4;
      }
    } else if (knowledge == Knowledge.ANALYSIS) {
      LuSize size = analyse(context);
      analysing = 0;
      multiplyAdds = size.multiplyAdds();
      entries = size.entries();
      bytes = size.peakBytes();
    }
    double setup = (reuse.knownPattern() ? 0 : analysing) + model.lu(multiplyAdds, entries);
    boolean fits = bytes <= budget.forPreconditioner();
    return new Candidate(
        Candidates.LU,
        settings.inPrecision(analysedLu()),
        fits ? setup : Double.POSITIVE_INFINITY,
        model.luStep(entries),
        LU_STEPS,
        bytes);
  }

  /** Returns the cost of analysing LU. It is cheap to ask only once the estimate is known. */
  double analysisCost() {
    return model.analysis(estimate(BuildContext.unlimited()).orderingOperations());
  }

  /** Returns complete factorisations of overlapping blocks, if A has blocks. */
  Optional<Candidate> subdomainLu(BuildContext context) {
    return Optional.empty();
  }

  /** For a matrix so near to singular that even its complete factors inflate x. */
  Candidate regularised() {
    return new Candidate(
        new Candidate.Key("regularised", true),
        onWhole(new Tikhonov(Preconditioner.lu())),
        0,
        0,
        0,
        (double) budget.forPreconditioner());
  }

  /** Returns a complete factorisation as it is applied to this matrix. */
  Preconditioner onWhole(Preconditioner preconditioner) {
    return preconditioner;
  }

  FillEstimate estimate(BuildContext context) {
    return FillEstimate.of(a.pattern(), context::checkpoint);
  }

  LuSize analyse(BuildContext context) {
    analysis = analysis == null ? LuAnalysis.of(a, context) : analysis;
    return LuSize.of(analysis);
  }

  /** Spares the build a second scaling and matching. */
  Preconditioner analysedLu() {
    LuAnalysis<T> known = analysis;
    return known == null ? Preconditioner.lu() : new AnalysedLu<>(a, known);
  }

  /** Rows that must move to fill the diagonal leave a pattern that the estimate has not seen. */
  private boolean isReorderedByMatching(BuildContext context) {
    return !space.isDistributed()
        && profile.get().zeroDiagonals() > 0
        && !Graph.isSymmetric(a.pattern(), context::checkpoint);
  }

  /** What an analysis predicts of the complete factorisation. */
  record LuSize(double multiplyAdds, double entries, double peakBytes) {
    static LuSize of(LuAnalysis<?> analysis) {
      return new LuSize(
          analysis.multiplyAdds(),
          (double) analysis.entries(),
          (double) analysis.peakBytes(Lu.Precision.CHEAPER));
    }
  }

  record AnalysedLu<S>(SparseMatrix<S> analysed, LuAnalysis<S> analysis) implements Preconditioner {
    @Override
    public String name() {
      return Candidates.LU;
    }

    @Override
    public <U> LinearOperator<U> build(SparseMatrix<U> matrix) {
      return build(matrix, BuildContext.unlimited());
    }

    @Override
    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The same matrix has the same type.
    public <U> LinearOperator<U> build(SparseMatrix<U> matrix, BuildContext context) {
      Lu.Precision precision =
          context.fixesPrecision() ? Lu.Precision.WORKING : Lu.Precision.AUTOMATIC;
      return matrix == analysed
          ? (LinearOperator<U>) analysis.factor(precision, context)
          : Preconditioner.lu().build(matrix, context);
    }
  }
}
