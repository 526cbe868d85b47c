package org.mlstab.study;

import static java.util.Objects.requireNonNull;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Problem;
import org.mlstab.sparse.SparseMatrix;

/** One linear system that can be stated in any field. A study calls it from its own thread only. */
public interface SystemSource {
  /** Returns the system that is A and b converted to each field, every value rounded once. */
  static <S> SystemSource of(SparseMatrix<S> a, Vector<S> b) {
    requireNonNull(a);
    requireNonNull(b);
    return new SystemSource() {
      @Override
      public <T> Problem<T> in(Field<T> field) {
        return Problem.of(a.convertTo(field).copy(), field.space(b.size()).convert(b));
      }
    };
  }

  /**
   * Returns the problem in a field. A study calls this before every solve, outside its timings; for
   * those to include all set-up, return a matrix that has not been used, such as a {@link
   * SparseMatrix#copy}. The study replaces the problem's monitor.
   */
  <T> Problem<T> in(Field<T> field);
}
