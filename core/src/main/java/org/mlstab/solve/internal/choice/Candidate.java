package org.mlstab.solve.internal.choice;

import org.jspecify.annotations.Nullable;
import org.mlstab.precond.Preconditioner;

/**
 * A preconditioner that a solve may try, with its predicted cost in the units of {@link CostModel}.
 *
 * @param steps how many a solve is expected to take
 * @param bytes those that its build needs at once, or 0 if the budget does not count them
 */
public record Candidate(
    Key key,
    Preconditioner preconditioner,
    double setupCost,
    double stepCost,
    double steps,
    double bytes) {
  /**
   * What identifies a candidate among those of one matrix, and of a sequence.
   *
   * @param workingPrecision whether the preconditioner is barred from choosing a cheaper field
   */
  public record Key(String family, boolean workingPrecision) {
    // Written out, since a record's own are linked at first use, which a small solve would notice.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && family.equals(that.family)
          && workingPrecision == that.workingPrecision;
    }

    @Override
    public int hashCode() {
      return family.hashCode();
    }
  }

  /** Makes one that may choose a cheaper field. */
  Candidate(
      String family,
      Preconditioner preconditioner,
      double setupCost,
      double stepCost,
      double steps,
      double bytes) {
    this(new Key(family, false), preconditioner, setupCost, stepCost, steps, bytes);
  }

  /** Returns a candidate about which nothing is predicted. */
  static Candidate unrated(String family, Preconditioner preconditioner) {
    return new Candidate(family, preconditioner, 0, 0, 0, 0);
  }

  String family() {
    return key.family;
  }

  boolean is(String family) {
    return key.family.equals(family);
  }

  /** Returns the cost of one solve, where this many share the set-up. */
  double cost(int sharing) {
    return setupCost / sharing + steps * stepCost;
  }

  /** Returns the same preconditioner in the field of the solve. */
  Candidate inWorkingPrecision() {
    return new Candidate(
        new Key(key.family, true), preconditioner, 2 * setupCost, 2 * stepCost, steps, 2 * bytes);
  }
}
