package org.mlstab.krylov.internal;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.internal.methods.Arnoldi;
import org.mlstab.krylov.internal.methods.BiCgStab;
import org.mlstab.krylov.internal.methods.FirstAlgorithm;
import org.mlstab.krylov.internal.methods.MlBiCg;
import org.mlstab.krylov.internal.methods.SecondAlgorithm;
import org.mlstab.krylov.internal.methods.ThirdAlgorithm;
import org.mlstab.krylov.internal.shadows.ShadowChoice;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/** The steps of one method from one start. Tests, limits and repairs belong to the driver. */
public interface Recurrence<T> {
  /** Starts the recipe's method from the residual in the state. */
  static <T> Recurrence<T> start(
      IterationState<T> state, List<Vector<T>> givenShadows, int restart) {
    Method method = state.recipe.method();
    // More than N shadows are dependent, and an exact method is done after N steps.
    int n =
        method == Method.BICGSTAB
            ? 1
            : (int) Math.min(state.recipe.n(), state.r.space().globalSize());
    Supplier<ShadowVectors<T>> shadows = () -> ShadowChoice.choose(state, n, givenShadows, restart);
    return switch (method) {
      case FIRST -> new FirstAlgorithm<>(state, shadows.get(), n);
      case SECOND -> new SecondAlgorithm<>(state, shadows.get(), n);
      case THIRD -> new ThirdAlgorithm<>(state, shadows.get(), n);
      case ML_BICG -> new MlBiCg<>(state, shadows.get(), n);
      case BICGSTAB -> new BiCgStab<>(state, shadows.get());
      case GMRES -> new Arnoldi<>(state, n, true);
      case FOM -> new Arnoldi<>(state, n, false);
    };
  }

  /**
   * Takes step k: updates x and r, and returns ‖r‖. No step may follow one that met the aim.
   *
   * @throws Breakdown if it cannot
   */
  Magnitude step();

  /** Returns whether the next step depends on no earlier residual, so that r may be replaced. */
  default boolean acceptsNewResidual() {
    return false;
  }

  /** Notes that the driver has replaced r. */
  default void residualReplaced() {}

  /** Returns whether x and r follow every step. Otherwise x needs the {@link #correction}. */
  default boolean updatesIterate() {
    return true;
  }

  /** Returns what is still to be added to x, in the scale of r and valid until the next step. */
  default @Nullable Vector<T> correction() {
    return null;
  }

  /** Returns whether the method must now start again from the true residual. */
  default boolean isExhausted() {
    return false;
  }
}
