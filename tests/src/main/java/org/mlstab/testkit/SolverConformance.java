package org.mlstab.testkit;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.testkit.internal.ClaimCases;
import org.mlstab.testkit.internal.ClaimLaws;

/**
 * The laws of your own solver, which says what method it claims to be. Its iterates are found by
 * stopping it after 1, 2, … steps, and are compared with exact ones computed from the method's
 * definition. A failure is shrunk to a small system, and names the first step that differs.
 *
 * <p>Steps are counted as the built-in method counts them, and κ is 0. The comparison is by {@code
 * equals} in an exact field. Otherwise it allows u^⅓ relative, for unit round-off u, and avoids
 * systems near a breakdown. The field needs at least 24 bits.
 *
 * @param <T> the scalar type
 */
public interface SolverConformance<T> {
  /** Returns the field to solve in. If it is complex, so are the systems. */
  Field<T> field();

  /**
   * Returns the method whose iterates the solver has: one of {@link org.mlstab.krylov.Methods#all}.
   */
  KrylovMethod claims();

  /** Runs the solver under test, and returns whether it claims to have converged. */
  boolean solve(SolverTask<T> task);

  /** Returns the values of n to try, from 1 to 4; by default 1, 2 and 3 if the method has an n. */
  default List<Integer> nValues() {
    return claims().largestN() == 1 ? List.of(1) : List.of(1, 2, 3);
  }

  /** Returns whether the solver applies the task's M⁻¹. If not, that is always the identity. */
  default boolean takesPreconditioner() {
    return true;
  }

  /** Returns whether the solver uses the task's first shadow. If not, it must use r₀. */
  default boolean takesShadows() {
    return true;
  }

  /** The iterates, honest convergence, indifference to scale, untouched inputs, no stale state. */
  @TestFactory
  default Stream<DynamicTest> solverLaws() {
    return new ClaimLaws<>(this).all();
  }

  /** Small systems on which solvers are known to go wrong. */
  @TestFactory
  default Stream<DynamicTest> knownCases() {
    return new ClaimCases<>(this).all();
  }
}
