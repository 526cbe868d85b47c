package org.mlstab.solve.internal.choice;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.AssembledOperator;

/**
 * The preconditioners for one matrix, each built when it is first asked for. Those that the budget
 * counts are kept while they fit it together. What is built never depends on what is kept.
 */
public final class PreconditionerCache<T> {
  private final SolverSettings settings;
  private final @Nullable LinearOperator<T> userInverse;
  private final @Nullable AssembledOperator<T> matrix;
  private final VectorSpace<T> space;
  private final MemoryBudget budget;
  private final @Nullable Candidates<T> candidates;
  private final Map<Candidate.Key, Kept<T>> kept;
  private final Orientation orientation;
  private final boolean knownPattern;

  private record Kept<T>(BuiltPreconditioner<T> built, double bytes) {}

  public PreconditionerCache(SolverSettings settings, LinearSystem<T> system) {
    this(settings, system, false);
  }

  /** Takes whether the matrix follows another with its pattern, whose matching it may then keep. */
  public PreconditionerCache(
      SolverSettings settings, LinearSystem<T> system, boolean knownPattern) {
    this.knownPattern = knownPattern;
    this.settings = settings;
    userInverse = system.inverse;
    matrix = userInverse == null ? system.entries() : null;
    space = system.space();
    Preconditioner fixed = settings.preconditioner;
    checkArgument(
        userInverse != null
            || matrix != null
            || fixed == null
            || fixed.equals(Preconditioner.none()),
        "a matrix-free operator has no entries to build a preconditioner from; give"
            + " Problem.preconditionerMatrix or Problem.preconditioner");
    budget =
        new MemoryBudget(
            settings.memoryBudget, space, matrix == null ? 0 : matrix.localBlock().entries());
    candidates = matrix == null || fixed != null ? null : Candidates.of(settings, matrix, budget);
    kept = new HashMap<>();
    orientation = Orientation.PLAIN;
  }

  private PreconditionerCache(PreconditionerCache<T> plain, Orientation orientation) {
    settings = plain.settings;
    userInverse = plain.userInverse;
    matrix = plain.matrix;
    space = plain.space;
    budget = plain.budget;
    candidates = plain.candidates;
    kept = plain.kept;
    knownPattern = plain.knownPattern;
    this.orientation = orientation;
  }

  /** Returns a view that shares all factors, and hands them out transposed or conjugated. */
  PreconditionerCache<T> oriented(Orientation other) {
    return new PreconditionerCache<>(this, other);
  }

  MemoryBudget budget() {
    return budget;
  }

  /** Returns those to choose from, or null if there is no choice. */
  @Nullable Candidates<T> candidates() {
    return candidates;
  }

  /** Returns whether the first attempt would have to build a preconditioner. */
  public boolean needsBuilding() {
    return matrix != null && kept.isEmpty();
  }

  /** Returns the only candidate, where there is no choice. */
  public Candidate fixed() {
    Preconditioner preconditioner =
        Objects.requireNonNullElse(settings.preconditioner, Preconditioner.none());
    return Candidate.unrated("fixed", settings.inPrecision(preconditioner));
  }

  /** Builds what a solve would start with. All processes must call together. */
  void prepare(Deadline deadline, Checkpoint progress) {
    for (Candidate first : opening()) {
      get(first, deadline, progress);
    }
  }

  /** Returns whether set-up starts with work that cannot use threads itself. */
  boolean startsWithIlu0() {
    return opening().stream()
        .anyMatch(first -> first.preconditioner().name().equals(Candidates.ILU0));
  }

  /** Returns the candidate that every solve starts with, if there is one. */
  private List<Candidate> opening() {
    if (candidates == null) {
      return List.of(fixed());
    }
    if (settings.asPublished) {
      return List.of(candidates.ilu0());
    }
    return candidates.opening().stream().toList();
  }

  /**
   * Returns a candidate's preconditioner. All processes must call together.
   *
   * @param deadline ends a long build, which then counts as failed for this call only
   * @throws PreconditionerException if a fixed preconditioner cannot be built
   */
  BuiltPreconditioner<T> get(Candidate candidate, Deadline deadline, Checkpoint progress) {
    if (matrix == null) {
      return userInverse == null
          ? BuiltPreconditioner.of("none", LinearOperator.identity())
          : BuiltPreconditioner.of("user", orientation.inverse(userInverse));
    }
    Kept<T> known = kept.get(candidate.key());
    if (known != null) {
      return known.built.oriented(orientation);
    }
    makeRoom(candidate.bytes());
    Preconditioner preconditioner = candidate.preconditioner();
    BuiltPreconditioner<T> built;
    try {
      built =
          build(candidate, matrix, context(candidate.key().workingPrecision(), deadline, progress));
    } catch (PreconditionerException e) {
      boolean stopped = Agreement.any(space, deadline.mustStop());
      if (candidates == null && !stopped && !candidate.key().workingPrecision()) {
        throw e;
      }
      if (stopped) {
        // The driver will meet the same limit before its first step, and report it.
        return BuiltPreconditioner.of(preconditioner.name(), LinearOperator.identity());
      }
      built = BuiltPreconditioner.failed(preconditioner.name(), preconditioner.description(), e);
    }
    double bytes =
        built.inverse() == null
            ? 0
            : Math.min(
                candidate.bytes(), Math.max((double) built.facts().bytes(), candidate.bytes() / 2));
    kept.put(candidate.key(), new Kept<>(built, bytes));
    return built.oriented(orientation);
  }

  BuildContext context(boolean workingPrecision, Deadline deadline, Checkpoint progress) {
    long bytes = candidates == null ? Runtime.getRuntime().maxMemory() : budget.forPreconditioner();
    return new BuildLimits(
        deadline, bytes, workingPrecision, progress, requireNonNull(matrix), !knownPattern);
  }

  private void makeRoom(double bytes) {
    double held = 0;
    for (Kept<T> other : kept.values()) {
      held += other.bytes;
    }
    if (Agreement.any(space, bytes > 0 && held + bytes > budget.forPreconditioner())) {
      kept.values().removeIf(other -> other.bytes > 0);
    }
  }

  private BuiltPreconditioner<T> build(
      Candidate candidate, AssembledOperator<T> from, BuildContext context) {
    Preconditioner preconditioner = candidate.preconditioner();
    LinearOperator<T> inverse;
    try {
      inverse = BlockJacobi.build(preconditioner, from, context);
    } catch (OutOfMemoryError e) {
      if (candidate.bytes() == 0 || space.isDistributed()) {
        throw e;
      }
      // Only this build's own arrays are lost, and the solve still has its best x to return.
      throw new PreconditionerException(preconditioner.name() + " ran out of heap");
    }
    InverseFacts facts = Inverse.of(inverse).facts();
    String details = facts.details().isEmpty() ? "" : ", " + facts.details();
    long entries =
        facts.entries() > 0 || preconditioner.name().equals(Candidates.NONE)
            ? facts.entries()
            : from.localBlock().entries();
    boolean complete = !Agreement.any(space, !facts.complete());
    return new BuiltPreconditioner<>(
        preconditioner.name(),
        preconditioner.description() + details,
        inverse,
        "",
        entries,
        complete);
  }
}
