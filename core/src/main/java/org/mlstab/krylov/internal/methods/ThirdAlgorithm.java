package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;
import org.mlstab.krylov.internal.shadows.StoredShadows;

/**
 * The third algorithm, ML(n)BiCGStabt. It sweeps g against f_s = Bᴴ·q_s before the product, so that
 * W_m is always a true product and r stays close to b − A·x.
 */
public final class ThirdAlgorithm<T> extends LateMinimising<T> {
  private final StoredShadows<T> adjointShadows;
  private final Vector<T> gHat;

  public ThirdAlgorithm(IterationState<T> state, ShadowVectors<T> shadows, int n) {
    super(state, shadows, n);
    adjointShadows = new StoredShadows<>(state.reduction, new ArrayList<>());
    gHat = state.workspace.take();
  }

  @Override
  void startDirection(int m, Vector<T> z, List<T> beta, T minusInverseOmega) {
    Vector<T> g = directions.get(m);
    if (beta.isEmpty()) {
      g.copyFrom(z); // g = r
    } else {
      sweep.carry(g, z, minusInverseOmega, beta, directions.subList(m, n)); // g = z − y/ω
    }
  }

  @Override
  Vector<T> finishSlot(int m, boolean firstCycle) {
    Vector<T> g = directions.get(m);
    Vector<T> w = images.get(m);
    if (firstCycle) {
      shadows.offer(m, state.r, null);
    }
    if (firstCycle && m > 0) {
      Vector<T> f = state.slot(adjointShadows.vectors(), m - 1);
      shadows.copyTo(m - 1, f);
      state.operator.applyAdjoint(f, state.scratch); // f_s = Bᴴ·q_s
    }
    Projection<T> tested = sweep.watch(adjointShadows, g, 0, m);
    state.trace.addAll("beta", 0, sweep.sweep(tested, 0, m, directions, g)); // g += Σ β_s·G_s
    state.x.flush();
    state.operator.apply(g, gHat, w); // w = B·g
    sweep.refill(m, sweep.watch(shadows, w, m, n)); // c_m = ⟨q_m, w⟩
    return gHat;
  }
}
