package org.mlstab.precond.internal.multigrid;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Plural;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Partition;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/** Builds the levels, from the finest down, and tries the cycle before handing it over. */
public final class Hierarchy<T> {
  /** A level this small is factorised. */
  private static final int COARSEST_ROWS = 200;

  /** So is one of up to this size that will not coarsen. */
  private static final int MOST_FACTORISED_ROWS = 1000;

  /** Coarsening has stalled if it keeps more than this share of the rows. */
  private static final double STALLED = 0.8;

  private static final double MOST_COMPLEXITY = 6;

  /** A level with at most this share of the entries of the one above is visited twice. */
  private static final double CHEAP_LEVEL = 0.4;

  /** The smoothers are trusted if each trial cycle leaves no more of the residual than these. */
  private static final double[] GOOD_REDUCTIONS = {0.15, 0.6};

  private static final int TRIAL_CYCLES = 3;
  private static final int VECTORS_PER_LEVEL = 4;

  /**
   * One level's matrix.
   *
   * @param block the part in this process's own columns
   * @param entries those in all processes
   */
  private record Matrix<T>(
      LinearOperator<T> product, CsrMatrix<T> block, long rows, long entries) {}

  private final MultigridSettings settings;
  private final BuildContext context;
  private final Ranks ranks;
  private final Limits limits;
  private final PartitionedMatrix<T> finest;
  private final List<Matrix<T>> matrices = new ArrayList<>();
  private final List<Transfer<T>> transfers = new ArrayList<>();

  /** Whether A is known to be diagonally dominant, so that it has no modes of the wrong sign. */
  private boolean dominant;

  private Hierarchy(MultigridSettings settings, SparseMatrix<T> block, BuildContext context) {
    this.settings = settings;
    this.context = context;
    AssembledOperator<T> whole = context.operator(block);
    PartitionedMatrix<T> a = PartitionedMatrix.of(whole);
    ranks = a.ranks();
    limits = new Limits(ranks, context, a.local());
    LinearOperator<T> product = ranks.size() == 1 ? block : whole;
    if (settings.shift() > 0) {
      finest = ComplexShift.of(a, product, settings.shift());
      limits.keep(a.local().entries(), 0);
      addLevel(finest, finest.operator(), finest.ownBlock());
    } else {
      finest = a;
      addLevel(a, product, CsrMatrix.of(block));
    }
  }

  /**
   * Returns one cycle, on local vectors. Collective if the matrix is a distributed one's block.
   *
   * @throws PreconditionerException in every process, if multigrid does not suit the matrix
   */
  public static <T> Inverse<T> build(
      MultigridSettings settings, SparseMatrix<T> block, BuildContext context) {
    return build(settings, block, context, List.of());
  }

  /** Builds on the transfers of an earlier matrix, if there are any. */
  static <T> Inverse<T> build(
      MultigridSettings settings,
      SparseMatrix<T> block,
      BuildContext context,
      List<Transfer<T>> kept) {
    checkArgument(
        block.rows() == block.columns(), "multigrid needs a square matrix, not a %s", block);
    Hierarchy<T> hierarchy = new Hierarchy<>(settings, block, context);
    if (!kept.isEmpty()) {
      PartitionedMatrix<T> a = hierarchy.finest;
      for (Transfer<T> transfer : kept) {
        hierarchy.limits.checkpoint(0);
        a = hierarchy.descend(a, transfer);
      }
      return hierarchy.finish(a);
    }
    PartitionedMatrix<T> coarsest = hierarchy.coarsen(true);
    try {
      return hierarchy.finish(coarsest);
    } catch (PreconditionerException e) {
      if (!hierarchy.dominant && settings.blockSize() == 1) {
        throw e;
      }
      // Smoothing P can spoil the coarse matrices of flows and coupled fields. Plain aggregates
      // converge more slowly, but only add up A's equations, and so keep their signs.
      hierarchy = new Hierarchy<>(settings, block, context);
      return hierarchy.finish(hierarchy.coarsen(false));
    }
  }

  /** Adds levels below the finest, and returns the coarsest. */
  private PartitionedMatrix<T> coarsen(boolean smoothed) {
    Matrix<T> first = matrices.get(0);
    NearNullSpace<T> nearNull = nearNullSpace(finest.field(), finest.rows());
    boolean hermitian = Probe.isHermitian(ranks, first.product, first.block.space());
    PartitionedMatrix<T> a = finest;
    while (a.rows().total() > COARSEST_ROWS) {
      limits.checkpoint(1 - (double) a.rows().total() / (double) first.rows);
      SmoothedAggregation<T> step =
          new SmoothedAggregation<>(a, hermitian, nearNull, transfers.size(), limits);
      dominant |= transfers.isEmpty() && step.isDominant();
      Partition coarse = step.coarseRows();
      if ((double) coarse.total() > STALLED * (double) a.rows().total()) {
        if (a.rows().total() <= MOST_FACTORISED_ROWS) {
          break;
        }
        throw new PreconditionerException(
            "multigrid stalled: level %s has %s rows, and the next would have %s"
                .formatted(matrices.size(), a.rows().total(), coarse.total()));
      }
      Transfer<T> transfer = step.transfer(smoothed);
      nearNull = step.coarseNearNull().joined(a.field(), coarse, transfer.coarseRows);
      a = descend(a, transfer);
    }
    return a;
  }

  private NearNullSpace<T> nearNullSpace(Field<T> field, Partition rows) {
    VectorSpace<T> space = field.space(rows.size());
    List<Vector<?>> given = settings.nearNullVectors();
    limits.failIf(
        given.stream()
            .filter(v -> v.size() != rows.size())
            .map(
                v ->
                    "has a near-null vector of %s for %s"
                        .formatted(Plural.of(v.size(), "entry"), Plural.of(rows.size(), "row")))
            .findFirst()
            .orElse(null));
    if (rows.total() % settings.blockSize() != 0) {
      throw new PreconditionerException(
          "multigrid cannot group %s rows into nodes of %s"
              .formatted(rows.total(), settings.blockSize()));
    }
    List<Vector<T>> converted = given.stream().map(v -> space.convert(v)).toList();
    return NearNullSpace.of(field, rows, settings.blockSize(), converted);
  }

  /** Adds the level that a transfer leads to, and returns its matrix. */
  private PartitionedMatrix<T> descend(PartitionedMatrix<T> a, Transfer<T> transfer) {
    // The level that is left needs a smoother as large as its matrix.
    limits.keep(
        transfer.entries() + a.local().entries(), (long) VECTORS_PER_LEVEL * a.rows().size());
    PartitionedMatrix<T> coarse = transfer.coarsen(a, limits);
    limits.keep(coarse.local().entries(), 0);
    transfers.add(transfer);
    addLevel(coarse, coarse.operator(), coarse.ownBlock());
    if (complexity() > MOST_COMPLEXITY) {
      throw new PreconditionerException(
          String.format(
              Locale.ROOT,
              "multigrid stalled: %s levels already hold %.1f times the entries of A",
              matrices.size(),
              complexity()));
    }
    return coarse;
  }

  private void addLevel(PartitionedMatrix<T> a, LinearOperator<T> product, CsrMatrix<T> block) {
    matrices.add(new Matrix<>(product, block, a.rows().total(), ranks.sum(a.local().entries())));
  }

  private Inverse<T> finish(PartitionedMatrix<T> last) {
    limits.checkpoint(1);
    LinearOperator<T> coarsest = CoarsestSolver.of(last, context, limits);
    List<Smoother<T>> smoothers = new ArrayList<>();
    for (Matrix<T> level : matrices.subList(0, transfers.size())) {
      smoothers.add(new Smoother<>(ranks, level.product, level.block));
      limits.checkpoint(1);
    }
    Cycle<T> cycle = cycle(smoothers, coarsest);
    double[] first = trial(cycle, dominant ? 1 : GOOD_REDUCTIONS.length);
    if (!IntStream.range(0, first.length).allMatch(k -> first[k] <= GOOD_REDUCTIONS[k])) {
      for (Smoother<T> smoother : smoothers) {
        limits.checkpoint(1);
        smoother.stabilise();
      }
      cycle = cycle(smoothers, coarsest);
      double left = Arrays.stream(trial(cycle, TRIAL_CYCLES)).reduce(1, (x, y) -> x * y);
      if (!(left < 1)) {
        throw new PreconditionerException(
            String.format(
                Locale.ROOT,
                "multigrid does not reduce the residual: %s trial cycles multiplied it by %.2g",
                TRIAL_CYCLES,
                left));
      }
    }
    Renewal<T> renewal = new Renewal<>(settings, last.field(), List.copyOf(transfers));
    return new Inverse.Described<>(cycle, facts(), Optional.of(renewal));
  }

  private double[] trial(Cycle<T> cycle, int cycles) {
    Matrix<T> finest = matrices.get(0);
    return Probe.reductions(ranks, finest.product, cycle, finest.block.space(), cycles);
  }

  private Cycle<T> cycle(List<Smoother<T>> smoothers, LinearOperator<T> coarsest) {
    List<Cycle.Level<T>> levels = new ArrayList<>();
    for (int k = 0; k < transfers.size(); k++) {
      Matrix<T> matrix = matrices.get(k);
      // A W-cycle keeps the steps from growing with the number of levels.
      boolean twice =
          k > 0
              && k + 1 < transfers.size()
              && (double) matrix.entries <= CHEAP_LEVEL * (double) matrices.get(k - 1).entries;
      levels.add(
          new Cycle.Level<>(
              matrix.block.space(),
              matrix.product,
              smoothers.get(k).inverse(),
              transfers.get(k).restriction,
              transfers.get(k).prolongation,
              twice ? 2 : 1));
    }
    return new Cycle<>(
        levels, Smoother.DAMPING, coarsest, matrices.get(transfers.size()).block.space());
  }

  /** Returns the entries of all levels' matrices, over those of A. */
  private double complexity() {
    return (double) matrices.stream().mapToLong(Matrix::entries).sum()
        / (double) Math.max(1, matrices.get(0).entries);
  }

  private InverseFacts facts() {
    long rows = matrices.stream().mapToLong(Matrix::rows).sum();
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("levels", matrices.size());
    figures.put("operatorComplexity", complexity());
    figures.put("gridComplexity", (double) rows / (double) Math.max(1, matrices.get(0).rows));
    figures.put("coarsestRows", matrices.get(transfers.size()).rows);
    String details =
        String.format(
            Locale.ROOT,
            "%s of %s rows, operator complexity %.2f",
            Plural.of(matrices.size(), "level"),
            matrices.stream().map(m -> Long.toString(m.rows)).collect(Collectors.joining(" > ")),
            complexity());
    return new InverseFacts(
        details,
        limits.entries(),
        limits.bytes(),
        false,
        false,
        Collections.unmodifiableMap(figures));
  }
}
