package org.mlstab.krylov.internal.methods;

import static java.util.Objects.requireNonNull;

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
 * The first ML(n)BiCGStab algorithm: r_k = Ω_{j+1}(B)·r̂_k, with u_k = Ω_j(B)·r̂_k beside it, so
 * each cycle begins with the minimising step. Slot 0 is tested through W_0, the others through D_s.
 */
public final class FirstAlgorithm<T> implements Recurrence<T> {
  private final IterationState<T> state;
  private final Field<T> field;
  private final ShadowVectors<T> shadows;
  private final DirectionSweep<T> sweep;
  private final int n;
  private final List<Vector<T>> directions = new ArrayList<>();
  private final List<Vector<T>> images = new ArrayList<>();

  /** W_0, then D_1 to D_{n−1}. */
  private final List<Vector<T>> differences = new ArrayList<>();

  private final Vector<T> z;
  private final Vector<T> gHat;
  private final MinimisingStep<T> minimising;
  private Projection<T> u;
  private int m;
  private boolean firstCycle = true;

  public FirstAlgorithm(IterationState<T> state, ShadowVectors<T> shadows, int n) {
    this.state = state;
    this.field = state.field;
    this.shadows = shadows;
    this.n = n;
    sweep = DirectionSweep.of(state, n);
    z = state.workspace.take();
    gHat = state.workspace.take();
    u = new Projection<>(shadows, state.workspace.take());
    minimising = new MinimisingStep<>(state, z, state.scratch);
    differences.add(state.slot(images, 0));
  }

  @Override
  public Magnitude step() {
    state.x.flush();
    if (firstCycle) {
      shadows.offer(m, state.r, null);
    }
    T omega = minimising.omega();
    Vector<T> g = state.slot(directions, m);
    Vector<T> w = state.slot(images, m);
    Projection<T> residual = new Projection<>(shadows, state.r);
    if (omega == null) {
      g.copyFrom(state.r);
    } else {
      buildDirection(omega, residual);
    }
    state.operator.apply(g, gHat, w); // W_m = B·g
    Supplier<Magnitude> norm = m == 0 ? openCycle(residual) : continueCycle(requireNonNull(omega));
    m = (m + 1) % n;
    firstCycle &= m > 0;
    return norm.get();
  }

  /** Sets G_m = g, and leaves z for D_m. */
  private void buildDirection(T omega, Projection<T> residual) {
    Vector<T> g = directions.get(m);
    Projection<T> swept = residual;
    boolean carried = m > 0 && !firstCycle;
    if (carried) {
      List<T> beta = sweep.coefficients(u, m, n, differences, z); // y = u + Σ β_s·D_s
      state.trace.addAll("beta", m, beta);
      g.combine(null, beta, directions.subList(m, n)); // g = Σ β_s·G_s
      sweep.carry(
          z, state.r, field.negate(omega), beta, images.subList(m, n)); // z = r − ω·Σ β_s·W_s
      swept = new Projection<>(shadows, z);
    }
    T omegaBeta = sweep.overPivot(swept.get(0), 0); // ω·β = ⟨q_0, z⟩/c_0
    T beta = state.trace.add("beta", 0, Breakdown.divide(field, omegaBeta, omega, "omega"));
    z.combine(
        swept.vector, List.of(field.negate(omegaBeta)), List.of(images.get(0))); // z −= ω·β·W_0
    g.combine(
        carried ? g : null,
        List.of(beta, field.one()),
        List.of(directions.get(0), z)); // g += β·G_0 + z

    int end = m == 0 ? n : m;
    if (end > 1) {
      List<T> gamma =
          sweep.sweep(sweep.watch(shadows, z, 1, end), 1, end, differences, z); // z += Σ γ_s·D_s
      state.trace.addAll("beta", 1, gamma);
      g.combine(g, gamma, directions.subList(1, end)); // g += Σ γ_s·G_s
    }
  }

  private Supplier<Magnitude> openCycle(Projection<T> residual) {
    Vector<T> w = images.get(0);
    sweep.refill(0, sweep.watch(shadows, w, 0, 1)); // c_0 = ⟨q_0, W_0⟩
    T alpha = sweep.overPivot(residual.get(0), 0); // α = ⟨q_0, r⟩/c_0
    state.trace.addQuotient(0, residual, sweep.column(0));
    state.trace.add("alpha", 0, alpha);
    state.x.add(alpha, gHat); // x += α·M⁻¹G_0
    Supplier<Magnitude> norm = state.reduction.subtractThenNorm(state.r, alpha, w); // u = r − α·W_0
    if (n > 1) {
      u.vector.copyFrom(state.r);
      u = sweep.watch(shadows, u.vector, 1, n);
    }
    return minimising.take(norm); // x += ω·M⁻¹u;  r = u − ω·B·u
  }

  private Supplier<Magnitude> continueCycle(T omega) {
    Vector<T> d = state.slot(differences, m);
    d.combine(z, List.of(field.negate(field.one())), List.of(u.vector)); // D_m = z − u
    sweep.refill(m, sweep.watch(shadows, d, m, n)); // c_m = ⟨q_m, D_m⟩
    T a = sweep.overPivot(u.get(m), m); // a = ⟨q_m, u⟩/c_m
    state.trace.addQuotient(m, u, sweep.column(m));
    sweep.subtracted(u, a, m);
    u.vector.subtractScaled(a, d); // u −= a·D_m
    T alpha = state.trace.add("alpha", m, field.negate(field.multiply(omega, a)));
    state.x.add(alpha, gHat); // x −= ω·a·M⁻¹G_m
    return state.reduction.subtractThenNorm(state.r, alpha, images.get(m)); // r += ω·a·W_m
  }

  @Override
  public boolean acceptsNewResidual() {
    return m == 0;
  }

  @Override
  public List<Vector<T>> directions() {
    return directions;
  }

  @Override
  public List<Vector<T>> images() {
    return differences;
  }

  @Override
  public List<Vector<T>> shadows() {
    return shadows.copies(state.r.space());
  }
}
