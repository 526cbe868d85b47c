package org.mlstab.testkit;

import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.SparseMatrix;

/**
 * One solve that {@link SolverConformance} asks for. Only x may be written. Not for users to
 * implement.
 *
 * @param <T> the scalar type
 */
public interface SolverTask<T> {
  /** Returns A. */
  SparseMatrix<T> a();

  /** Returns b. */
  Vector<T> b();

  /** Returns the vector that holds x₀ on entry, and must hold the last iterate on return. */
  Vector<T> x();

  /** Returns M⁻¹, to be applied on the right; the identity if there is no preconditioner. */
  SparseMatrix<T> inverseOfM();

  /** Returns the shadow vectors: n for the ML(n) methods, and otherwise one. */
  List<Vector<T>> shadows();

  /** Returns the method's parameter, as in {@link org.mlstab.solve.Solver#n}. */
  int n();

  /** Returns the tolerance on ‖b − A·x‖/‖b‖. */
  Magnitude tolerance();

  /** Returns the most steps to take. */
  int maxSteps();
}
