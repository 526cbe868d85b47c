package org.mlstab.cli.input;

import org.mlstab.algebra.Field;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.sparse.SparseMatrix;

/** What {@code --transpose} and {@code --adjoint} do to every matrix that is read. */
public enum Transposition {
  NONE,
  TRANSPOSE,
  ADJOINT;

  static Transposition of(SolverOptions options) {
    Refusal.unless(
        !options.transpose || !options.adjoint, "give --transpose or --adjoint, not both");
    return options.transpose ? TRANSPOSE : options.adjoint ? ADJOINT : NONE;
  }

  /** Returns some rows of the result. These are columns of the source, so all of it is read. */
  <T> SparseMatrix<T> rows(MatrixSource source, Field<T> field, int from, int to) {
    if (this == NONE) {
      return source.rows(field, from, to);
    }
    int order = source.order();
    SparseMatrix<T> whole = source.rows(field, 0, order);
    SparseMatrix<T> columns = to - from == order ? whole : whole.submatrix(0, order, from, to);
    return this == ADJOINT ? columns.adjoint() : columns.transpose();
  }

  /** Returns the name of the result. */
  String name(MatrixSource source) {
    return this == NONE
        ? source.name()
        : source.name() + (this == ADJOINT ? " (adjoint)" : " (transposed)");
  }
}
