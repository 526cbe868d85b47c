package org.mlstab.solve.internal.sequence;

import java.util.List;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.solve.Adaptation;
import org.mlstab.solve.internal.AttemptResult;
import org.mlstab.solve.internal.SolveResult;

/** Chooses n for the next system of a sequence. */
public final class ShadowCount {
  /** The length of solve, in products, at which n = 1 takes twice the products of a large n. */
  private static final double DOUBLING_LENGTH = 100;

  /** The work of a step that is neither sparse entries nor sweeps, in entries per row. */
  private static final double FIXED_WORK = 6;

  /** The work that each shadow adds to a step, in entries per row. */
  private static final double WORK_PER_SHADOW = 1.2;

  private final SequenceSettings settings;
  private int n;
  private double lastCost = Double.POSITIVE_INFINITY;
  private double typicalProducts;

  public ShadowCount(SequenceSettings settings) {
    this.settings = settings;
  }

  /** Returns the next n, which is at first the one that the solver would use. */
  public int n(int first) {
    n = n == 0 ? bounded(first) : n;
    return n;
  }

  /**
   * Learns from a solve. All processes must call together.
   *
   * @param entriesPerRow those of A and of the preconditioner
   */
  public void record(SolveResult<?> solution, double entriesPerRow) {
    if (settings.adaptation() == Adaptation.PAPER) {
      double cost =
          solution.converged()
              ? Agreement.sum(solution.x().space(), settings.cost().applyAsDouble(solution))
              : Double.POSITIVE_INFINITY;
      n = bounded(cost < lastCost ? (long) n + settings.step() : n - settings.step());
      lastCost = cost;
    } else if (solution.converged() && solution.iterations() > 0) {
      List<AttemptResult> attempts = solution.attempts();
      long products = attempts.get(attempts.size() - 1).products();
      typicalProducts = typicalProducts == 0 ? products : (typicalProducts + products) / 2;
      n = bounded(Math.round(cheapest(typicalProducts, entriesPerRow)));
    }
  }

  /**
   * Minimises (1 + γ/n)·(c + v·n): the products fall with n, the more so the longer the solve,
   * while each costs more. The minimum is at n = √(γ·c/v).
   */
  private static double cheapest(double products, double entriesPerRow) {
    return Math.sqrt(products / DOUBLING_LENGTH * (entriesPerRow + FIXED_WORK) / WORK_PER_SHADOW);
  }

  private int bounded(long wanted) {
    return (int) Math.max(settings.smallestN(), Math.min(settings.largestN(), wanted));
  }
}
