package org.mlstab.krylov;

/**
 * How the n shadow vectors are chosen. Random entries depend only on the seed and the global row,
 * and have at most 8 bits or 7 digits, so a seed means the same vectors in every such field and on
 * any number of threads or processes. Later releases may add constants.
 */
public enum Shadows {
  /** q₀ = r₀; the others are standard normal, in both parts if complex. */
  GAUSSIAN,
  /** q₀ = r₀; the others have entries ±1. */
  SIGNS,
  /** q_s is ±1 on the rows ≡ s mod n and zero elsewhere, so all n products take one pass. */
  SPARSE,
  /** q_k = r_k, taken in the first cycle. With n at least the order, this gives FOM. */
  RESIDUALS,
  /** q_k = A·M⁻¹·r_k, taken in the first cycle. With n at least the order, this gives GMRES. */
  IMAGES
}
