package org.mlstab.kernel.spi;

import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.reference.ReferenceBlockRows;

/** The arithmetic on 3×3 blocks. A tuned space may implement this beside {@link VectorSpace}. */
public interface BlockKernels<T> {
  /** The rows and columns of a block. */
  int SIZE = 3;

  /** Returns the space's own kernels, or those that round each operation. */
  @SuppressWarnings("unchecked") // A space implements this for its own scalar type.
  static <T> BlockKernels<T> of(VectorSpace<T> space) {
    return space instanceof BlockKernels<?> own ? (BlockKernels<T>) own : ReferenceBlockRows::new;
  }

  /** Returns the block rows of a matrix A that consists of full blocks. */
  Rows<T> blockRows(Csr pattern, Vector<T> values);

  /**
   * Block rows, each with a pivot block Dᵢ. A position is that of an entry of A in the first scalar
   * row of the block row.
   */
  interface Rows<T> {
    /** Moves to a block row, and sets its pivot to the block at a position. */
    void start(int row, int position);

    /** Subtracts from a column of the pivot: weight·(the block at a position)·(a term's values). */
    void subtractProduct(int column, double weight, int position, Vector<T> terms, int term);

    /** Inverts the pivot, and returns false if it is singular or out of range. */
    boolean invert();

    /**
     * Appends the columns of Dᵢ⁻¹·A in a range of whole blocks to a triangle that has room for
     * them. Each block's main column is kept, and another if its entry on the block's diagonal is
     * at least this large.
     */
    void divide(int from, int to, int main, double least, BlockColumns<T> triangle);

    /** Sets term i of the sums to the sum of the main columns in this block row of a triangle. */
    void sum(BlockColumns<T> triangle, int main, Vector<T> sums);

    /** Sets x = (I + U)⁻¹·(I + L)⁻¹·D⁻¹·b. Thread-safe. */
    void solve(BlockColumns<T> lower, BlockColumns<T> upper, Vector<T> b, Vector<T> x);

    /** Multiplies x by the adjoint of what {@link #solve} applies. Thread-safe. */
    void solveAdjoint(BlockColumns<T> lower, BlockColumns<T> upper, Vector<T> x);
  }
}
