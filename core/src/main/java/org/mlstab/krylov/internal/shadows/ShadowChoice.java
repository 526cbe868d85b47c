package org.mlstab.krylov.internal.shadows;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.MethodSettings;

/** Makes the shadow vectors of one start of a recurrence. */
public final class ShadowChoice {
  private ShadowChoice() {}

  /**
   * Returns n shadows.
   *
   * @param given the caller's, or none
   * @param restart the breakdowns so far. Any structure may have caused one, q₀ = r₀ included, so
   *     after it every entry is random.
   */
  public static <T> ShadowVectors<T> choose(
      IterationState<T> state, int n, List<Vector<T>> given, int restart) {
    MethodSettings settings = state.settings;
    RandomShadows<T> random = state.workspace.randomShadows();
    long seed = settings.seed() + ((long) restart << Integer.SIZE);
    if (restart > 0) {
      return stored(state, n, s -> random.draw(s, true, seed));
    }
    if (!given.isEmpty()) {
      return stored(state, n, given::get);
    }
    boolean normal = settings.shadows() == Shadows.GAUSSIAN;
    return switch (settings.shadows()) {
      case GAUSSIAN, SIGNS ->
          stored(state, n, s -> s == 0 ? firstResidual(state) : random.draw(s, normal, seed));
      case SPARSE ->
          new SparseShadows<>(state.reduction, random.signs(seed), n, state.r.space().firstRow());
      case RESIDUALS -> new CapturedShadows<>(state, false);
      case IMAGES -> new CapturedShadows<>(state, true);
    };
  }

  private static <T> Vector<T> firstResidual(IterationState<T> state) {
    Vector<T> q = state.workspace.randomShadows().blank(0);
    q.copyFrom(state.r);
    return q;
  }

  private static <T> ShadowVectors<T> stored(
      IterationState<T> state, int n, IntFunction<Vector<T>> shadow) {
    return new StoredShadows<>(state.reduction, IntStream.range(0, n).mapToObj(shadow).toList());
  }
}
