package org.mlstab.solve.internal.choice;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.BlockJacobi;
import org.mlstab.precond.internal.BuildLimits;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;

/**
 * The preconditioners for one matrix, each built when it is first asked for and then kept. What a
 * rung holds depends on the matrix and the rungs built before it, never on a right-hand side.
 */
public final class PreconditionerCache<T> {
  private static final int LARGEST_EXACT_ITERATION = 12;
  private final SolverSettings options;
  private final @Nullable LinearOperator<T> userInverse;
  private final @Nullable AssembledOperator<T> matrix;
  private final VectorSpace<T> space;
  private final MemoryBudget budget;
  private final Map<Candidate, Optional<BuiltPreconditioner<T>>> stages = new HashMap<>();

  public PreconditionerCache(SolverSettings options, LinearSystem<T> problem) {
    this.options = options;
    userInverse = problem.inverse;
    matrix = userInverse == null ? problem.entries() : null;
    space = problem.space();
    Preconditioner fixed = options.preconditioner;
    checkArgument(
        userInverse != null
            || matrix != null
            || fixed == null
            || fixed.equals(Preconditioner.none()),
        "a matrix-free operator has no entries to build a preconditioner from; give"
            + " Problem.preconditionerMatrix or Problem.preconditioner");
    budget = new MemoryBudget(options.memoryBudget, space, entries());
  }

  MemoryBudget budget() {
    return budget;
  }

  /** Returns whether the first attempt would have to build a preconditioner. */
  public boolean needsBuilding() {
    return matrix != null && stages.isEmpty();
  }

  /** Returns whether there is anything beyond the first rung. */
  boolean hasChoice() {
    return matrix != null && options.preconditioner == null;
  }

  /**
   * Returns a rung's preconditioner, or nothing if it does not apply or would add nothing. All
   * processes must call together.
   *
   * @param stop ends a long factorisation, which then counts as failed for this call only
   * @throws PreconditionerException if a fixed preconditioner cannot be built
   */
  Optional<BuiltPreconditioner<T>> stage(Candidate rung, Deadline stop) {
    Optional<BuiltPreconditioner<T>> known = stages.get(rung);
    if (known != null) {
      return known;
    }
    Optional<BuiltPreconditioner<T>> stage;
    try {
      stage = Optional.ofNullable(build(rung, stop));
    } catch (PreconditionerException e) {
      Preconditioner fixed = options.preconditioner;
      if (fixed == null || !Agreement.any(space, stop.mustStop())) {
        throw e;
      }
      // The driver will meet the same limit before its first step, and report it.
      return Optional.of(BuiltPreconditioner.of(fixed.name(), LinearOperator.identity()));
    }
    if (!rung.isIlut() || !Agreement.any(space, stop.mustStop())) {
      stages.put(rung, stage);
    }
    return stage;
  }

  /** Builds rungs until one can be used. */
  void prepare(Deadline stop) {
    for (Candidate rung : Candidate.ALL) {
      if (stage(rung, stop).filter(stage -> stage.inverse() != null).isPresent()) {
        return;
      }
    }
  }

  private long entries() {
    return matrix == null ? 0 : matrix.localBlock().entries();
  }

  private @Nullable BuiltPreconditioner<T> build(Candidate rung, Deadline stop) {
    if (rung.equals(Candidate.FIRST)) {
      return needsCompleteLu() ? null : first(stop);
    }
    if (matrix == null || !hasChoice() || (options.asPublished && !rung.equals(Candidate.NONE))) {
      return null;
    }
    if (rung.isIlut()) {
      return ilut(rung, matrix, stop);
    }
    return rung.equals(Candidate.NONE)
        ? BuiltPreconditioner.of("none", LinearOperator.identity())
        : built(Preconditioner.none().equilibrated(), matrix, 0, stop);
  }

  /** Exact numbers about double in length with each cycle, so only a few steps are affordable. */
  private boolean needsCompleteLu() {
    return hasChoice()
        && !options.asPublished
        && space.field().unitRoundoff().isZero()
        && space.globalSize() > LARGEST_EXACT_ITERATION;
  }

  private BuiltPreconditioner<T> first(Deadline stop) {
    if (userInverse != null) {
      return BuiltPreconditioner.of("user", userInverse);
    }
    if (matrix == null) {
      return BuiltPreconditioner.of("none", LinearOperator.identity());
    }
    if (options.preconditioner != null) {
      return built(options.preconditioner, matrix, entries(), stop);
    }
    try {
      return built(Preconditioner.ilu0(), matrix, entries(), stop);
    } catch (PreconditionerException e) {
      return BuiltPreconditioner.failed("ilu0", "ilu0", e);
    }
  }

  private BuiltPreconditioner<T> built(
      Preconditioner recipe, AssembledOperator<T> from, long entries, Deadline stop) {
    LinearOperator<T> inverse = BlockJacobi.build(recipe, from, context(from, stop));
    String details = Inverse.of(inverse).facts().details();
    return new BuiltPreconditioner<>(
        recipe.name(),
        recipe.description() + (details.isEmpty() ? "" : ", " + details),
        inverse,
        "",
        entries,
        false);
  }

  private @Nullable BuiltPreconditioner<T> ilut(
      Candidate rung, AssembledOperator<T> from, Deadline stop) {
    // Exact numbers grow with every step, so there only the complete factorisation pays.
    if (space.field().unitRoundoff().isZero() && !rung.equals(Candidate.COMPLETE)) {
      return null;
    }
    List<BuiltPreconditioner<T>> earlier =
        stages.entrySet().stream()
            .filter(known -> known.getKey().isIlut())
            .flatMap(known -> known.getValue().stream())
            .toList();
    long held = earlier.stream().mapToLong(BuiltPreconditioner::entries).sum();
    long largest = earlier.stream().mapToLong(BuiltPreconditioner::entries).max().orElse(0);
    long room =
        (long) Math.min(rung.fill() * Math.max(1, entries()), (double) budget.factorEntries(held));
    boolean fillIsExhausted =
        earlier.stream()
            .anyMatch(
                stage ->
                    stage.complete()
                        || (rung.equals(Candidate.REGULARISED) && stage.inverse() == null));
    if (fillIsExhausted != (rung.equals(Candidate.REGULARISED))
        || Agreement.any(space, room < entries())
        || !Agreement.any(space, room > largest)) {
      return null;
    }
    return new BudgetedIlut(rung, room, context(from, stop)).stage(from);
  }

  private BuildContext context(AssembledOperator<T> from, Deadline stop) {
    return new BuildLimits(stop, budget.forFixedChoice(), Checkpoint.NEVER, from);
  }
}
