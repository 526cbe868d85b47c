package org.mlstab.io;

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
}
