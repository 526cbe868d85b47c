package org.mlstab.krylov.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.kernel.residual.RowScaling;
import org.mlstab.krylov.internal.shadows.RandomShadows;

/**
 * The vectors of one solver, kept between solves and lent in stack order. What a borrowed vector
 * holds is stale, and must never be read before it is written.
 */
public final class Workspace<T> {
  private final VectorSpace<T> space;
  private final List<Vector<T>> pool = new ArrayList<>();
  private final RandomShadows<T> randomShadows;
  private int lent;
  private WeakReference<LinearOperator<T>> scaled = new WeakReference<>(null);
  private Optional<RowScaling<T>> scaling = Optional.empty();

  /** Starts empty. */
  public Workspace(VectorSpace<T> space) {
    this.space = space;
    this.randomShadows = new RandomShadows<>(space);
  }

  /** Returns the space of the vectors. */
  public VectorSpace<T> space() {
    return space;
  }

  public RandomShadows<T> randomShadows() {
    return randomShadows;
  }

  /** Returns the scaling of an operator's rows, and keeps it for later solves. Collective. */
  @SuppressWarnings("ReferenceEquality") // Only stored matrices have one, and they are immutable.
  public Optional<RowScaling<T>> rowScaling(ResidualCheck<T> check) {
    if (scaled.get() != check.operator()) {
      scaling = check.rowScaling();
      scaled = new WeakReference<>(check.operator());
    }
    return scaling;
  }

  public Vector<T> take() {
    if (lent == pool.size()) {
      pool.add(space.zeros());
    }
    return pool.get(lent++);
  }

  public int lent() {
    return lent;
  }

  /** Takes back all but the first vectors lent. */
  public void keep(int count) {
    lent = count;
  }
}
