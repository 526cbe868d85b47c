package org.mlstab.solve.internal.choice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.ilu.BlockDilu;
import org.mlstab.precond.internal.ilu.ThresholdLu;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * The preconditioners that suit one matrix, with their predicted costs. All depends on the matrix
 * and the settings alone. Complete factorisations are left to {@link LuCandidates}.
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

  /** LU's prediction is the least that it can cost, so it must beat multigrid's by a margin. */
  private static final double CLEARLY_CHEAPER = 0.8;

  private static final int DOUBTFUL_LEAST_ROWS = 4000;
  private static final int DOUBTFUL_MOST_PER_ROW = 6;
  private static final double DOUBTFUL_LEAST_WEAK_ROWS = 0.4;
  private static final double DOUBTFUL_STEPS = 100;

  /** Multigrid needs rows like those of a diffusion operator, and enough of them to coarsen. */
  private static final int MULTIGRID_LEAST_ROWS = 2000;

  private static final double MULTIGRID_LEAST_OPPOSED = 0.9;
  private static final double MULTIGRID_MOST_WEAK_ROWS = 0.1;

  /** Below this, ILU(0) takes too little time to be worth improving on. */
  private static final int BLOCK_DILU_LEAST_ROWS = 2000;

  private static final double BLOCK_DILU_USUAL_FILL = 0.5;

  private final SolverSettings settings;
  private final AssembledOperator<T> matrix;
  private final CsrMatrix<T> a;
  private final VectorSpace<T> space;
  private final MemoryBudget budget;
  private final CostModel model;
  private final double scalarBytes;
  private final double blockRows;
  private final double blockEntries;
  private @Nullable MatrixProfile profile;
  private @Nullable LuCandidates<T> complete;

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
    this.matrix = matrix;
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

  /** Returns the complete factorisations, which keep what has been learnt of them. */
  LuCandidates<T> complete() {
    complete = complete == null ? newComplete(blockEntries) : complete;
    return complete;
  }

  LuCandidates<T> newComplete(double entries) {
    return new LuCandidates<>(settings, matrix, budget, model, entries, this::profile);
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
        .filter(first -> luPreferredBelow(first, Reuse.NONE, true) == 0);
  }

  /**
   * Returns a cost below which LU is to be preferred without trying a cheap candidate, or 0.
   *
   * @param ofWholeA whether LU would factorise the system's own matrix
   */
  double luPreferredBelow(Candidate cheap, Reuse reuse, boolean ofWholeA) {
    if (cheap.is(MULTIGRID)) {
      return reuse.workedWith(MULTIGRID) ? 0 : CLEARLY_CHEAPER * cheap.cost(reuse.solves());
    }
    return cheap.is(ILU0) && isIlu0Doubtful() && ofWholeA && reuse.worked() == null
        ? cheap.setupCost() + DOUBTFUL_STEPS * cheap.stepCost()
        : 0;
  }

  /**
   * ILU(0) is seldom quick on a sparse stencil whose diagonal is weak, as for waves; trying it is
   * then a large share of LU's cost. Small systems try it anyway, since it starts faster in a new
   * JVM.
   */
  private boolean isIlu0Doubtful() {
    return !space.isDistributed()
        && blockRows >= DOUBTFUL_LEAST_ROWS
        && blockEntries <= DOUBTFUL_MOST_PER_ROW * blockRows
        && profile().zeroDiagonals() == 0
        && profile().weakRows() >= DOUBTFUL_LEAST_WEAK_ROWS;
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

  Candidate none() {
    return new Candidate(NONE, Preconditioner.none(), 0, model.plainStep(), 0, 0);
  }

  Candidate equilibrated() {
    return Candidate.unrated("equilibrated", Preconditioner.none().equilibrated());
  }

  private Candidate rated(
      String family,
      Preconditioner preconditioner,
      double setup,
      double step,
      double steps,
      double bytes) {
    return new Candidate(family, settings.inPrecision(preconditioner), setup, step, steps, bytes);
  }

  MatrixProfile profile() {
    profile = profile == null ? measureProfile() : profile;
    return profile;
  }
}
