package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/**
 * The second algorithm without a preconditioner, for all the systems (A + δ·I)·x = r₀ at once.
 *
 * <p>Each vector v = P(A)·r₀ of the run splits as v = v̄·r₀ + (A + δ·I)·ṽ, with the scalar v̄ =
 * P(−δ). Sums keep this form, and A·v has the parts −δ·v̄ and v − δ·ṽ. So the parts of r and of
 * each G_s follow without a product, and x = −r̃/r̄ has the residual r/r̄.
 */
public final class ShiftedAlgorithm<T> extends SecondAlgorithm<T> {
  private final Field<T> field;
  private final List<Shift> unfinished = new ArrayList<>();
  private final List<Shift> all = new ArrayList<>();
  private final Vector<T> y;

  private List<T> afterProduct = List.of();
  private List<T> beforeProduct = List.of();
  private T minusInverseOmega;

  public ShiftedAlgorithm(
      IterationState<T> state, ShadowVectors<T> shadows, int n, List<T> deltas) {
    super(state, shadows, n);
    field = state.field;
    minusInverseOmega = field.zero();
    y = state.workspace.take();
    deltas.forEach(delta -> all.add(new Shift(delta)));
    unfinished.addAll(all);
  }

  /** Returns the largest ‖r‖ among the shifts that had not met the aim. */
  @Override
  public Magnitude step() {
    Magnitude aim = state.aim;
    state.aim = Magnitude.ZERO; // Other shifts need the minimising step after this one is solved.
    Magnitude norm = super.step();
    state.aim = aim;
    Magnitude worst = Magnitude.ZERO;
    for (Shift shift : unfinished) {
      shift.residual = norm.dividedBy(field.magnitude(shift.rBar));
      worst = shift.residual.isFinite() ? worst.max(shift.residual) : worst;
    }
    unfinished.removeIf(shift -> shift.residual.isAtMost(aim) || !shift.residual.isFinite());
    return norm.isFinite() ? worst : norm;
  }

  /** Returns a shift's x in the scale of r, or null if it is no better than zero. */
  public @Nullable Vector<T> answer(int index) {
    Shift shift = all.get(index);
    if (!shift.residual.isBelow(Magnitude.ONE)) {
      return null;
    }
    Vector<T> x = shift.rTilde.copy();
    x.scale(field.divide(field.negate(field.one()), shift.rBar));
    return x.norm().isFinite() ? x : null;
  }

  @Override
  void startDirection(int m, Vector<T> z, List<T> beta, T factor) {
    beforeProduct = beta;
    minusInverseOmega = factor;
    y.combine(null, beta, directions.subList(m, m + beta.size())); // y = Σ β_s·G_s, s ≥ m
    super.startDirection(m, z, beta, factor);
  }

  @Override
  void sweptImage(List<T> beta) {
    afterProduct = beta;
  }

  @Override
  void tookStep(int m, T alpha) {
    for (Shift shift : unfinished) {
      shift.renewDirection(m);
      shift.subtractImage(alpha, directions.get(m), shift.gBar.get(m), shift.gTilde.get(m));
    }
  }

  @Override
  void minimised(T omega, Vector<T> u) {
    unfinished.forEach(shift -> shift.subtractImage(omega, u, shift.rBar, shift.rTilde));
  }

  private final class Shift {
    final T delta;
    final Vector<T> rTilde = state.r.space().zeros();
    final List<Vector<T>> gTilde = new ArrayList<>();
    final List<T> gBar = new ArrayList<>();
    T rBar = field.one();
    Magnitude residual = Magnitude.ONE;

    Shift(T delta) {
      this.delta = delta;
    }

    /**
     * G̃_m = r̃ + y − (δ + 1/ω)·Σ_{s≥m} β_s·G̃_s + Σ_{s&lt;m} β_s·G̃_s, and Ḡ_m alike without y.
     */
    void renewDirection(int m) {
      if (m == gTilde.size()) {
        gTilde.add(rTilde.space().zeros());
        gBar.add(field.zero());
      }
      T factor = field.subtract(minusInverseOmega, delta);
      List<T> weights = new ArrayList<>(afterProduct.subList(0, m));
      beforeProduct.forEach(beta -> weights.add(field.multiply(factor, beta)));
      T bar = rBar;
      for (int s = 0; s < weights.size(); s++) {
        bar = field.add(bar, field.multiply(weights.get(s), gBar.get(s)));
      }
      gBar.set(m, bar);
      List<Vector<T>> terms = new ArrayList<>(gTilde.subList(0, weights.size()));
      terms.add(y);
      weights.add(field.one());
      gTilde.get(m).combine(rTilde, weights, terms);
    }

    /** Follows r −= α·A·v: r̄ += α·δ·v̄ and r̃ −= α·(v − δ·ṽ). */
    void subtractImage(T alpha, Vector<T> v, T vBar, Vector<T> vTilde) {
      T alphaDelta = field.multiply(alpha, delta);
      rTilde.combine(rTilde, List.of(alphaDelta, field.negate(alpha)), List.of(vTilde, v));
      rBar = field.add(rBar, field.multiply(alphaDelta, vBar));
    }
  }
}
