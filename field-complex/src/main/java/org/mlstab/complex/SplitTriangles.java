package org.mlstab.complex;

import java.util.stream.IntStream;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.SparseKernels;

/**
 * Complex substitution on the base's kernels. With D the diagonal of U, L·U = L·(U·D⁻¹)·D, and the
 * real forms of the two unit triangles are triangles themselves.
 */
final class SplitTriangles<R> implements LinearOperator<ComplexValue<R>> {
  private final SplitSpace<R> space;
  private final VectorSpace<R> realSpace;
  private final SplitVector<R> reciprocals;
  private final LinearOperator<R> unitSolves;
  private final int[] interleave;
  private final int[] evens;
  private final int[] odds;

  SplitTriangles(SplitSpace<R> space, Csr pattern, SplitVector<R> factors) {
    int n = pattern.rows;
    int[] diagonal = pattern.diagonal();
    ComplexExtension<R> field = space.field();
    this.space = space;
    this.realSpace = field.base().space(2 * n);
    this.reciprocals = space.zeros();
    for (int i = 0; i < n; i++) {
      reciprocals.set(i, field.divide(field.one(), factors.get(diagonal[i])));
    }
    RealForm<R> form = RealForm.interleaved(pattern, withUnitDiagonal(pattern, factors));
    this.unitSolves = SparseKernels.of(realSpace).triangularSolves(form.pattern(), form.values());
    this.interleave = IntStream.range(0, 2 * n).map(k -> k / 2 + (k % 2) * n).toArray();
    this.evens = IntStream.range(0, n).map(i -> 2 * i).toArray();
    this.odds = IntStream.range(0, n).map(i -> 2 * i + 1).toArray();
  }

  /** Returns L − I + U·D⁻¹. */
  private SplitVector<R> withUnitDiagonal(Csr pattern, SplitVector<R> factors) {
    int[] diagonal = pattern.diagonal();
    SplitVector<R> scaled = factors.space().zeros();
    scaled.gather(reciprocals, pattern.column);
    scaled.setProducts(scaled, factors);
    for (int i = 0; i < pattern.rows; i++) {
      int from = pattern.rowStart[i];
      scaled.copyRange(from, factors, from, diagonal[i] - from);
      scaled.set(diagonal[i], space.field().one());
    }
    return scaled;
  }

  @Override
  public void apply(Vector<ComplexValue<R>> b, Vector<ComplexValue<R>> x) {
    solve(unitSolves::apply, space.read(b), x);
    x.setProducts(x, reciprocals);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<ComplexValue<R>> b, Vector<ComplexValue<R>> x) {
    SplitVector<R> scaled = space.zeros();
    scaled.copyFrom(reciprocals);
    scaled.conjugate();
    scaled.setProducts(scaled, b);
    solve(unitSolves::applyAdjoint, scaled, x);
  }

  private void solve(LinearOperator<R> real, SplitVector<R> b, Vector<ComplexValue<R>> x) {
    Vector<R> work = b.stacked();
    Vector<R> interleaved = realSpace.zeros();
    interleaved.gather(work, interleave);
    real.apply(interleaved, work);
    space.write(
        x,
        out -> {
          out.re.gather(work, evens);
          out.im.gather(work, odds);
        });
  }
}
