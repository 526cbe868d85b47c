package org.mlstab.krylov.internal.shadows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.IterationState;

/** Shadows taken from the first cycle: q_k = r_k, or q_k = B·r_k. */
final class CapturedShadows<T> implements ShadowVectors<T> {
  private final IterationState<T> state;
  private final boolean images;
  private final StoredShadows<T> captured;

  CapturedShadows(IterationState<T> state, boolean images) {
    this.state = state;
    this.images = images;
    this.captured = new StoredShadows<>(state.reduction, new ArrayList<>());
  }

  @Override
  public void offer(int s, Vector<T> r, @Nullable Vector<T> image) {
    Vector<T> q = state.workspace.randomShadows().blank(s);
    if (!images) {
      q.copyFrom(r);
    } else if (image != null) {
      q.copyFrom(image);
    } else {
      state.operator.apply(r, state.scratch, q);
    }
    state.normalise(q);
    captured.vectors().add(q);
  }

  @Override
  public int count() {
    return captured.count();
  }

  @Override
  public Supplier<List<T>> project(Vector<T> v, int from, int to) {
    return captured.project(v, from, to);
  }

  @Override
  public void copyTo(int s, Vector<T> out) {
    captured.copyTo(s, out);
  }
}
