package org.mlstab.krylov.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;

/** Shadows taken from the first cycle: q_k = r_k, or q_k = B·r_k. */
final class CapturedTests<T> implements TestVectors<T> {
  private final State<T> state;
  private final boolean images;
  private final StoredTests<T> captured;

  CapturedTests(State<T> state, boolean images) {
    this.state = state;
    this.images = images;
    this.captured = new StoredTests<>(state.reduction, new ArrayList<>());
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
