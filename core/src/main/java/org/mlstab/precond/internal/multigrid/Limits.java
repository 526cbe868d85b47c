package org.mlstab.precond.internal.multigrid;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.internal.AccumulatedRows;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Ranks;

/** Holds one build to its time and memory, and makes it fail in every process or in none. */
final class Limits {
  /** A matrix is held in compressed rows and again in padded slices. */
  private static final double COPIES = 2.5;

  /** No transfer or coarse matrix of a useful hierarchy has this many times the entries of A. */
  private static final int MOST_GROWTH = 4;

  private static final int ENTRIES_ALWAYS_ALLOWED = 100_000;

  private final Ranks ranks;
  private final BuildContext context;
  private final Field<?> field;
  private final long scalarBytes;
  private final long mostEntries;
  private long entries;
  private long bytes;

  Limits(Ranks ranks, BuildContext context, CsrMatrix<?> finest) {
    this.ranks = ranks;
    this.context = context;
    field = finest.field();
    scalarBytes = ScalarBytes.of(finest.space());
    long share = Math.max(finest.entries(), ranks.sum(finest.entries()) / ranks.size());
    mostEntries = MOST_GROWTH * share + ENTRIES_ALWAYS_ALLOWED;
  }

  /** Returns the scalars that this process keeps. */
  long entries() {
    return entries;
  }

  /** Returns about how much heap it keeps. */
  long bytes() {
    return bytes;
  }

  /** Throws everywhere if any process gives a cause, with the first. Collective. */
  void failIf(@Nullable String cause) {
    String first = ranks.first(field, cause);
    if (first != null) {
      throw new PreconditionerException("multigrid " + first);
    }
  }

  /** Reports progress, and ends a build that should stop. Collective. */
  void checkpoint(double done) {
    context.progress("coarsening", done);
    if (ranks.any(context.shouldStop())) {
      throw new PreconditionerException("the coarsening was stopped");
    }
  }

  /** Counts sparse entries and vector entries that are about to be kept. Collective. */
  void keep(long sparse, long dense) {
    entries += sparse;
    bytes += (long) (sparse * entryBytes()) + dense * scalarBytes;
    failIf(bytes > context.memoryBudget() ? overBudget() : null);
  }

  /** Returns a matrix that is to be kept, giving up as soon as it grows too large. Collective. */
  <T> CsrMatrix<T> accumulate(
      Field<T> field, int rows, int columns, Supplier<AccumulatedRows.Formula<T>> formula) {
    long affordable = (long) ((double) (context.memoryBudget() - bytes) / entryBytes());
    // One process may throw at any point, but several must first agree.
    Checkpoint checkpoint =
        (phase, done) -> {
          if (ranks.size() == 1 && context.shouldStop()) {
            checkpoint(done);
          }
        };
    Optional<CsrMatrix<T>> matrix =
        AccumulatedRows.within(
            Math.min(affordable, mostEntries), field, rows, columns, formula, checkpoint);
    String cause =
        affordable < mostEntries
            ? overBudget()
            : "stalled: a coarse level would have over " + MOST_GROWTH + " times the entries of A";
    failIf(matrix.isEmpty() ? cause : null);
    return matrix.orElseThrow();
  }

  private double entryBytes() {
    return COPIES * (double) (scalarBytes + Integer.BYTES);
  }

  private String overBudget() {
    return "needs more than its memory budget of " + context.memoryBudget() + " bytes";
  }
}
