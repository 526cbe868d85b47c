package org.mlstab.solve.internal.choice;

import org.mlstab.precond.Preconditioner;

/**
 * A preconditioner that a solve may try, with its predicted cost in the units of {@link CostModel}.
 *
 * @param key what identifies it among those of one matrix, and of a sequence
 * @param workingPrecision whether the preconditioner is barred from choosing a cheaper field
 * @param steps how many a solve is expected to take
 * @param bytes those that its build needs at once, or 0 if the budget does not count them
 */
public record Candidate(
    String key,
    Preconditioner preconditioner,
    boolean workingPrecision,
    double setupCost,
    double stepCost,
    double steps,
    double bytes) {
  /** Returns a candidate about which nothing is predicted. */
  static Candidate unrated(String key, Preconditioner preconditioner) {
    return new Candidate(key, preconditioner, false, 0, 0, 0, 0);
  }

  /** Returns the cost of one solve, where this many share the set-up. */
  double cost(int sharing) {
    return setupCost / sharing + steps * stepCost;
  }

  /** Returns the same preconditioner in the field of the solve. */
  Candidate inWorkingPrecision() {
    return new Candidate(
        key + " in working precision",
        preconditioner,
        true,
        2 * setupCost,
        2 * stepCost,
        steps,
        2 * bytes);
  }
}
