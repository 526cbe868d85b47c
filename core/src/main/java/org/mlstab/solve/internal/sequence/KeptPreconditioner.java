package org.mlstab.solve.internal.sequence;

import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;

/**
 * A preconditioner that serves later matrices while that pays. Costs are counted in products. The
 * mean cost per system, with the build spread over all of them, falls until one system costs more
 * than that mean; then it is time for a new one.
 */
public final class KeptPreconditioner<T> {
  private final BuiltPreconditioner<T> built;
  private final long allowance;
  private double spent;
  private int systems = 1;
  private boolean hasPaid;

  /**
   * Keeps a preconditioner after its first solve.
   *
   * @param entriesPerRow those of the preconditioner
   * @param predictedCost that of building it, in steps; 0 if none was predicted
   */
  public KeptPreconditioner(
      BuiltPreconditioner<T> built, long products, double entriesPerRow, double predictedCost) {
    this.built = built.reused();
    // Elimination does about a quarter of a row's work for each entry; ILUT also sorts and orders.
    double guessed = (built.name().equals("ilut") ? 40 : 4) + Math.min(entriesPerRow, 40) / 4;
    double buildCost = predictedCost > 0 ? predictedCost : guessed;
    spent = buildCost + (double) products;
    allowance = Math.round(spent) + products;
  }

  BuiltPreconditioner<T> built() {
    return built;
  }

  /** Returns the rule that ends a solve once starting anew would clearly have been cheaper. */
  public StagnationRule stagnationRule() {
    return new StagnationRule((int) Math.min(Integer.MAX_VALUE, allowance), 0);
  }

  /** Returns whether any reuse was worth it. */
  boolean hasPaid() {
    return hasPaid;
  }

  /** Records another solve, and returns whether to keep the preconditioner for the next. */
  public boolean stillPays(long products) {
    boolean pays = (double) products * systems <= spent;
    spent += (double) products;
    systems++;
    hasPaid |= pays;
    return pays;
  }
}
