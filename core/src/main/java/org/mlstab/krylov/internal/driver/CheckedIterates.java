package org.mlstab.krylov.internal.driver;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.IterationState;

/** Recomputes true residuals, and keeps the iterate with the smallest. */
final class CheckedIterates<T> {
  private final IterationState<T> state;
  private final Vector<T> b;
  private final Magnitude bNorm;
  private final Vector<T> store;

  /** The caller's guess, the store, or null for zero. */
  private @Nullable Vector<T> best;

  private Magnitude bestNorm;

  /** The true ‖r‖ of the state's x, while the state's r holds that residual unscaled. */
  private @Nullable Magnitude currentNorm;

  CheckedIterates(
      IterationState<T> state, Vector<T> b, Magnitude bNorm, @Nullable Vector<T> guess) {
    this.state = state;
    this.b = b;
    this.bNorm = bNorm;
    store = state.workspace.take();
    best = guess;
    bestNorm = bNorm;
    bestNorm = returnToBest();
  }

  Magnitude bestNorm() {
    return bestNorm;
  }

  /** Makes zero the best iterate, unless a better one is known. */
  void considerZero() {
    if (!bestNorm.isAtMost(bNorm)) {
      best = null;
      bestNorm = bNorm;
    }
  }

  /** Notes that x or r is about to change. */
  void leaveCurrent() {
    currentNorm = null;
  }

  /** Sets r = b − A·x and returns its norm. An x that meets the target is not copied. */
  Magnitude checkCurrent(Magnitude target) {
    if (currentNorm == null) {
      Vector<T> x = state.x.flush();
      currentNorm = measure(x, state.r);
      if (!currentNorm.isAtMost(target)) {
        keepIfBest(x, currentNorm);
      }
    }
    return currentNorm;
  }

  /** Checks the iterate that the recurrence marked as its best, unless that is the current one. */
  void checkMarked() {
    Vector<T> x = state.x.flush();
    Vector<T> marked = state.x.best();
    if (marked != x) {
      keepIfBest(marked, measure(marked, state.scratch));
    }
  }

  /** Makes the best iterate the current one, with its residual in r, and returns that norm. */
  Magnitude returnToBest() {
    if (!bestNorm.equals(currentNorm)) {
      state.x.reset(best);
      if (best == null) {
        state.r.copyFrom(b);
      }
      currentNorm = best == null ? bestNorm : measure(state.x.flush(), state.r);
    }
    return requireNonNull(currentNorm);
  }

  /** Sets out to the best iterate. */
  void copyBest(Vector<T> out) {
    if (best == null) {
      out.fill(state.field.zero());
    } else if (best != out) {
      out.copyFrom(best);
    }
  }

  private Magnitude measure(Vector<T> x, Vector<T> residual) {
    state.operator.residual(b, x, residual);
    // An empty column of A hides an infinite entry of x from the residual.
    Magnitude size = x.norm();
    return size.isFinite() ? residual.norm() : size;
  }

  private void keepIfBest(Vector<T> x, Magnitude norm) {
    if (norm.isBelow(bestNorm)) {
      store.copyFrom(x);
      best = store;
      bestNorm = norm;
    }
  }
}
