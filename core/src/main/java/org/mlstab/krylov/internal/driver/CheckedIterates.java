package org.mlstab.krylov.internal.driver;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.residual.Residual;
import org.mlstab.kernel.residual.ResidualCheck;
import org.mlstab.krylov.internal.IterationState;

/** Recomputes true residuals, and keeps the best iterate. */
final class CheckedIterates<T> {
  /** Once two digits are gained, an x this much larger must halve the residual to be better. */
  private static final double NEEDLESS_GROWTH = 10;

  private static final double TWO_DIGITS = 0.01;

  private final IterationState<T> state;
  private final ResidualCheck<T> check;
  private final ConvergenceTest test;
  private final Vector<T> b;
  private final Vector<T> store;

  /** The caller's guess, the store, or null for zero. */
  private @Nullable Vector<T> best;

  private Residual bestResidual;
  private Residual ofZero;

  /** That of the state's x, while the state's r holds it unscaled. */
  private @Nullable Residual current;

  private boolean byScaledRows;
  private boolean estimateTerms;

  CheckedIterates(
      IterationState<T> state,
      ResidualCheck<T> check,
      ConvergenceTest test,
      Vector<T> b,
      Magnitude bNorm,
      @Nullable Vector<T> guess) {
    this.state = state;
    this.check = check;
    this.test = test;
    this.b = b;
    ofZero = check.ofZero(bNorm);
    store = state.workspace.take();
    best = guess;
    bestResidual = ofZero;
    bestResidual = returnToBest();
  }

  Residual best() {
    return bestResidual;
  }

  /** Returns whether the current iterate or the best one ends the solve. */
  boolean isSatisfied() {
    return (current != null && test.isSatisfied(current)) || test.isSatisfied(bestResidual);
  }

  boolean isByScaledRows() {
    return byScaledRows;
  }

  /** From now on, of two iterates that both meet the target or miss it, the scaled norm decides. */
  void compareByScaledRows() {
    byScaledRows = true;
    Residual now = requireNonNull(current);
    ofZero = ofZero.withScaledNorms(now.scaledRight());
    bestResidual = best == null ? ofZero : bestResidual;
    keepIfBest(state.x.flush(), now);
  }

  /** From now on, spends a product on the terms of each residual of an operator without entries. */
  void estimateTerms() {
    estimateTerms = true;
  }

  /** Makes zero the best iterate, unless a better one is known. */
  void considerZero() {
    if (!bestResidual.norm().isAtMost(ofZero.norm())) {
      best = null;
      bestResidual = ofZero;
    }
  }

  /** Notes that x or r is about to change. */
  void leaveCurrent() {
    current = null;
  }

  /** Sets r = b − A·x. An x that ends the solve is not copied. */
  Residual checkCurrent() {
    if (current == null) {
      Vector<T> x = state.x.flush();
      current = measure(x, state.r);
      if (!test.isSatisfied(current)) {
        keepIfBest(x, current);
      }
    }
    return current;
  }

  /** Checks the iterate that the recurrence marked as its best. */
  void checkMarked() {
    Vector<T> x = state.x.flush();
    Vector<T> marked = state.x.best();
    if (marked != x || current == null) {
      keepIfBest(marked, measure(marked, state.scratch));
    }
  }

  /** Makes the best iterate the current one, with its residual in r. */
  @SuppressWarnings("ReferenceEquality") // One check makes one object.
  Residual returnToBest() {
    if (current != bestResidual) {
      if (best == null) {
        return returnToZero();
      }
      state.x.reset(best);
      Residual again = measure(state.x.flush(), state.r);
      current = again;
      bestResidual = again;
    }
    return requireNonNull(current);
  }

  /** Makes zero the current iterate. */
  Residual returnToZero() {
    state.x.reset(null);
    state.r.copyFrom(b);
    current = ofZero;
    return ofZero;
  }

  /** Makes a checked x the best iterate, whatever was before. */
  void adopt(Vector<T> x, Residual residual) {
    keep(x, residual);
    state.x.reset(store);
    state.r.copyFrom(state.scratch);
    current = residual;
  }

  /** Sets out to the best iterate. */
  void copyBest(Vector<T> out) {
    if (best == null) {
      out.fill(state.field.zero());
    } else if (best != out) {
      out.copyFrom(best);
    }
  }

  /** Checks any x, and leaves its residual in the scratch vector. */
  Residual measure(Vector<T> x) {
    return measure(x, state.scratch);
  }

  private Residual measure(Vector<T> x, Vector<T> residual) {
    long before = check.products();
    int lent = state.workspace.lent();
    Residual measured =
        check.measure(b, x, residual, test.target(), estimateTerms, state.workspace::take);
    state.workspace.keep(lent);
    state.operator.count(check.products() - before, 0);
    return measured;
  }

  private void keepIfBest(Vector<T> x, Residual residual) {
    if (isBetter(residual)) {
      keep(x, residual);
    }
  }

  private void keep(Vector<T> x, Residual residual) {
    store.copyFrom(x);
    best = store;
    bestResidual = residual;
  }

  private boolean isBetter(Residual residual) {
    boolean met = test.isMet(residual);
    if (met != test.isMet(bestResidual)) {
      return met;
    }
    if (met || byScaledRows) {
      return residual.norm().isFinite() && residual.scaledNorm().isBelow(bestResidual.scaledNorm());
    }
    boolean drifted =
        bestResidual.norm().isAtMost(ofZero.norm().times(TWO_DIGITS))
            && bestResidual.size().times(NEEDLESS_GROWTH).isBelow(residual.size());
    return residual.norm().isBelow(bestResidual.norm().times(drifted ? 0.5 : 1));
  }
}
