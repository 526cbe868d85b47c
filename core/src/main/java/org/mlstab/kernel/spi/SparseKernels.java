package org.mlstab.kernel.spi;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.BinaryLog;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.reference.ReferencePanels;
import org.mlstab.kernel.reference.ReferenceProduct;
import org.mlstab.kernel.reference.ReferenceTriangles;
import org.mlstab.kernel.reference.ReferenceWorkRow;

/**
 * The sparse operations of a space. A tuned space implements this beside {@link VectorSpace} and
 * overrides what it can do faster. The defaults round each operation, left to right.
 */
public interface SparseKernels<T> {
  /** Returns the space's own kernels, or the defaults. */
  @SuppressWarnings("unchecked") // A space implements this for its own scalar type.
  static <T> SparseKernels<T> of(VectorSpace<T> space) {
    return space instanceof SparseKernels<?> own ? (SparseKernels<T>) own : space::field;
  }

  /** Returns the scalars. */
  Field<T> field();

  /** Returns the matrix as a thread-safe operator with adjoint and residual. It may keep values. */
  default LinearOperator<T> product(Csr pattern, Vector<T> values) {
    return new ReferenceProduct<>(field(), pattern, values);
  }

  /**
   * Returns (L·U)⁻¹ as a thread-safe operator with adjoint. Entries left of the diagonal belong to
   * the unit triangle L, the others to U. Every diagonal entry is stored and nonzero.
   */
  default LinearOperator<T> triangularSolves(Csr pattern, Vector<T> factors) {
    return new ReferenceTriangles<>(field(), pattern, factors);
  }

  /** Returns a row with this many columns, all closed. */
  default WorkRow<T> workRow(int columns) {
    return new ReferenceWorkRow<>(field(), columns);
  }

  /** Returns log₂(|value|/2^offset) for each value, as {@link BinaryLog} rounds it. */
  default double[] logMagnitudes(Vector<T> values, long offset) {
    double[] logs = new double[values.size()];
    for (int p = 0; p < logs.length; p++) {
      Magnitude size = field().magnitude(values.get(p));
      logs[p] = BinaryLog.of(size.significand()) + (double) (size.exponent() - offset);
    }
    return logs;
  }

  /** Returns the kernels that make sparse matrices from others. */
  default MatrixKernels<T> matrixKernels() {
    return this::field;
  }

  /** Returns the dense kernels of a complete factorisation. */
  default PanelKernels<T> panels() {
    return new ReferencePanels<>(field());
  }
}
