package org.mlstab.solve.internal.sequence;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.AttemptRunner;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;
import org.mlstab.solve.internal.choice.PreconditionerCache;

/**
 * A multigrid coarsening that serves later matrices, each of which renews only the values. It is
 * kept until a solve needs more extra products than a new coarsening would cost.
 */
final class KeptCoarsening<T> {
  /** What renewing saves, in products that each come with a cycle. */
  private static final int SAVED_PRODUCTS = 4;

  private final SolverSettings options;
  private final long allowance;

  /** The matrix that was served last, and its preconditioner. */
  private @Nullable LinearSystem<T> system;

  private @Nullable PreconditionerCache<T> renewed;

  private KeptCoarsening(SolverSettings options, Preconditioner renewal, long products) {
    this.options = options.copy();
    this.options.preconditioner = renewal;
    allowance = products + SAVED_PRODUCTS;
  }

  /** Returns the coarsening of a preconditioner after its first solve, if it has one. */
  static <T> @Nullable KeptCoarsening<T> of(
      SolverSettings options, BuiltPreconditioner<T> built, long products) {
    return Optional.ofNullable(built.inverse())
        .flatMap(inverse -> Inverse.of(inverse).renewal())
        .map(renewal -> new KeptCoarsening<T>(options, renewal, products))
        .orElse(null);
  }

  /** Returns the preconditioner for a matrix, unless the coarsening does not suit it. */
  @SuppressWarnings("ReferenceEquality") // The sequence keeps one object for each matrix.
  Optional<BuiltPreconditioner<T>> renew(LinearSystem<T> next, AttemptRunner<T> runner) {
    if (renewed == null || next != system) {
      system = next;
      renewed = new PreconditionerCache<>(options, next);
    }
    try {
      return Optional.of(runner.build(renewed, renewed.fixed()));
    } catch (PreconditionerException e) {
      return Optional.empty();
    }
  }

  /** Returns the rule that ends a solve once a new coarsening would clearly have been cheaper. */
  StagnationRule stagnationRule() {
    return new StagnationRule((int) Math.min(Integer.MAX_VALUE, 2 * allowance), 0);
  }

  /** Returns whether to keep the coarsening after a solve with so many products. */
  boolean stillPays(long products) {
    return products <= allowance;
  }
}
