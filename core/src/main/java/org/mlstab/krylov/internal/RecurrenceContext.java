package org.mlstab.krylov.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.internal.methods.Arnoldi;
import org.mlstab.krylov.internal.methods.BiCgStab;
import org.mlstab.krylov.internal.methods.FirstAlgorithm;
import org.mlstab.krylov.internal.methods.MinimisingStep;
import org.mlstab.krylov.internal.methods.MlBiCg;
import org.mlstab.krylov.internal.methods.SecondAlgorithm;
import org.mlstab.krylov.internal.methods.ShiftedAlgorithm;
import org.mlstab.krylov.internal.methods.ThirdAlgorithm;
import org.mlstab.krylov.internal.shadows.ShadowChoice;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/** One start of a method: the exported view of the state, and the way to the built-in methods. */
public final class RecurrenceContext<T> implements Iteration<T> {
  private final IterationState<T> state;
  private final List<Vector<T>> givenShadows;
  private final int restart;

  /** Whether M⁻¹ has been used, after which its scale must not change. */
  private boolean scaleFixed;

  private int inversePower;

  private RecurrenceContext(IterationState<T> state, List<Vector<T>> givenShadows, int restart) {
    this.state = state;
    this.givenShadows = givenShadows;
    this.restart = restart;
  }

  /**
   * Starts the state's method from its residual. A breakdown in doing so is thrown by the first
   * step, where the driver expects it.
   */
  public static <T> Recurrence<T> start(
      IterationState<T> state, List<Vector<T>> givenShadows, int restart) {
    state.trace.restart();
    try {
      return state.settings.method().start(new RecurrenceContext<>(state, givenShadows, restart));
    } catch (Breakdown breakdown) {
      return () -> {
        throw breakdown;
      };
    }
  }

  /** Starts a constant, whose recurrence uses the deferred updates and reductions of the state. */
  public static <T> Recurrence<T> startConstant(Method method, Iteration<T> iteration) {
    checkArgument(iteration instanceof RecurrenceContext, "the iteration must be a solver's own");
    RecurrenceContext<T> context = (RecurrenceContext<T>) iteration;
    IterationState<T> state = context.state;
    int n = context.n();
    return switch (method) {
      case FIRST -> new FirstAlgorithm<>(state, context.choose(n), n);
      case SECOND -> new SecondAlgorithm<>(state, context.choose(n), n);
      case THIRD -> new ThirdAlgorithm<>(state, context.choose(n), n);
      case ML_BICG -> new MlBiCg<>(state, context.choose(n), n);
      case BICGSTAB -> new BiCgStab<>(state, context.choose(1));
      case GMRES -> new Arnoldi<>(state, n, true);
      case FOM -> new Arnoldi<>(state, n, false);
    };
  }

  /** Starts the second algorithm for the shifts A + δ·I. */
  public static <T> ShiftedAlgorithm<T> startShifted(Iteration<T> iteration, List<T> deltas) {
    RecurrenceContext<T> context = (RecurrenceContext<T>) iteration;
    return new ShiftedAlgorithm<>(context.state, context.choose(context.n()), context.n(), deltas);
  }

  private ShadowVectors<T> choose(int count) {
    return ShadowChoice.choose(state, count, givenShadows, restart);
  }

  @Override
  public Field<T> field() {
    return state.field;
  }

  /** More than N shadows are dependent, and an exact method is done after N steps. */
  @Override
  public int n() {
    return (int) Math.min(state.settings.n(), state.r.space().globalSize());
  }

  @Override
  public Vector<T> residual() {
    return state.r;
  }

  @Override
  public Vector<T> newVector() {
    Vector<T> v = state.workspace.take();
    v.fill(state.field.zero());
    return v;
  }

  @Override
  public List<Vector<T>> shadows(int count) {
    String label = state.settings.method().label();
    checkArgument(count >= 1, "method %s asked for %s shadow vectors", label, count);
    checkArgument(
        givenShadows.isEmpty() || count <= givenShadows.size(),
        "method %s needs %s shadow vectors, but only %s were given",
        label,
        count,
        givenShadows.size());
    ShadowVectors<T> chosen = choose(count);
    chosen.offer(0, state.r, null);
    checkArgument(
        chosen.count() == count,
        "method %s needs its shadows at the start: choose gaussian, signs or sparse",
        label);
    List<Vector<T>> shadows = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      shadows.add(state.workspace.take());
      chosen.copyTo(s, shadows.get(s));
    }
    return shadows;
  }

  @Override
  public void apply(Vector<T> v, Vector<T> hat, Vector<T> out) {
    checkArgument(v != out, "the input and the output must be different vectors");
    boolean first = !scaleFixed;
    precondition(v, hat);
    multiply(hat, out);
    if (first) {
      // Powers of B and their squares leave the range long before B does. Scaling is exact, and so
      // is skipped, to save a pass, while ‖B‖ is within a quarter of the field's digits of 1.
      int power = -state.powerOf(out.norm().dividedBy(v.norm()));
      inversePower = 4 * Math.abs(power) > -state.powerOf(state.field.unitRoundoff()) ? power : 0;
      Scaling.scale(hat, inversePower);
      Scaling.scale(out, inversePower);
    }
  }

  @Override
  public void precondition(Vector<T> v, Vector<T> out) {
    checkArgument(v != out, "the input and the output must be different vectors");
    scaleFixed = true;
    state.operator.precondition(v, out);
    Scaling.scale(out, inversePower);
  }

  @Override
  public void multiply(Vector<T> v, Vector<T> out) {
    checkArgument(v != out, "the input and the output must be different vectors");
    state.operator.multiply(v, out);
  }

  @Override
  public void applyAdjoint(Vector<T> v) {
    scaleFixed = true;
    state.operator.applyAdjoint(v, state.scratch);
    Scaling.scale(v, inversePower);
  }

  @Override
  public void advance(T alpha, Vector<T> direction) {
    state.x.add(alpha, direction);
    state.x.flush();
  }

  @Override
  public boolean isSmallEnough(Magnitude norm) {
    return norm.isAtMost(state.aim);
  }

  @Override
  public T divide(T numerator, T denominator, String name) {
    return Breakdown.divide(state.field, numerator, denominator, name);
  }

  @Override
  public List<T> minimise(Vector<T> u, List<Vector<T>> vectors) {
    checkArgument(!vectors.isEmpty(), "there must be a vector to minimise along");
    return MinimisingStep.overSeveral(state, u, vectors);
  }

  @Override
  public void requireHermitian() {
    SymmetryProbe.require(state, true);
  }

  @Override
  public void requireSymmetric() {
    SymmetryProbe.require(state, !state.field.isComplex());
  }

  @Override
  public T report(String name, T value) {
    return state.trace.add(name, 0, value);
  }

  @Override
  public T dot(String name, Vector<T> u, Vector<T> v) {
    T product = u.dot(v);
    state.trace.addProduct(name, 0, product, u, v);
    return product;
  }
}
