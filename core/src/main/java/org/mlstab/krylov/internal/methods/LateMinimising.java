package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;
import org.mlstab.krylov.internal.sweep.DirectionSweep;

/**
 * What the second and third algorithm share: r_k = Ω_⌊k/n⌋(B)·r̂_k, so each cycle of n steps ends
 * with the minimising step. They differ only in how they fill slot m with G_m and W_m = B·G_m.
 */
abstract class LateMinimising<T> implements Recurrence<T> {
  final IterationState<T> state;
  final ShadowVectors<T> shadows;
  final DirectionSweep<T> sweep;
  final int n;
  final List<Vector<T>> directions = new ArrayList<>();
  final List<Vector<T>> images = new ArrayList<>();

  /** Free while a slot is being filled. */
  final Vector<T> zHat;

  private final Vector<T> z;
  private final MinimisingStep<T> minimising;
  private Projection<T> residual;
  private int m;

  LateMinimising(IterationState<T> state, ShadowVectors<T> shadows, int n) {
    this.state = state;
    this.shadows = shadows;
    this.n = n;
    sweep = DirectionSweep.of(state, n);
    z = state.workspace.take();
    zHat = state.workspace.take();
    minimising = new MinimisingStep<>(state, zHat, z);
    residual = sweep.watch(shadows, state.r, 0, n);
  }

  /** Sets G_m from z, or from z − y/ω with y = Σ β_s·G_s over s = m..n−1 once an ω exists. */
  abstract void startDirection(int m, Vector<T> z, List<T> beta, T minusInverseOmega);

  /** Sweeps over the slots before m, sets W_m, refills the slot, and returns M⁻¹·G_m. */
  abstract Vector<T> finishSlot(int m, boolean firstCycle);

  /** Notes that α·W_m was subtracted from r. */
  void tookStep(int m, T alpha) {}

  /** Notes that ω·A·uHat was subtracted from r. */
  void minimised(T omega, Vector<T> uHat) {}

  @Override
  public Magnitude step() {
    Field<T> field = state.field;
    Vector<T> w = state.slot(images, m);
    state.slot(directions, m);
    if (m == 0) {
      state.x.flush();
    }
    T omega = minimising.omega();
    if (omega == null) {
      startDirection(m, state.r, List.of(), field.zero());
    } else {
      List<T> beta = sweep.sweep(residual, m, n, images, z); // z = r + Σ β_s·W_s
      state.trace.addAll("beta", m, beta);
      startDirection(
          m, z, beta, Breakdown.divide(field, field.negate(field.one()), omega, "omega"));
    }
    Vector<T> gHat = finishSlot(m, omega == null);

    T alpha = sweep.overPivot(residual.get(m), m); // α = ⟨q_m, r⟩/c_m
    state.trace.addQuotient(m, residual, sweep.column(m));
    state.trace.add("alpha", m, alpha);
    state.x.add(alpha, gHat); // x += α·M⁻¹G_m
    sweep.subtracted(residual, alpha, m);
    Supplier<Magnitude> norm = state.reduction.subtractThenNorm(state.r, alpha, w); // r −= α·W_m
    tookStep(m, alpha);
    m = (m + 1) % n;
    if (m == 0) {
      norm = minimising.take(norm, taken -> minimised(taken, zHat));
      residualReplaced();
    }
    return norm.get();
  }

  @Override
  public final boolean acceptsNewResidual() {
    return m == 0;
  }

  @Override
  public final void residualReplaced() {
    residual = sweep.watch(shadows, state.r, 0, n);
  }

  @Override
  public final List<Vector<T>> directions() {
    return directions;
  }

  @Override
  public final List<Vector<T>> images() {
    return images;
  }

  @Override
  public final List<Vector<T>> shadows() {
    return shadows.copies(state.r.space());
  }
}
