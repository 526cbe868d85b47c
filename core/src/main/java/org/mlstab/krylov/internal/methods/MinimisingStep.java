package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;

/** The step r = u − ω·B·u that makes a method "stabilised", with the κ safeguard on ω. */
public final class MinimisingStep<T> {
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
    return take(uNorm, taken -> {});
  }

  /** As above, and passes on ω if the step is taken. */
  Supplier<Magnitude> take(Supplier<Magnitude> uNorm, Consumer<T> onStep) {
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
    int power = 0;
    List<T> sums = products.get();
    if (!isInRange(sums.get(0))) { // ⟨t, t⟩ leaves the range long before t does.
      power = state.normalise(t);
      sums = state.reduction.project(t, List.of(t, u)).get();
      Scaling.scale(t, power);
    }
    T chosen = choose(state, sums.get(0), field.conjugate(sums.get(1)), uNorm.get(), power);
    omega = chosen;
    onStep.accept(chosen);
    state.x.add(chosen, uHat); // x += ω·M⁻¹u
    return state.reduction.subtractThenNorm(u, chosen, t); // r = u − ω·t
  }

  /**
   * Returns the γ that minimises ‖u − Σ γ_j·v_j‖, with the last safeguarded as ω is. Eliminating
   * the others from the normal equations leaves the one-vector problem for the parts of u and of
   * the last v that are orthogonal to them.
   */
  public static <T> List<T> overSeveral(
      IterationState<T> state, Vector<T> u, List<Vector<T>> vectors) {
    Field<T> field = state.field;
    int last = vectors.size() - 1;
    List<Vector<T>> all = new ArrayList<>(vectors);
    all.add(u);
    List<Supplier<List<T>>> pending = new ArrayList<>();
    for (int j = 0; j < all.size(); j++) {
      pending.add(state.reduction.project(all.get(j), all.subList(0, j + 1)));
    }
    // gram[j][i] = ⟨v_i, v_j⟩ for i ≤ j
    List<List<T>> gram =
        pending.stream().<List<T>>map(column -> new ArrayList<>(column.get())).toList();
    for (int k = 0; k < last; k++) {
      T pivot = field.realPart(gram.get(k).get(k));
      for (int j = all.size() - 1; j > k; j--) {
        List<T> column = gram.get(j);
        T weight = Breakdown.divide(field, column.get(k), pivot, "a pivot of the minimising step");
        for (int i = k + 1; i <= j; i++) {
          column.set(
              i,
              field.subtract(
                  column.get(i), field.multiply(field.conjugate(gram.get(i).get(k)), weight)));
        }
        column.set(k, weight);
      }
    }
    List<T> gamma = new ArrayList<>(gram.get(last + 1).subList(0, last + 1));
    Magnitude uNorm = field.magnitude(gram.get(last + 1).get(last + 1)).sqrt();
    // Where the other vectors leave nothing of u, the solve is over and ω is not needed.
    gamma.set(
        last,
        uNorm.isZero()
            ? field.zero()
            : choose(state, gram.get(last).get(last), gamma.get(last), uNorm, 0));
    for (int j = last; j > 0; j--) {
      for (int i = 0; i < j; i++) {
        gamma.set(
            i, field.subtract(gamma.get(i), field.multiply(gram.get(j).get(i), gamma.get(j))));
      }
    }
    state.trace.addAll("gamma", 0, gamma.subList(0, last));
    return gamma;
  }

  /** Returns ω, given ⟨t, t⟩ and ⟨t, u⟩ for a t that was divided by radix^power. */
  private static <T> T choose(IterationState<T> state, T square, T tu, Magnitude uNorm, int power) {
    Field<T> field = state.field;
    T tt = field.realPart(square);
    T omega = Breakdown.divide(field, tu, tt, "the norm of t = A*u"); // ω = ⟨t, u⟩/⟨t, t⟩
    Magnitude tNorm = field.magnitude(tt).sqrt();
    Magnitude cosine = field.magnitude(tu).dividedBy(tNorm.times(uNorm)); // ρ
    Magnitude kappa = Magnitude.of(state.settings.kappa());
    if (state.settings.repairs() && cosine.isAtMost(field.unitRoundoff())) {
      omega = Scaling.approximate(field, uNorm.dividedBy(tNorm).times(REPAIR_COSINE));
    } else if (!cosine.isZero() && cosine.isBelow(kappa)) {
      omega = field.multiply(omega, Scaling.approximate(field, kappa.dividedBy(cosine))); // ω·κ/ρ
    }
    omega = power == 0 ? omega : field.scale(omega, -power);
    if (field.isZero(omega)) {
      throw Breakdown.zero("the minimising coefficient omega");
    }
    state.trace.add("omega", 0, omega, cosine);
    return omega;
  }

  /** Returns whether a value is finite, and far enough from underflow to have all its digits. */
  private boolean isInRange(T value) {
    return field.isFinite(value)
        && !field.isZero(field.scale(value, state.powerOf(field.unitRoundoff())));
  }
}
