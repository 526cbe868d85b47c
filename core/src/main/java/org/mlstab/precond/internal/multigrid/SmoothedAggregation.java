package org.mlstab.precond.internal.multigrid;

import java.util.List;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.RowAccumulator;
import org.mlstab.sparse.internal.AccumulatedRows;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Partition;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * One step of coarsening. The prolongator is the tentative one after a step of Jacobi's method, P =
 * (I − ω·D⁻¹·A)·P₀. The restriction is the adjoint of the same made from Aᴴ, so under convection it
 * leans upwind, and the coarse matrix stays stable. Aggregates end at a process's rows; P does not.
 */
final class SmoothedAggregation<T> {
  /**
   * θ on the finest level, and on the others, where couplings spread over more neighbours. The
   * first must exceed the 1/4 that stretched bilinear elements give across the weak direction.
   */
  private static final double[] STRONG = {0.3, 0.15};

  /** The best ω if ρ(D⁻¹·A) = 1. Coarse levels have ρ well below that bound. */
  private static final double DAMPING = 4.0 / 3;

  private static final double COARSE_HERMITIAN_DAMPING = 1.6;

  /** Smoothing a row this many times the mean length would make the coarse matrix dense. */
  private static final int HUB = 20;

  /** A, and then Aᴴ if that differs. */
  private final List<PartitionedMatrix<T>> sides;

  private final List<Couplings> couplings;
  private final Limits limits;
  private final double weak;
  private final double omega;
  private final PartitionedMatrix<T> tentative;
  private final NearNullSpace<T> coarseNearNull;

  /** Aggregates a level, counting from 0. Collective. */
  SmoothedAggregation(
      PartitionedMatrix<T> a,
      boolean hermitian,
      NearNullSpace<T> nearNull,
      int level,
      Limits limits) {
    this.limits = limits;
    int[] diagonal = a.local().pattern().diagonal();
    refuseZeroPivot(a, level, i -> diagonal[i] < 0);
    Couplings own = Couplings.of(a.local());
    refuseZeroPivot(a, level, i -> own.pivot(i) == 0);
    sides = hermitian ? List.of(a) : List.of(a, a.adjoint());
    couplings = hermitian ? List.of(own) : List.of(own, Couplings.of(sides.get(1).local()));
    double threshold = STRONG[Math.min(level, 1)];
    Aggregation aggregates =
        new Aggregation(
            nearNull.isConstant()
                ? couplings
                : couplings.stream().map(c -> c.betweenNodes(nearNull.nodeOf())).toList(),
            threshold);
    NearNullSpace.Tentative<T> local = nearNull.tentative(a.field(), a.rows().size(), aggregates);
    Partition coarse = Partition.of(a.ranks(), local.prolongator().columns());
    tentative = new PartitionedMatrix<>(a.rows(), coarse, local.prolongator(), new long[0]);
    coarseNearNull = local.coarse();
    // Moving weak entries to the diagonal keeps A·B only if B is constant.
    weak = nearNull.isConstant() ? threshold : Double.NEGATIVE_INFINITY;
    omega = hermitian && level > 0 ? COARSE_HERMITIAN_DAMPING : DAMPING;
  }

  /** Returns the coarse rows, as their aggregates are dealt. */
  Partition coarseRows() {
    return tentative.columns();
  }

  NearNullSpace<T> coarseNearNull() {
    return coarseNearNull;
  }

  /** Returns whether no row's other entries outweigh its diagonal. Collective. */
  boolean isDominant() {
    return !tentative.ranks().any(!couplings.get(0).dominant);
  }

  /** Returns P and R, or else P₀ and its adjoint. Collective. */
  Transfer<T> transfer(boolean smoothed) {
    PartitionedMatrix<T> p = smoothed ? smooth(0) : tentative;
    PartitionedMatrix<T> q = smoothed && sides.size() > 1 ? smooth(1) : p;
    return new Transfer<>(p, q.adjoint(), Math.max(1, coarseNearNull.vectors().size()));
  }

  private void refuseZeroPivot(PartitionedMatrix<T> a, int level, IntPredicate isZero) {
    int row = 0;
    while (row < a.rows().size() && !isZero.test(row)) {
      row++;
    }
    String place =
        level == 0 ? "in row " + (a.rows().first() + row + 1) : "of level " + (level + 1);
    limits.failIf(row < a.rows().size() ? "found a zero on the diagonal " + place : null);
  }

  private PartitionedMatrix<T> smooth(int side) {
    PartitionedMatrix<T> a = sides.get(side);
    PartitionedMatrix<T> extended = tentative.withGhostRows(a.ghosts());
    CsrMatrix<T> p0 = extended.local();
    CsrMatrix<T> p =
        limits.accumulate(
            a.field(),
            a.rows().size(),
            p0.columns(),
            () -> new JacobiStep(a.local(), couplings.get(side), p0));
    return extended.with(p).withoutUnusedGhosts();
  }

  /**
   * The rows of (I − ω·D⁻¹·F)·P₀. F is A with its weak entries moved to the diagonal, and D holds
   * the 1-norms of F's rows, so that ρ(D⁻¹·F) ≤ 1 with no estimate.
   */
  private final class JacobiStep implements AccumulatedRows.Formula<T> {
    private final Csr pattern;
    private final int[] diagonal;
    private final Vector<T> values;
    private final Couplings couplings;
    private final long longest;
    private final CsrMatrix<T> p0;
    private final Vector<T> one;
    private final int[] self = new int[1];
    private final int[] filtered;

    JacobiStep(CsrMatrix<T> a, Couplings couplings, CsrMatrix<T> p0) {
      pattern = a.pattern();
      diagonal = pattern.diagonal();
      values = a.values();
      this.couplings = couplings;
      longest = HUB * (1L + a.entries() / Math.max(1, a.rows()));
      this.p0 = p0;
      one = a.field().space(1).ones();
      filtered = new int[pattern.entries()];
    }

    @Override
    public void addRow(int i, RowAccumulator<T> sum) {
      int from = pattern.rowStart[i];
      int to = pattern.rowStart[i + 1];
      double least = weak > 0 ? weak * couplings.largest[i] : weak;
      if (least != 0 && to - from <= longest) {
        double sign = couplings.sign(i);
        double strong = 0;
        double lumped = 0;
        for (int p = from; p < to; p++) {
          double coupling = sign * couplings.size(p);
          boolean kept = coupling >= least;
          filtered[p] = kept ? pattern.column[p] : i;
          strong += kept ? Math.abs(coupling) : 0;
          lumped += kept ? 0 : coupling;
        }
        sum.add(values, filtered, from, to, p0.pattern(), p0.values());
        double norm = strong + Math.abs(lumped);
        sum.scale(-omega * couplings.pivot(i) / norm, values, diagonal[i]);
      }
      self[0] = i;
      sum.add(one, self, 0, 1, p0.pattern(), p0.values());
    }
  }
}
