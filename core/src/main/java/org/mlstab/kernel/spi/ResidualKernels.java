package org.mlstab.kernel.spi;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/** Implemented by a space that can compute a residual and its {@link RowSums} in one pass. */
public interface ResidualKernels<T> {
  /** Returns the kernels for one matrix, which may keep its values. */
  Rows<T> residualRows(Csr pattern, Vector<T> values);

  /** The kernels on one matrix. The vectors belong to the space; threads may share the rows. */
  interface Rows<T> {
    /**
     * Sets r = b − A·x as if in twice the precision, from inclusive to exclusive, and adds those
     * rows to the sums.
     */
    void residual(Vector<T> b, Vector<T> x, Vector<T> r, int from, int to, RowSums sums);

    /** Returns Σ|aᵢⱼ| over a row. */
    double size(int row);
  }
}
