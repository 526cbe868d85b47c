package org.mlstab.krylov.internal.methods;

import java.util.List;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/**
 * The second ML(n)BiCGStab algorithm. It stores M⁻¹·G_s in place of G_s.
 *
 * <p>Traffic per block step with sparse shadows: about 2n + 9 vector reads and 5 writes, beside the
 * product and the preconditioner.
 */
public class SecondAlgorithm<T> extends LateMinimising<T> {
  public SecondAlgorithm(IterationState<T> state, ShadowVectors<T> shadows, int n) {
    super(state, shadows, n);
  }

  @Override
  void startDirection(int m, Vector<T> z, List<T> beta, T minusInverseOmega) {
    Vector<T> g = directions.get(m);
    if (beta.isEmpty()) {
      state.operator.precondition(z, g); // g = M⁻¹r
    } else {
      state.operator.precondition(z, zHat);
      sweep.carry(g, zHat, minusInverseOmega, beta, directions.subList(m, n)); // g = M⁻¹z − y/ω
    }
  }

  @Override
  Vector<T> finishSlot(int m, boolean firstCycle) {
    Vector<T> g = directions.get(m);
    Vector<T> w = images.get(m);
    state.operator.multiply(g, w); // w = A·g
    if (firstCycle) {
      shadows.offer(m, state.r, w);
    }
    Projection<T> column = sweep.watch(shadows, w, 0, n);
    if (m > 0) {
      List<T> beta = sweep.sweep(column, 0, m, images, w); // w += Σ β_s·W_s
      state.trace.addAll("beta", 0, beta);
      sweptImage(beta);
      g.combine(g, beta, directions.subList(0, m)); // g += Σ β_s·G_s
    }
    sweep.refill(m, column); // c_m = ⟨q_m, w⟩
    return g;
  }

  /** Notes the weights of the sweep that follows the product. */
  void sweptImage(List<T> beta) {}
}
