package org.mlstab.solve.internal.choice;

import org.jspecify.annotations.Nullable;

/**
 * What a solve shares with others. It is stated rather than read from caches, so that a result
 * never depends on what else was solved on the same matrix.
 *
 * @param solves how many right-hand sides share the preconditioner
 * @param knownPattern whether orderings and other analyses also serve other matrices
 * @param worked the key of the candidate to try first, if an earlier solve found one
 */
public record Reuse(int solves, boolean knownPattern, Candidate.@Nullable Key worked) {
  /** That of a solve on its own. */
  public static final Reuse NONE = new Reuse(1, false, null);

  /** Returns whether an earlier solve found a candidate of this family, in either precision. */
  boolean workedWith(String family) {
    return worked != null && worked.family().equals(family);
  }
}
