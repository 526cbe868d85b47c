package org.mlstab.krylov.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.FusedKernels;

/**
 * Inner products and norms whose results are asked for later. In a distributed space, all that are
 * outstanding when the first is needed share one global reduction.
 */
public final class Reduction<T> {
  private final VectorSpace<T> space;
  private Batch open = new Batch();

  /** Starts with nothing outstanding. */
  public Reduction(VectorSpace<T> space) {
    this.space = space;
  }

  /** Returns whether a condition holds on any process. */
  public Supplier<Boolean> any(boolean condition) {
    Supplier<Magnitude> total = norm(condition ? Magnitude.ONE : Magnitude.ZERO);
    return () -> !total.get().isZero();
  }

  /** Returns whether asking for a result at once costs nothing. */
  public boolean isImmediate() {
    return !space.isDistributed();
  }

  /** Returns ⟨test, v⟩ for each test. */
  public Supplier<List<T>> project(Vector<T> v, List<Vector<T>> tests) {
    List<Vector<T>> local = isImmediate() ? tests : tests.stream().map(Vector::local).toList();
    return sums(v.local().project(local));
  }

  /** Sets r −= α·w and returns the new ‖r‖. */
  public Supplier<Magnitude> subtractThenNorm(Vector<T> r, T alpha, Vector<T> w) {
    return norm(
        FusedKernels.of(r.local()).addScaledThenNorm(space.field().negate(alpha), w.local()));
  }

  /** Returns the totals of this process's partial sums. */
  public Supplier<List<T>> sums(List<T> partial) {
    if (isImmediate()) {
      return () -> partial;
    }
    Batch batch = open;
    int at = batch.sums.size();
    batch.sums.addAll(partial);
    return () -> batch.combined().sums.subList(at, at + partial.size());
  }

  /** Returns the norm of a vector, given that of this process's part. */
  public Supplier<Magnitude> norm(Magnitude partial) {
    if (isImmediate()) {
      return () -> partial;
    }
    Batch batch = open;
    int at = batch.norms.size();
    batch.norms.add(partial);
    return () -> batch.combined().norms.get(at);
  }

  private final class Batch {
    final List<T> sums = new ArrayList<>();
    final List<Magnitude> norms = new ArrayList<>();

    Batch combined() {
      if (this == open) {
        open = new Batch();
        space.combine(sums, norms);
      }
      return this;
    }
  }
}
