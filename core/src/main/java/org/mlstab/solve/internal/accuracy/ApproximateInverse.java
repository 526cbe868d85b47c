package org.mlstab.solve.internal.accuracy;

import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/**
 * Products and inexact solves with A. Where there is no adjoint, A serves in its place. All
 * processes must call together.
 */
public interface ApproximateInverse<T> {
  /** An x, and its residual relative to that of zero. */
  record Answer<T>(Vector<T> x, Magnitude residual) {}

  VectorSpace<T> space();

  /** Returns A·v or Aᴴ·v in a new vector. */
  Vector<T> multiply(Vector<T> v, boolean adjoint);

  /** Solves with A or Aᴴ from zero, as near to a relative residual as it can get. */
  Answer<T> solve(Vector<T> b, Magnitude tolerance, boolean adjoint);
}
