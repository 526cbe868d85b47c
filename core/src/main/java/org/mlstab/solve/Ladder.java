package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Stoppable;
import org.mlstab.sparse.AssembledOperator;

/**
 * The preconditioners for one matrix, each built when it is first asked for and then kept. What a
 * rung holds depends on the matrix and the rungs built before it, never on a right-hand side.
 */
final class Ladder<T> {
  private static final int LARGEST_EXACT_ITERATION = 12;
  private final Options options;
  private final @Nullable LinearOperator<T> userInverse;
  private final @Nullable AssembledOperator<T> matrix;
  private final VectorSpace<T> space;
  private final MemoryBudget budget;
  private final Map<Rung, Optional<Stage<T>>> stages = new EnumMap<>(Rung.class);

  Ladder(Options options, Problem<T> problem) {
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
  boolean needsBuilding() {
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
  Optional<Stage<T>> stage(Rung rung, BooleanSupplier stop) {
    Optional<Stage<T>> known = stages.get(rung);
    if (known != null) {
      return known;
    }
    Optional<Stage<T>> stage;
    try {
      stage = Optional.ofNullable(build(rung, stop));
    } catch (PreconditionerException e) {
      Preconditioner fixed = options.preconditioner;
      if (!(fixed instanceof Stoppable) || !Agreement.any(space, stop.getAsBoolean())) {
        throw e;
      }
      // The driver will meet the same limit before its first step, and report it.
      return Optional.of(Stage.of(fixed.name(), LinearOperator.identity()));
    }
    if (!rung.isIlut() || !Agreement.any(space, stop.getAsBoolean())) {
      stages.put(rung, stage);
    }
    return stage;
  }

  /** Builds rungs until one can be used. */
  void prepare(BooleanSupplier stop) {
    for (Rung rung : Rung.values()) {
      if (stage(rung, stop).filter(stage -> stage.inverse() != null).isPresent()) {
        return;
      }
    }
  }

  private long entries() {
    return matrix == null ? 0 : matrix.localBlock().entries();
  }

  private @Nullable Stage<T> build(Rung rung, BooleanSupplier stop) {
    if (rung == Rung.FIRST) {
      return needsCompleteLu() ? null : first(stop);
    }
    if (matrix == null || !hasChoice() || (options.asPublished && rung != Rung.NONE)) {
      return null;
    }
    return switch (rung) {
      case NONE -> Stage.of("none", LinearOperator.identity());
      case EQUILIBRATED -> built(Preconditioner.none().equilibrated(), matrix, 0);
      default -> ilut(rung, matrix, stop);
    };
  }

  /** Exact numbers about double in length with each cycle, so only a few steps are affordable. */
  private boolean needsCompleteLu() {
    return hasChoice()
        && !options.asPublished
        && space.field().unitRoundoff().isZero()
        && space.globalSize() > LARGEST_EXACT_ITERATION;
  }

  private Stage<T> first(BooleanSupplier stop) {
    if (userInverse != null) {
      return Stage.of("user", userInverse);
    }
    if (matrix == null) {
      return Stage.of("none", LinearOperator.identity());
    }
    if (options.preconditioner != null) {
      return built(Stoppable.limited(options.preconditioner, stop), matrix, entries());
    }
    try {
      return built(Preconditioner.ilu0(), matrix, entries());
    } catch (PreconditionerException e) {
      return Stage.failed("ilu0", "ilu0", e);
    }
  }

  private Stage<T> built(Preconditioner recipe, AssembledOperator<T> from, long entries) {
    LinearOperator<T> inverse = BlockJacobi.build(recipe, from);
    return new Stage<>(recipe.name(), recipe.description(), inverse, "", entries, false);
  }

  private @Nullable Stage<T> ilut(Rung rung, AssembledOperator<T> from, BooleanSupplier stop) {
    // Exact numbers grow with every step, so there only the complete factorisation pays.
    if (space.field().unitRoundoff().isZero() && rung != Rung.COMPLETE) {
      return null;
    }
    List<Stage<T>> earlier =
        stages.entrySet().stream()
            .filter(known -> known.getKey().isIlut())
            .flatMap(known -> known.getValue().stream())
            .toList();
    long held = earlier.stream().mapToLong(Stage::entries).sum();
    long largest = earlier.stream().mapToLong(Stage::entries).max().orElse(0);
    long room =
        (long) Math.min(rung.fill * Math.max(1, entries()), (double) budget.factorEntries(held));
    boolean fillIsExhausted =
        earlier.stream()
            .anyMatch(
                stage -> stage.complete() || (rung == Rung.REGULARISED && stage.inverse() == null));
    if (fillIsExhausted != (rung == Rung.REGULARISED)
        || Agreement.any(space, room < entries())
        || !Agreement.any(space, room > largest)) {
      return null;
    }
    return new BudgetedIlut(rung, room, stop).stage(from);
  }
}
