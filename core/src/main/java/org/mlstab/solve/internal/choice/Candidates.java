package org.mlstab.solve.internal.choice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.graph.FillEstimate;
import org.mlstab.graph.Graph;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.ilu.BlockDilu;
import org.mlstab.precond.internal.ilu.ThresholdLu;
import org.mlstab.precond.internal.ilu.Tikhonov;
import org.mlstab.precond.internal.lu.Lu;
import org.mlstab.precond.internal.lu.LuAnalysis;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * The preconditioners that suit one matrix, with their predicted costs. All depends on the matrix
 * and the settings alone. LU has three predictions, each dearer and closer than the last.
 *
 * <p>This class takes the matrix to be whole; {@link DistributedCandidates} overrides where it is
 * not.
 */
class Candidates<T> {
  static final String ILU0 = "ilu0";
  static final String ILUT = "ilut";
  static final String MULTIGRID = "multigrid";
  static final String LU = "lu";
  static final String NONE = "none";

  private static final int LARGEST_EXACT_ITERATION = 12;
  private static final double ILUT_DROP_TOLERANCE = 1e-3;
  private static final double ILUT_MOST_FILL = 10;
  private static final double ILUT_USUAL_FILL = 5;
  private static final double ILUT_STEPS = 60;
  private static final double MULTIGRID_STEPS = 7;
  private static final double LU_STEPS = 3;

  private static final int DOUBTFUL_LEAST_ROWS = 4000;
  private static final int DOUBTFUL_MOST_PER_ROW = 6;
  private static final double DOUBTFUL_LEAST_WEAK_ROWS = 0.4;
  private static final double DOUBTFUL_STEPS = 100;

  /** The estimate of fill has been seen at up to twice the truth on grids, and rarely far above. */
  private static final double ESTIMATE_SHARE = 0.7;

  /** Multigrid needs rows like those of a diffusion operator, and enough of them to coarsen. */
  private static final int MULTIGRID_LEAST_ROWS = 2000;

  private static final double MULTIGRID_LEAST_OPPOSED = 0.9;
  private static final double MULTIGRID_MOST_WEAK_ROWS = 0.1;

  /** Below this, ILU(0) takes too little time to be worth improving on. */
  private static final int BLOCK_DILU_LEAST_ROWS = 2000;

  private static final double BLOCK_DILU_USUAL_FILL = 0.5;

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
  private final double scalarBytes;
  private final double blockRows;
  private final double blockEntries;
  private @Nullable MatrixProfile profile;
  private @Nullable LuAnalysis<T> analysis;

  Candidates(SolverSettings settings, AssembledOperator<T> matrix, MemoryBudget budget) {
    this(settings, matrix, budget, matrix.space().size(), matrix.localBlock().entries());
  }

  /** Takes the most rows and entries in any process's block. */
  Candidates(
      SolverSettings settings,
      AssembledOperator<T> matrix,
      MemoryBudget budget,
      long rows,
      long entries) {
    this.settings = settings;
    this.budget = budget;
    a = CsrMatrix.of(matrix.localBlock());
    space = matrix.space();
    blockRows = (double) rows;
    blockEntries = (double) entries;
    model = new CostModel(space, rows, entries);
    scalarBytes = (double) ScalarBytes.of(space);
  }

  /** Returns the candidates for any matrix. All processes must call together. */
  static <T> Candidates<T> of(
      SolverSettings settings, AssembledOperator<T> matrix, MemoryBudget budget) {
    if (!PartitionedMatrix.isPartitioned(matrix)) {
      return new Candidates<>(settings, matrix, budget);
    }
    Ranks ranks = PartitionedMatrix.ranksOf(matrix);
    return new DistributedCandidates<>(settings, matrix, ranks, budget.least(ranks));
  }

  CostModel model() {
    return model;
  }

  /** Returns those to try before any costly factorisation, cheapest first. */
  List<Candidate> cheap(Reuse reuse) {
    if (isExact()) {
      // Exact numbers about double in length with each cycle, so only a few steps are affordable.
      return space.globalSize() > LARGEST_EXACT_ITERATION ? List.of() : List.of(ilu0());
    }
    List<Candidate> list = new ArrayList<>(List.of(ilu0()));
    if (suitsMultigrid()) {
      Candidate multigrid = multigrid();
      list.add(multigrid.cost(reuse.solves()) < ilu0().cost(reuse.solves()) ? 0 : 1, multigrid);
    } else if (suitsBlockDilu()) {
      list.add(0, blockDilu());
    }
    return list;
  }

  /** Returns the candidate that a solve on its own is sure to start with, if there is one. */
  Optional<Candidate> opening() {
    return cheap(Reuse.NONE).stream()
        .findFirst()
        .filter(first -> !first.key().equals(MULTIGRID) && leastLikelyCost(first) == 0);
  }

  /**
   * Returns a cost below which LU is to be preferred without trying a cheap candidate, or 0. ILU(0)
   * is seldom quick on a sparse stencil whose diagonal is weak, as for waves; trying it is then a
   * large share of LU's cost. Small systems try it anyway, since it starts faster in a new JVM.
   */
  double leastLikelyCost(Candidate candidate) {
    boolean doubtful =
        candidate.key().equals(ILU0)
            && !space.isDistributed()
            && blockRows >= DOUBTFUL_LEAST_ROWS
            && blockEntries <= DOUBTFUL_MOST_PER_ROW * blockRows
            && profile().zeroDiagonals() == 0
            && profile().weakRows() >= DOUBTFUL_LEAST_WEAK_ROWS;
    return doubtful ? candidate.setupCost() + DOUBTFUL_STEPS * candidate.stepCost() : 0;
  }

  boolean isExact() {
    return space.field().unitRoundoff().isZero();
  }

  Candidate ilu0() {
    return rated(
        ILU0, Preconditioner.ilu0(), model.ilu0(), model.incompleteStep(1), ilu0Steps(), 0);
  }

  /**
   * On a diffusion operator, information crosses the grid a few points per step, unless dominance
   * damps it or convection carries it. Nothing is predicted for other matrices.
   */
  private double ilu0Steps() {
    if (!suitsMultigrid()) {
      return 0;
    }
    double dimensions = blockEntries < 6 * blockRows ? 2 : 3;
    double across = 1.4 * Math.pow((double) space.globalSize(), 1 / dimensions);
    double damped = 4 / Math.sqrt(profile().dominance());
    return Math.min(across * Math.max(0.5, 1 - profile().skew()), damped);
  }

  private boolean suitsBlockDilu() {
    return !space.isDistributed()
        && settings.preconditionerPrecision == null
        && a.rows() >= BLOCK_DILU_LEAST_ROWS
        && BlockDilu.suits(a);
  }

  private Candidate blockDilu() {
    // The pressure has to cross the grid, as in ilu0Steps.
    double steps = 1.4 * Math.cbrt(blockRows);
    double step = model.incompleteStep(BLOCK_DILU_USUAL_FILL);
    return rated(BlockDilu.NAME, new BlockDilu(), model.blockDilu(), step, steps, 0);
  }

  private boolean suitsMultigrid() {
    return seesAllRows()
        && !isExact()
        && !suitsBlockDilu()
        && space.globalSize() >= MULTIGRID_LEAST_ROWS
        && profile().zeroDiagonals() == 0
        && profile().opposed() >= MULTIGRID_LEAST_OPPOSED
        && profile().weakRows() <= MULTIGRID_MOST_WEAK_ROWS
        && multigrid().bytes() <= budget.forPreconditioner();
  }

  private Candidate multigrid() {
    double bytes = 6 * (scalarBytes + Integer.BYTES) * blockEntries;
    return rated(
        MULTIGRID,
        Preconditioner.multigrid(),
        model.multigrid(),
        model.multigridStep(),
        MULTIGRID_STEPS,
        bytes);
  }

  /**
   * Returns ILUT with as much of its fill as fits, if any does. All processes must call together.
   */
  Optional<Candidate> ilut() {
    double fill =
        Math.min(
            ILUT_MOST_FILL,
            Math.floor(10.0 * budget.factorEntries() / Math.max(1, blockEntries)) / 10);
    if (isExact() || Agreement.any(space, fill < 1)) {
      return Optional.empty();
    }
    Preconditioner preconditioner =
        Preconditioner.ilut(ILUT_DROP_TOLERANCE, fill)
            .reordered()
            .matched(ThresholdLu.DIAGONAL_WEIGHT);
    double usual = Math.min(fill, ILUT_USUAL_FILL);
    double bytes = fill * (scalarBytes + Integer.BYTES) * blockEntries;
    return Optional.of(
        rated(
            ILUT,
            onBlocks(preconditioner),
            model.analysis(0) + model.ilut(usual),
            model.incompleteStep(usual),
            ILUT_STEPS,
            bytes));
  }

  /**
   * Returns the complete factorisation, with the least that it can still cost given what is known.
   * That is infinite if it cannot fit.
   *
   * @throws PreconditionerException if the context stops the analysis
   */
  Candidate lu(Knowledge knowledge, Reuse reuse, BuildContext context) {
    double analysing = luModel().analysis(0);
    double multiplyAdds = 0;
    double entries = blockEntries;
    double bytes = 0;
    if (knowledge == Knowledge.ESTIMATE) {
      FillEstimate estimate = estimate(context);
      if (estimate.isMeshLike() && !isReorderedByMatching(context)) {
        analysing = luModel().analysis(estimate.orderingOperations());
        multiplyAdds = ESTIMATE_SHARE * estimate.operations() / 2;
        entries = ESTIMATE_SHARE * estimate.entries();
        bytes = entries * scalarBytes / 4;
      }
    } else if (knowledge == Knowledge.ANALYSIS) {
      LuSize size = analyse(context);
      analysing = 0;
      multiplyAdds = size.multiplyAdds();
      entries = size.entries();
      bytes = size.peakBytes();
    }
    double setup = (reuse.knownPattern() ? 0 : analysing) + luModel().lu(multiplyAdds, entries);
    boolean fits = bytes <= budget.forPreconditioner();
    return rated(
        LU,
        analysedLu(),
        fits ? setup : Double.POSITIVE_INFINITY,
        luModel().luStep(entries),
        LU_STEPS,
        bytes);
  }

  /** Returns the cost of analysing LU. It is cheap to ask only once the estimate is known. */
  double analysisCost() {
    return luModel().analysis(estimate(BuildContext.unlimited()).orderingOperations());
  }

  /** Returns complete factorisations of overlapping blocks, if A has blocks. */
  Optional<Candidate> subdomainLu(BuildContext context) {
    return Optional.empty();
  }

  /** Returns whether a preconditioner can be built from more than one process's block. */
  boolean seesAllRows() {
    return !space.isDistributed();
  }

  MatrixProfile measureProfile() {
    return MatrixProfile.of(a);
  }

  /** Returns an incomplete factorisation as it is applied to this matrix. */
  Preconditioner onBlocks(Preconditioner preconditioner) {
    return preconditioner;
  }

  /** Returns a complete factorisation as it is applied to this matrix. */
  Preconditioner onWhole(Preconditioner preconditioner) {
    return preconditioner;
  }

  /** Returns the model of the process that holds the complete factors. */
  CostModel luModel() {
    return model;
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

  Candidate none() {
    return new Candidate(NONE, Preconditioner.none(), false, 0, model.plainStep(), 0, 0);
  }

  Candidate equilibrated() {
    return Candidate.unrated("equilibrated", Preconditioner.none().equilibrated());
  }

  /** For a matrix so near to singular that even its complete factors inflate x. */
  Candidate regularised() {
    return new Candidate(
        "regularised",
        onWhole(new Tikhonov(Preconditioner.lu())),
        true,
        0,
        0,
        0,
        (double) budget.forPreconditioner());
  }

  private Candidate rated(
      String key,
      Preconditioner preconditioner,
      double setup,
      double step,
      double steps,
      double bytes) {
    return new Candidate(
        key, settings.inPrecision(preconditioner), false, setup, step, steps, bytes);
  }

  /** Rows that must move to fill the diagonal leave a pattern that the estimate has not seen. */
  private boolean isReorderedByMatching(BuildContext context) {
    return !space.isDistributed()
        && profile().zeroDiagonals() > 0
        && !Graph.isSymmetric(a.pattern(), context::checkpoint);
  }

  private MatrixProfile profile() {
    profile = profile == null ? measureProfile() : profile;
    return profile;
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
      return LU;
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
