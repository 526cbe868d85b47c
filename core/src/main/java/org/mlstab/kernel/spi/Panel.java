package org.mlstab.kernel.spi;

/**
 * A flat array of scalars that holds dense blocks, with the kernels of a complete factorisation. A
 * block is given by the index of its first entry and a <i>stride</i>, the distance between its
 * columns. Every operand must come from the same {@link PanelKernels}.
 *
 * <p>Threads may write different blocks at once, if those lie {@link #MARGIN} entries apart.
 */
public interface Panel {
  /** A product may rewrite up to this many entries below each column, with their own values. */
  int MARGIN = 16;

  /** The largest order that {@link #solveTriangle} takes. */
  int SMALL_ORDER = 4;

  /** Returns the number of entries. */
  int size();

  /** Sets the entries from inclusive to exclusive to zero. */
  void clear(int from, int to);

  /** Copies a block of another panel. */
  void copy(int at, int stride, Panel source, int from, int sourceStride, int rows, int columns);

  /** Exchanges two sequences of count entries, each step apart. */
  void swap(int first, int second, int step, int count);

  /** Sets group i = the source's group indices[from + i], for groups of width entries. */
  void gather(Panel source, int[] indices, int from, int count, int width);

  /** Sets group indices[from + i] = the source's group first + i, for groups of width entries. */
  void scatter(int[] indices, int from, int count, int width, Panel source, int first);

  /**
   * Adds entry (i, j) of a block of another panel, whose stride is its height, to this[rows[i] +
   * columns[j]], for j from inclusive to exclusive.
   */
  void extendAdd(int[] rows, int height, int[] columns, int from, int to, Panel source, int at);

  /** Returns the first index of the largest entry in a range; sizes may be off by a factor √2. */
  int largest(int from, int to);

  /** Returns log₂ of an entry's size within 0.6: −∞ for zero, and +∞ if it is not finite. */
  double logSize(int index);

  /** Divides the entries from inclusive to exclusive by one entry outside that range. */
  void divide(int from, int to, Panel divisors, int at);

  /**
   * Does one step of Gaussian elimination on a small block whose first entry is the pivot: divides
   * the rest of the first column by it, and updates the other columns.
   */
  void eliminate(int at, int stride, int rows, int columns);

  /**
   * Sets C −= A·B, where C is the m×n block of this panel at c, A is m×k, and entry (i, j) of B is
   * at b + i·down + j·across. Each entry's result is independent of m and n.
   */
  void subtractProduct(
      int c,
      int cStride,
      Panel left,
      int a,
      int aStride,
      Panel right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k);

  /**
   * Sets x = T⁻¹·x for count vectors that lie stride apart, with entry i of the first at x +
   * i·step. T is a small lower triangle with entry (i, j) at t + i·down + j·across; negative
   * distances make it an upper one. A unit triangle's diagonal is not read.
   */
  void solveTriangle(
      int x,
      int step,
      int stride,
      int count,
      Panel triangle,
      int t,
      int down,
      int across,
      int order,
      boolean unit);

  /** Sets group targets[p] −= values[p]·group sources[p], for groups of width entries. */
  void subtractEntries(int[] targets, int[] sources, Panel values, int from, int to, int width);
}
