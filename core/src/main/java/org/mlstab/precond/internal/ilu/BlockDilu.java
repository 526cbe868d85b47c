package org.mlstab.precond.internal.ilu;

import static com.google.common.base.Preconditions.checkArgument;
import static org.mlstab.kernel.spi.BlockKernels.SIZE;

import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.BlockColumns;
import org.mlstab.kernel.spi.BlockKernels;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * Incomplete elimination for cells of three unknowns of which just one diffuses, as the pressure in
 * a reservoir does. It changes only the diagonal blocks: M = D·(I + L)·(I + U), where L and U are
 * the triangles of D⁻¹·A, and Dᵢ = Aᵢᵢ − Σ Aᵢₖ·Uₖᵢ. On 5- and 7-point patterns that alone is
 * ILU(0).
 *
 * <p>Two things differ. A block keeps another unknown's column only where that unknown moves
 * between the cells, which leaves little more than a third. And most of the fill in the pressure's
 * columns is moved to the diagonal, so that M is nearly right for a constant pressure (Axelsson and
 * Lindskog's relaxed modification). Neither depends on the units of an equation or of a kind of
 * unknown.
 */
public record BlockDilu() implements Preconditioner {
  /** Its name in results. */
  public static final String NAME = "block-dilu";

  /** Moving all of the fill would bring the pivots close to zero. */
  private static final double RELAXATION = 0.8;

  /** A column is kept if its unknown passes this share of a change on to the neighbour's. */
  private static final double LEAST_COUPLING = 0.02;

  /** Returns whether this should do as well as ILU(0) on a matrix, and cost less. */
  public static boolean suits(CsrMatrix<?> a) {
    // Boxed block arithmetic would lose to a tuned space's ILU(0).
    return (a.space() instanceof BlockKernels || a.space().kernels() == Kernels.REFERENCE)
        && Cells.of(a).pressure() >= 0
        && Cells.dropMostFill(a.pattern());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    CsrMatrix<T> a = CsrMatrix.of(matrix);
    int pressure = Cells.of(a).pressure();
    if (pressure < 0) {
      throw new PreconditionerException("block DILU needs 3×3 blocks with one diffusing unknown");
    }
    Factors<T> factors = new Factors<>(a);
    Vector<T> upperSums = a.space().zeros();
    for (int i = 0; i < a.rows() / SIZE; i++) {
      factors.factorRow(i, pressure, upperSums);
    }
    return factors;
  }

  private static final class Factors<T> implements Inverse<T> {
    private final Csr pattern;
    private final int[] diagonal;
    private final BlockKernels.Rows<T> rows;
    private final BlockColumns<T> lower;
    private final BlockColumns<T> upper;

    Factors(CsrMatrix<T> a) {
      pattern = a.pattern();
      diagonal = pattern.diagonal();
      rows = BlockKernels.of(a.space()).blockRows(pattern, a.values());
      // Room for four in ten of the columns, half of them on each side
      int terms = (a.entries() / SIZE - a.rows()) / 5;
      lower = new BlockColumns<>(a.field(), a.rows() / SIZE, terms);
      upper = new BlockColumns<>(a.field(), a.rows() / SIZE, terms);
    }

    /** Takes, and extends, the sum of the pressure's columns in each block row of U. */
    void factorRow(int i, int pressure, Vector<T> upperSums) {
      int from = pattern.rowStart[SIZE * i];
      int middle = diagonal[SIZE * i];
      int to = pattern.rowStart[SIZE * i + 1];
      rows.start(i, middle);
      for (int p = from; p != middle; p += SIZE) {
        int k = pattern.column[p] / SIZE;
        rows.subtractProduct(pressure, RELAXATION, p, upperSums, k);
        for (int t = upper.first[k], last = upper.first[k + 1]; t != last; t++) {
          int unknown = upper.column[t] - SIZE * i;
          if (unknown >= SIZE) {
            break;
          } else if (unknown >= 0) {
            double weight = unknown == pressure ? 1 - RELAXATION : 1;
            rows.subtractProduct(unknown, weight, p, upper.values, t);
          }
        }
      }
      if (!rows.invert()) {
        throw new PreconditionerException(
            "block DILU cannot invert the pivot block in row " + (SIZE * i + 1));
      }
      lower.reserve(i, middle - from);
      rows.divide(from, middle, pressure, LEAST_COUPLING, lower);
      upper.reserve(i, to - middle - SIZE);
      rows.divide(middle + SIZE, to, pressure, LEAST_COUPLING, upper);
      rows.sum(upper, pressure, upperSums);
    }

    @Override
    public InverseFacts facts() {
      long entries = lower.entries() + upper.entries() + (long) SIZE * pattern.rows;
      return InverseFacts.ofFactors(entries, false);
    }

    @Override
    public void apply(Vector<T> b, Vector<T> x) {
      checkOperands(b, x);
      rows.solve(lower, upper, b, x);
    }

    @Override
    public boolean hasAdjoint() {
      return true;
    }

    @Override
    public void applyAdjoint(Vector<T> b, Vector<T> x) {
      checkOperands(b, x);
      x.copyFrom(b);
      rows.solveAdjoint(lower, upper, x);
    }

    private void checkOperands(Vector<T> b, Vector<T> x) {
      checkArgument(b != x, "input and output must be different vectors");
      int order = pattern.rows;
      checkArgument(b.size() == order && x.size() == order, "the factors have order %s", order);
    }
  }
}
