package org.mlstab.cli.input;

import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.sparse.AssembledOperator;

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

  /** Returns the result for a matrix. Every process calls it. */
  <T> AssembledOperator<T> applyTo(AssembledOperator<T> matrix, Placement placement) {
    return this == NONE ? matrix : placement.transpose(matrix, this == ADJOINT);
  }

  /** Returns the name of the result. */
  String name(MatrixSource source) {
    return this == NONE
        ? source.name()
        : source.name() + (this == ADJOINT ? " (adjoint)" : " (transposed)");
  }
}
