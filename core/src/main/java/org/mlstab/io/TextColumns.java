package org.mlstab.io;

/** What the columns of a text file with no header mean, when it is read as vectors. */
public enum TextColumns {
  /**
   * A first column that numbers the rows is dropped, with a warning. Two columns are then real and
   * imaginary parts, and any other number are one vector each.
   */
  AUTO,
  /** Every column is a vector. */
  SEPARATE,
  /** Each pair of columns is one complex vector. Of an odd number, the first numbers the rows. */
  COMPLEX,
  /** The first column numbers the rows, and every other is a vector. */
  INDEXED
}
