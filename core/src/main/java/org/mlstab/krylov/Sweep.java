package org.mlstab.krylov;

/**
 * How a vector is made orthogonal to n others. In exact arithmetic the iterates are the same. Later
 * releases may add constants.
 */
public enum Sweep {
  /** All inner products in one pass and one reduction, then one fused update. */
  BLOCK,
  /** One inner product and one update at a time: the published order of operations. */
  CHAIN
}
