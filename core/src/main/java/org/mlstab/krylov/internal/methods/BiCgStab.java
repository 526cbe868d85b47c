package org.mlstab.krylov.internal.methods;

import java.util.List;
import java.util.function.Supplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/** BiCGStab in van der Vorst's form, which shares only the choice of ω with ML(n)BiCGStab. */
public final class BiCgStab<T> implements Recurrence<T> {
  private final IterationState<T> state;
  private final ShadowVectors<T> shadow;
  private final Vector<T> p;
  private final Vector<T> pHat;
  private final Vector<T> v;
  private final MinimisingStep<T> minimising;
  private Supplier<List<T>> nextRho;
  private T rho;
  private T alpha;

  public BiCgStab(IterationState<T> state, ShadowVectors<T> shadow) {
    this.state = state;
    this.shadow = shadow;
    p = state.workspace.take();
    pHat = state.workspace.take();
    v = state.workspace.take();
    minimising = new MinimisingStep<>(state, state.workspace.take(), state.scratch);
    rho = state.field.one();
    alpha = state.field.one();
    shadow.offer(0, state.r, null);
    nextRho = shadow.project(state.r, 0, 1);
  }

  @Override
  public Magnitude step() {
    Field<T> field = state.field;
    T previousRho = rho;
    rho = nextRho.get().get(0); // ρ = ⟨q, r⟩
    T omega = minimising.omega();
    if (omega == null) {
      p.copyFrom(state.r);
    } else {
      T beta = // β = (ρ/ρ_old)·(α/ω)
          field.multiply(
              Breakdown.divide(field, rho, previousRho, "rho = <q, r>"),
              Breakdown.divide(field, alpha, omega, "omega"));
      state.trace.add("beta", 0, beta);
      T minusBetaOmega = field.negate(field.multiply(beta, omega));
      p.combine(state.r, List.of(beta, minusBetaOmega), List.of(p, v)); // p = r + β·(p − ω·v)
    }
    state.x.flush();
    state.operator.apply(p, pHat, v); // v = B·p
    T pivot = shadow.project(v, 0, 1).get().get(0);
    alpha = Breakdown.divide(field, rho, pivot, "the pivot <q, v>"); // α = ρ/⟨q, v⟩
    if (state.trace.isOn()) {
      Vector<T> q = shadows().get(0);
      state.trace.addProduct("rho", 0, rho, q, state.r);
      state.trace.addProduct("pivot", 0, pivot, q, v);
      state.trace.add("alpha", 0, alpha);
    }
    state.x.add(alpha, pHat); // x += α·M⁻¹p
    Supplier<Magnitude> norm = minimising.take(state.reduction.subtractThenNorm(state.r, alpha, v));
    residualReplaced();
    return norm.get();
  }

  @Override
  public boolean acceptsNewResidual() {
    return true;
  }

  @Override
  public void residualReplaced() {
    nextRho = shadow.project(state.r, 0, 1);
  }

  @Override
  public List<Vector<T>> directions() {
    return List.of(p);
  }

  @Override
  public List<Vector<T>> images() {
    return List.of(v);
  }

  @Override
  public List<Vector<T>> shadows() {
    return shadow.copies(state.r.space());
  }
}
