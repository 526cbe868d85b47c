package org.mlstab.testkit;

import org.mlstab.krylov.KrylovMethod;
import org.mlstab.testkit.internal.MethodRunner;

/**
 * The laws of {@link SolverConformance}, for a {@link KrylovMethod}. Override {@link #claims} to
 * name the built-in method with the same iterates. If there is none, the comparison with exact
 * iterates is reported as skipped, and all other laws still apply.
 *
 * @param <T> the scalar type
 */
public interface MethodConformance<T> extends SolverConformance<T> {
  /** Returns the method under test. */
  KrylovMethod method();

  @Override
  default KrylovMethod claims() {
    return method();
  }

  /** Runs without repairs, which could hide a fault, and requires r = b − A·x at every step. */
  @Override
  default boolean solve(SolverTask<T> task) {
    return MethodRunner.solve(method(), task);
  }
}
