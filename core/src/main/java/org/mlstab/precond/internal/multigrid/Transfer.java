package org.mlstab.precond.internal.multigrid;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.AccumulatedRows;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Partition;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.SparseProducts;

/**
 * The way between a level and the next coarser one. A coarse level that is small is joined onto
 * fewer ranks, and the transfers then carry its vectors there and back.
 */
final class Transfer<T> {
  /** With fewer rows than this, a rank spends more on messages than on arithmetic. */
  private static final int LEAST_ROWS_PER_RANK = 1000;

  /** A coarse diagonal entry within this many round-offs of the fine one's size counts as zero. */
  private static final double CANCELLED = 1e4;

  private static final double MOST_CANCELLED = 1e-3;

  /** How the coarse level's rows are dealt. */
  final Partition coarseRows;

  final LinearOperator<T> prolongation;
  final LinearOperator<T> restriction;

  private final PartitionedMatrix<T> p;
  private final PartitionedMatrix<T> r;
  private final int rowsPerNode;

  /** The patterns of the last product, in one process. */
  private @Nullable Csr finePattern;

  private @Nullable Csr coarsePattern;

  /** Takes P and R, and the most unknowns that a coarse node has. Collective. */
  Transfer(PartitionedMatrix<T> p, PartitionedMatrix<T> r, int rowsPerNode) {
    this.p = p;
    this.r = r;
    this.rowsPerNode = rowsPerNode;
    coarseRows = r.rows().joined(LEAST_ROWS_PER_RANK);
    prolongation = (moves() ? p.repartitioned(p.rows(), coarseRows) : p).operator();
    restriction = (moves() ? r.repartitioned(coarseRows, r.columns()) : r).operator();
  }

  /** Returns how many entries P and R have in this process. */
  long entries() {
    return (long) p.local().entries() + r.local().entries();
  }

  /** Returns the coarse matrix R·A·P. Collective. */
  PartitionedMatrix<T> coarsen(PartitionedMatrix<T> a, Limits limits) {
    limits.failIf(a.rows().size() == p.rows().size() ? null : "was coarsened for another size");
    PartitionedMatrix<T> middle = a.withGhostRows(r.ghosts());
    PartitionedMatrix<T> right = p.withGhostRows(middle.ghosts());
    Supplier<AccumulatedRows.Formula<T>> formula =
        () -> SparseProducts.product(r.local(), middle.local(), right.local());
    Csr pattern = a.local().pattern();
    CsrMatrix<T> product =
        coarsePattern != null && finePattern != null && finePattern.matches(pattern)
            ? AccumulatedRows.on(a.field(), coarsePattern, formula)
            : limits.accumulate(a.field(), r.rows().size(), right.local().columns(), formula);
    if (a.ranks().size() == 1) {
      finePattern = pattern;
      coarsePattern = product.pattern();
    }
    pinFloatingNodes(product, a.local());
    PartitionedMatrix<T> coarse =
        new PartitionedMatrix<>(r.rows(), r.rows(), product, right.ghosts()).withoutUnusedGhosts();
    return moves() ? coarse.repartitioned(coarseRows, coarseRows) : coarse;
  }

  private boolean moves() {
    return !coarseRows.equals(r.rows());
  }

  /**
   * An aggregate that covers a whole body without boundary conditions has only round-off in its
   * rows. Their right-hand side is round-off too, so any diagonal of ordinary size will do.
   */
  private void pinFloatingNodes(CsrMatrix<T> coarse, CsrMatrix<T> fine) {
    Field<T> field = coarse.field();
    Magnitude share =
        Magnitude.of(Math.min(MOST_CANCELLED, CANCELLED * field.unitRoundoff().toDouble()));
    int[] diagonal = coarse.pattern().diagonal();
    for (int i = 0; i < coarse.rows(); i++) {
      if (coarse.rowStart(i + 1) - coarse.rowStart(i) <= rowsPerNode && diagonal[i] >= 0) {
        // A row of R starts with one of this process's own columns.
        int member = r.local().columnAt(r.local().rowStart(i));
        T ordinary = fine.get(member, member);
        Magnitude least = field.magnitude(ordinary).times(share);
        if (field.magnitude(coarse.valueAt(diagonal[i])).isAtMost(least)) {
          coarse.values().set(diagonal[i], ordinary);
        }
      }
    }
  }
}
