package org.mlstab.solve.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Observer;
import org.mlstab.sparse.AssembledOperator;

/** The values behind a {@code Problem}, unchecked. Never changed once shared. */
public final class LinearSystem<T> {
  public final LinearOperator<T> a;
  public final Vector<T> b;
  public @Nullable Vector<T> guess;
  public @Nullable LinearOperator<T> inverse;
  public @Nullable AssembledOperator<T> approximation;
  public List<Vector<T>> shadows = List.of();
  public @Nullable Monitor<T> monitor;
  public @Nullable Observer<T> observer;

  public LinearSystem(LinearOperator<T> a, Vector<T> b) {
    this.a = a;
    this.b = b;
  }

  /** Returns the space that the solve works in. */
  public VectorSpace<T> space() {
    return a instanceof AssembledOperator<T> matrix ? matrix.space() : b.space();
  }

  /** Returns the matrix to build a preconditioner from, if there is one. */
  public @Nullable AssembledOperator<T> entries() {
    return approximation == null && a instanceof AssembledOperator<T> matrix
        ? matrix
        : approximation;
  }

  /** Returns the same choices for another system. */
  public LinearSystem<T> changed(
      LinearOperator<T> matrix, Vector<T> rightHandSide, @Nullable Vector<T> x0) {
    LinearSystem<T> copy = new LinearSystem<>(matrix, rightHandSide);
    copy.guess = x0;
    copy.inverse = inverse;
    copy.approximation = approximation;
    copy.shadows = shadows;
    copy.monitor = monitor;
    copy.observer = observer;
    return copy;
  }

  /** Returns what tells the monitor of progress in set-up. */
  public Checkpoint setUpListener() {
    return monitor == null ? Checkpoint.NEVER : monitor::duringPhase;
  }
}
