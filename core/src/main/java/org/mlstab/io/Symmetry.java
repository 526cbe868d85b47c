package org.mlstab.io;

import org.mlstab.algebra.Field;

/** How the entries above the diagonal follow from those below it. */
public enum Symmetry {
  /** They do not: every entry is stored. */
  GENERAL("general"),
  /** aⱼᵢ = aᵢⱼ. */
  SYMMETRIC("symmetric"),
  /** aⱼᵢ = −aᵢⱼ. */
  SKEW_SYMMETRIC("skew-symmetric"),
  /** aⱼᵢ = conj(aᵢⱼ). */
  HERMITIAN("hermitian");

  private final String word;

  Symmetry(String word) {
    this.word = word;
  }

  /** Returns the word in a Matrix Market banner. */
  @Override
  public String toString() {
    return word;
  }

  <T> T mirror(Field<T> field, T value) {
    if (this == SKEW_SYMMETRIC) {
      return field.negate(value);
    }
    return this == HERMITIAN ? field.conjugate(value) : value;
  }

  <T> boolean allowsOnDiagonal(Field<T> field, T value) {
    if (this == SKEW_SYMMETRIC) {
      return field.isZero(value);
    }
    return this != HERMITIAN || field.isZero(field.imaginaryPart(value));
  }
}
