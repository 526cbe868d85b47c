package org.mlstab.solve.internal.sequence;

import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;

/**
 * A preconditioner that serves later matrices while that pays. Costs are counted in products. The
 * mean cost per system, with the build spread over all of them, falls until one system costs more
 * than that mean; then it is time for a new one.
 */
public final class KeptPreconditioner<T> {
  private final BuiltPreconditioner<T> stage;
  private final long allowance;
  private double spent;
  private int systems = 1;
  private boolean hasPaid;

  /**
   * Keeps a preconditioner after its first solve.
   *
   * @param entriesPerRow those of the preconditioner
   */
  public KeptPreconditioner(BuiltPreconditioner<T> stage, long products, double entriesPerRow) {
    this.stage = stage.reused();
    // Elimination does about a quarter of a row's work for each entry; ILUT also sorts and orders.
    double buildCost = (stage.name().equals("ilut") ? 40 : 4) + entriesPerRow / 4;
    spent = buildCost + (double) products;
    allowance = Math.round(spent) + products;
  }

  BuiltPreconditioner<T> stage() {
    return stage;
  }

  /** Returns a patience that ends a solve once starting anew would clearly have been cheaper. */
  public StagnationRule patience() {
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
