package org.mlstab.solve.internal.choice;

import org.mlstab.kernel.ScalarBytes;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.SparseMatrix;

/** How many shifts one Krylov run may serve, and for how long. */
public final class SharedRunLimits<T> {
  /**
   * The run may cost this many times the factorisations that it could save, lest it stop just
   * short.
   */
  private static final double ALLOWANCES = 1.5;

  private final SolverSettings settings;
  private final LinearSystem<T> system;
  private final int n;
  private final MemoryBudget budget;

  public SharedRunLimits(SolverSettings settings, LinearSystem<T> system, int n) {
    this.settings = settings;
    this.system = system;
    this.n = n;
    budget = new MemoryBudget(settings.memoryBudget, system.space(), 0);
  }

  /** Returns whether the automatic choice would not iterate on this matrix even for one shift. */
  public boolean goesStraightToLu() {
    return settings.preconditioner == null
        && system.a instanceof SparseMatrix<T> matrix
        && matrix.field().unitRoundoff().isZero()
        && new Candidates<>(settings, matrix, budget).cheap(Reuse.NONE).isEmpty();
  }

  /** Returns the size of equal groups of shifts whose vectors fit the budget. Collective. */
  public int shiftsThatFit(int shifts) {
    double each = (n + 1.0) * (double) ScalarBytes.of(system.space()) * system.space().size();
    int size = shifts;
    while (size > 1 && Agreement.any(system.space(), size * each > budget.forPreconditioner())) {
      size = (size + 1) / 2;
    }
    return size;
  }

  /** Returns the rule that ends the run if it stalls, or once factorising each shift is cheaper. */
  public StagnationRule rule(int shifts) {
    StagnationRule rule = StagnationRule.forOrder(system.space().globalSize());
    if (settings.preconditioner != null || !(system.a instanceof SparseMatrix<T> matrix)) {
      return rule;
    }
    Candidates<T> candidates = new Candidates<>(settings, matrix, budget);
    double step = candidates.model().plainStep() + shifts * candidates.model().shiftStep(n);
    double lu =
        candidates
            .complete()
            .lu(LuCandidates.Knowledge.ESTIMATE, new Reuse(1, true, null), BuildContext.unlimited())
            .cost(1);
    // The slowest shift starts on a long plateau, so the run is not judged within its allowance.
    double allowance = ALLOWANCES * shifts * lu;
    Candidate run =
        new Candidate(
            Candidates.NONE, Preconditioner.none(), 0, step, Math.floor(allowance / step), 0);
    return rule.with(new CostLimit(run, new Factorisations(allowance)));
  }

  private record Factorisations(double leastCost) implements CostLimit.Alternative {
    @Override
    public String name() {
      return "solving each shift alone";
    }

    @Override
    public boolean refine() {
      return false;
    }
  }
}
