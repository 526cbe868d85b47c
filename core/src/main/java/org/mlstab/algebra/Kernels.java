package org.mlstab.algebra;

/** Which code runs the operations on vectors and matrices. Later releases may add constants. */
public enum Kernels {
  /** Primitive arrays under the Vector API; needs {@code --add-modules jdk.incubator.vector}. */
  SIMD,
  /** The field's tuned storage under plain loops. */
  SCALAR,
  /** Object arrays, one rounding per operation, left to right: the same bits on every machine. */
  REFERENCE
}
