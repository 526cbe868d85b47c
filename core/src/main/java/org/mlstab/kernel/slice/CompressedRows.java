package org.mlstab.kernel.slice;

import org.mlstab.kernel.Csr;

/**
 * The kernels on one matrix in compressed rows, from inclusive to exclusive. They need no Vector
 * API.
 *
 * @param <A> the storage of a vector
 */
public abstract class CompressedRows<A> {
  /** The pattern. */
  protected final Csr pattern;

  /** The pattern's. */
  protected final int[] rowStart;

  /** The pattern's. */
  protected final int[] column;

  /** Keeps the pattern. */
  protected CompressedRows(Csr pattern) {
    this.pattern = pattern;
    rowStart = pattern.rowStart;
    column = pattern.column;
  }

  /** Sets y = A·x. */
  protected abstract void multiply(A x, A y, int from, int to);

  /** Sets r = b − A·x as if in twice the precision. */
  protected abstract void residual(A b, A x, A r, int from, int to);

  /** Sets x = L⁻¹·x. */
  protected abstract void forward(int[] diagonal, A x, int from, int to);

  /** Sets x = U⁻¹·x. */
  protected abstract void backward(int[] diagonal, A x, int from, int to);

  /** Adds sign·x[i]·conj(value) to y at the column of each position in a range. */
  protected abstract void addConjugateRow(int sign, A x, int i, int from, int to, A y);

  /** Divides x[i] by the conjugate of the value at a position. */
  protected abstract void divideByConjugate(A x, int i, int position);

  /** Sets y += Aᴴ·x. */
  final void addAdjointProduct(A x, A y) {
    for (int i = 0; i < pattern.rows; i++) {
      addConjugateRow(1, x, i, rowStart[i], rowStart[i + 1], y);
    }
  }

  /** Sets x = (L·U)⁻ᴴ·x. */
  final void solveAdjoint(A x) {
    int[] diagonal = pattern.diagonal();
    for (int i = 0; i < pattern.rows; i++) {
      divideByConjugate(x, i, diagonal[i]);
      addConjugateRow(-1, x, i, diagonal[i] + 1, rowStart[i + 1], x);
    }
    for (int i = pattern.rows - 1; i >= 0; i--) {
      addConjugateRow(-1, x, i, rowStart[i], diagonal[i], x);
    }
  }
}
