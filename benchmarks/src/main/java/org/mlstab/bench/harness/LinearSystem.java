package org.mlstab.bench.harness;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** A named system A·x = b. */
public record LinearSystem<T>(String name, SparseMatrix<T> a, Vector<T> b) {
  /** Returns the system with b = A·1. */
  public static <T> LinearSystem<T> of(String name, SparseMatrix<T> a) {
    return new LinearSystem<>(name, a, a.times(a.space().ones()));
  }

  public Field<T> field() {
    return a.field();
  }

  /** Returns the same values in the same arithmetic, on other kernels or threads. */
  public LinearSystem<T> on(Field<T> field) {
    return new LinearSystem<>(
        name,
        a.withValues(field.space(a.entries()).vector(a::valueAt)),
        field.space(b.size()).vector(b::get));
  }

  /** Solves with all set-up done anew: nothing is kept from an earlier solve. */
  public Solution<T> solveAfresh(Solver solver) {
    return solver.solve(a.copy(), b);
  }
}
