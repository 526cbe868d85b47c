package org.mlstab.krylov.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Shadows;

/** Makes the shadow vectors of one start of a recurrence. */
final class ShadowChoice {
  private ShadowChoice() {}

  /**
   * Returns n shadows.
   *
   * @param given the caller's, or none
   * @param restart the breakdowns so far. Any structure may have caused one, q₀ = r₀ included, so
   *     after it every entry is random.
   */
  static <T> TestVectors<T> choose(State<T> state, int n, List<Vector<T>> given, int restart) {
    Recipe recipe = state.recipe;
    RandomShadows<T> random = state.workspace.randomShadows();
    long seed = recipe.seed() + ((long) restart << Integer.SIZE);
    if (restart > 0) {
      return stored(state, n, s -> random.draw(s, true, seed));
    }
    if (!given.isEmpty()) {
      return stored(state, n, given::get);
    }
    boolean normal = recipe.shadows() == Shadows.GAUSSIAN;
    return switch (recipe.shadows()) {
      case GAUSSIAN, SIGNS ->
          stored(state, n, s -> s == 0 ? firstResidual(state) : random.draw(s, normal, seed));
      case SPARSE ->
          new StripedTests<>(state.reduction, random.signs(seed), n, state.r.space().firstRow());
      case RESIDUALS -> new CapturedTests<>(state, false);
      case IMAGES -> new CapturedTests<>(state, true);
    };
  }

  private static <T> Vector<T> firstResidual(State<T> state) {
    Vector<T> q = state.workspace.randomShadows().blank(0);
    q.copyFrom(state.r);
    return q;
  }

  private static <T> TestVectors<T> stored(State<T> state, int n, IntFunction<Vector<T>> shadow) {
    return new StoredTests<>(state.reduction, IntStream.range(0, n).mapToObj(shadow).toList());
  }
}
