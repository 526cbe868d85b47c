package org.mlstab.algebra;

/** Which code runs the operations on vectors and matrices. Later releases may add constants. */
public enum Kernels {
  /** Primitive arrays under the Vector API; needs {@code --add-modules jdk.incubator.vector}. */
  SIMD,
  /** The field's tuned storage under plain loops. */
  SCALAR,
  /**
   * Boxed scalars under the plain formulas, each operation rounded in turn, on any processor alike.
   */
  REFERENCE
}
