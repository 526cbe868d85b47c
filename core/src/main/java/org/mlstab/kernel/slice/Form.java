package org.mlstab.kernel.slice;

/** What the index of a term means. */
public enum Form {
  /** There are no terms: every row stays in compressed form. */
  ROWS(32, 0),
  /** A column, whose entry of x serves all lanes. Suits bands, dense runs and finite elements. */
  COLUMNS(4, 4),
  /**
   * A diagonal, column − row, whose entries of x are consecutive. Suits stencils. Of the diagonals
   * that couple a slice's own rows, it allows only −1, 0 and 1.
   */
  DIAGONALS(4, 4),
  /** The first column of a full 3×3 block, which is stored by columns. */
  BLOCKS(3, 9);

  /** The rows in a slice. */
  public final int height;

  /** The values in a term. */
  public final int termSize;

  Form(int height, int termSize) {
    this.height = height;
    this.termSize = termSize;
  }
}
