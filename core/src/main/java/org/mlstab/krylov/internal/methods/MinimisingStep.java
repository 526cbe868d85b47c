package org.mlstab.krylov.internal.methods;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;

/** The step r = u − ω·B·u that makes a method "stabilised", with the κ safeguard on ω. */
final class MinimisingStep<T> {
  /** The cosine assumed in place of a zero one. Any nonzero ω keeps the invariants. */
  private static final double REPAIR_COSINE = 0.7;

  private final IterationState<T> state;
  private final Field<T> field;
  private final Vector<T> uHat;
  private final Vector<T> t;
  private @Nullable T omega;

  /** Works in two vectors, of which uHat stays in use until x is next flushed. */
  MinimisingStep(IterationState<T> state, Vector<T> uHat, Vector<T> t) {
    this.state = state;
    this.field = state.field;
    this.uHat = uHat;
    this.t = t;
  }

  /** Returns the latest ω, or null before the first. */
  @Nullable T omega() {
    return omega;
  }

  /** Takes the step from u = r, unless ‖u‖ already meets the aim, and returns the new ‖r‖. */
  Supplier<Magnitude> take(Supplier<Magnitude> uNorm) {
    Vector<T> u = state.r;
    // Across processes the test waits for the inner products, which saves a reduction.
    if (state.reduction.isImmediate() && uNorm.get().isAtMost(state.aim)) {
      return uNorm;
    }
    state.operator.apply(u, uHat, t); // t = B·u
    Supplier<List<T>> products = state.reduction.project(t, List.of(t, u));
    if (uNorm.get().isAtMost(state.aim)) {
      return uNorm;
    }
    T chosen =
        isInRange(products.get().get(0))
            ? choose(products.get(), uNorm.get())
            : chooseRescaled(uNorm.get());
    if (field.isZero(chosen)) {
      throw Breakdown.zero("the minimising coefficient omega");
    }
    omega = chosen;
    state.x.add(chosen, uHat); // x += ω·M⁻¹u
    return state.reduction.subtractThenNorm(u, chosen, t); // r = u − ω·t
  }

  /** Returns ω, given ⟨t, t⟩ and ⟨u, t⟩. */
  private T choose(List<T> products, Magnitude uNorm) {
    T tt = field.realPart(products.get(0));
    T tu = field.conjugate(products.get(1));
    T minimiser = Breakdown.divide(field, tu, tt, "the norm of t = A*u"); // ω = ⟨t, u⟩/⟨t, t⟩
    Magnitude tNorm = field.magnitude(tt).sqrt();
    Magnitude cosine = field.magnitude(tu).dividedBy(tNorm.times(uNorm)); // ρ
    if (state.recipe.repairs() && cosine.isAtMost(field.unitRoundoff())) {
      return Scaling.approximate(field, uNorm.dividedBy(tNorm).times(REPAIR_COSINE));
    }
    Magnitude kappa = Magnitude.of(state.recipe.kappa());
    return !cosine.isZero() && cosine.isBelow(kappa)
        ? field.multiply(minimiser, Scaling.approximate(field, kappa.dividedBy(cosine))) // ω·κ/ρ
        : minimiser;
  }

  /** ⟨t, t⟩ leaves the range long before t does. */
  private T chooseRescaled(Magnitude uNorm) {
    int power = state.normalise(t);
    T scaled = choose(state.reduction.project(t, List.of(t, state.r)).get(), uNorm);
    Scaling.scale(t, power);
    return field.scale(scaled, -power);
  }

  /** Returns whether a value is finite, and far enough from underflow to have all its digits. */
  private boolean isInRange(T value) {
    return field.isFinite(value)
        && !field.isZero(field.scale(value, state.powerOf(field.unitRoundoff())));
  }
}
