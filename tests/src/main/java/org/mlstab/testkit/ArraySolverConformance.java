package org.mlstab.testkit;

import org.mlstab.algebra.Field;
import org.mlstab.real.DoubleField;

/** The laws of {@link SolverConformance}, for a solver of real systems in {@code double[]}. */
public interface ArraySolverConformance extends SolverConformance<Double> {
  /** Runs the solver under test, and returns whether it claims to have converged. */
  boolean solveArrays(ArrayTask task);

  @Override
  default Field<Double> field() {
    return DoubleField.get();
  }

  @Override
  default boolean solve(SolverTask<Double> task) {
    ArrayTask arrays = new ArrayTask(task);
    boolean converged = solveArrays(arrays);
    arrays.finish();
    return converged;
  }
}
