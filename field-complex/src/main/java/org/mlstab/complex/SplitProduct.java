package org.mlstab.complex;

import java.util.function.Consumer;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.SparseKernels;

/** A complex product as the base's product with the real form, so each part is one sum. */
final class SplitProduct<R> implements LinearOperator<ComplexValue<R>> {
  private final SplitSpace<R> space;
  private final LinearOperator<R> real;

  SplitProduct(SplitSpace<R> space, RealForm<R> form) {
    this.space = space;
    this.real =
        SparseKernels.of(space.field().base().space(form.pattern().rows))
            .product(form.pattern(), form.values());
  }

  @Override
  public void apply(Vector<ComplexValue<R>> x, Vector<ComplexValue<R>> y) {
    overwrite(y, out -> real.apply(space.read(x).stacked(), out));
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<ComplexValue<R>> x, Vector<ComplexValue<R>> y) {
    overwrite(y, out -> real.applyAdjoint(space.read(x).stacked(), out));
  }

  @Override
  public void residual(
      Vector<ComplexValue<R>> b, Vector<ComplexValue<R>> x, Vector<ComplexValue<R>> r) {
    overwrite(r, out -> real.residual(space.read(b).stacked(), space.read(x).stacked(), out));
  }

  private void overwrite(Vector<ComplexValue<R>> y, Consumer<Vector<R>> kernel) {
    Vector<R> stacked = space.field().base().space(2 * y.size()).zeros();
    kernel.accept(stacked);
    space.write(y, out -> out.unstack(stacked));
  }
}
