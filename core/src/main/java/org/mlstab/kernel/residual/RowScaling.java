package org.mlstab.kernel.residual;

import java.util.Optional;
import java.util.function.IntFunction;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Scaling;

/** A positive diagonal matrix D, such as the one that gives every row of A the size 1. */
public record RowScaling<T>(Vector<T> weights, Vector<T> sizes) {
  /**
   * Returns D = diag(1/size), with 1 for a size of zero; nothing if the field cannot hold it. All
   * processes must call together.
   */
  public static <T> Optional<RowScaling<T>> of(VectorSpace<T> space, IntFunction<Magnitude> size) {
    Field<T> field = space.field();
    Vector<T> weights = space.zeros();
    Vector<T> sizes = space.zeros();
    for (int i = 0; i < space.size(); i++) {
      Magnitude own = size.apply(i);
      own = own.isZero() || !own.isFinite() ? Magnitude.ONE : own;
      sizes.set(i, near(field, own));
      weights.set(i, near(field, Magnitude.ONE.dividedBy(own)));
    }
    return weights.norm().isFinite() && sizes.norm().isFinite()
        ? Optional.of(new RowScaling<>(weights, sizes))
        : Optional.empty();
  }

  /** Sets v = D·v. */
  public void apply(Vector<T> v) {
    v.setProducts(weights, v);
  }

  /** Sets out = D⁻¹·v. */
  public void undo(Vector<T> v, Vector<T> out) {
    out.setProducts(sizes, v);
  }

  private static <T> T near(Field<T> field, Magnitude size) {
    return Math.abs(size.exponent()) < Float.MAX_EXPONENT
        ? field.fromDouble((float) size.toDouble())
        : Scaling.approximate(field, size);
  }
}
