package org.mlstab.krylov.internal.shadows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;

/** The products ⟨t_s, v⟩ of one vector: fetched together, or else one by one as they are needed. */
public final class Projection<T> {
  public final ShadowVectors<T> tests;
  public final Vector<T> vector;

  private final List<@Nullable T> known = new ArrayList<>();
  private @Nullable Supplier<List<T>> fetched;
  private int fetchedFrom;

  public Projection(ShadowVectors<T> tests, Vector<T> vector) {
    this.tests = tests;
    this.vector = vector;
  }

  /** Starts one pass for those slots, from inclusive to exclusive, whose tests exist. */
  public void fetch(int from, int to) {
    int end = Math.min(to, tests.count());
    if (from < end) {
      fetched = tests.project(vector, from, end);
      fetchedFrom = from;
    }
  }

  public T get(int s) {
    T value = peek(s);
    if (value == null) {
      value = tests.project(vector, s, s + 1).get().get(0);
      set(s, value);
    }
    return value;
  }

  /** Returns the product if it is known, without a pass over the vector. */
  public @Nullable T peek(int s) {
    Supplier<List<T>> arrived = fetched;
    if (arrived != null) {
      fetched = null;
      int slot = fetchedFrom;
      for (T value : arrived.get()) {
        set(slot++, value);
      }
    }
    return s < known.size() ? known.get(s) : null;
  }

  public void set(int s, T value) {
    while (known.size() <= s) {
      known.add(null);
    }
    known.set(s, value);
  }

  /** Drops all products, because the vector has changed. */
  public void forget() {
    fetched = null;
    known.clear();
  }
}
