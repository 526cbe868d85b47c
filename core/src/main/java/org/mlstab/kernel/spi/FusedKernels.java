package org.mlstab.kernel.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/** Vector operations that only the solvers need. A tuned vector may implement this too. */
public interface FusedKernels<T> {
  /** Returns the local vector's own kernels, or the defaults. */
  @SuppressWarnings("unchecked") // A vector implements this for its own scalar type.
  static <T> FusedKernels<T> of(Vector<T> local) {
    return local instanceof FusedKernels<?> own ? (FusedKernels<T>) own : () -> local;
  }

  /** Returns the vector operated on. */
  Vector<T> self();

  /** Sets this += α·v and returns the new norm. */
  default Magnitude addScaledThenNorm(T alpha, Vector<T> v) {
    self().addScaled(alpha, v);
    return self().norm();
  }

  /** Returns Σ signs[i]·this[i] over i ≡ s mod modulus, for each s. Every sign is ±1. */
  default List<T> signedSums(double[] signs, int modulus) {
    Vector<T> v = self();
    Field<T> field = v.space().field();
    List<T> sums = new ArrayList<>(Collections.nCopies(modulus, field.zero()));
    for (int i = 0; i < v.size(); i++) {
      T sum = sums.get(i % modulus);
      sums.set(
          i % modulus, signs[i] > 0 ? field.add(sum, v.get(i)) : field.subtract(sum, v.get(i)));
    }
    return sums;
  }
}
