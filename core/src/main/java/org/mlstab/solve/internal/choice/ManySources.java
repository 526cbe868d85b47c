package org.mlstab.solve.internal.choice;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Finite;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;

/**
 * Solves for many right-hand sides. Once a complete factorisation has worked, it refines blocks of
 * them together, reading the factors once per round, and each solve then only checks its answer.
 */
public final class ManySources {
  private static final int BLOCK = 32;
  private static final int MOST_ROUNDS = 8;

  /** A round that gains less leaves the rest to the Krylov method. */
  private static final double LEAST_GAIN = 0.1;

  /** Room for the rounding error of a plain product. */
  private static final double MARGIN = 0.5;

  private ManySources() {}

  /** What solves the systems one at a time. */
  public interface SingleSolver<T> {
    /** Solves a system, knowing that its set-up will serve this many, itself included. */
    SolveResult<T> solve(LinearSystem<T> system, int sharing);

    /** Returns the M⁻¹ with which the last solve converged, if it did. */
    @Nullable LinearOperator<T> lastInverse();
  }

  public static <T> List<SolveResult<T>> solve(
      SolverSettings settings,
      LinearSystem<T> system,
      List<Vector<T>> sources,
      SingleSolver<T> solver) {
    for (int j = 0; j < sources.size(); j++) {
      Finite.checkedNorm("right-hand side " + (j + 1), sources.get(j), system.space());
    }
    List<SolveResult<T>> results = new ArrayList<>();
    while (results.size() < sources.size()) {
      int from = results.size();
      LinearOperator<T> last = solver.lastInverse();
      if (from == 0
          || last == null
          || !Inverse.of(last).facts().complete()
          || settings.asPublished
          || Agreement.any(system.space(), Thread.currentThread().isInterrupted())) {
        results.add(
            solver.solve(system.changed(system.a, sources.get(from), null), sources.size() - from));
        continue;
      }
      long started = System.nanoTime();
      List<Column<T>> block =
          sources.subList(from, Math.min(sources.size(), from + BLOCK)).stream()
              .map(b -> new Column<>(settings, system, b))
              .toList();
      refine(block, system.a, Inverse.of(last));
      Duration share = Duration.ofNanos((System.nanoTime() - started) / block.size());
      for (Column<T> column : block) {
        SolveResult<T> result =
            solver.solve(
                system.changed(system.a, column.b, column.x), sources.size() - results.size());
        results.add(result.afterProducts(column.rounds, column.rounds, share));
      }
    }
    return results;
  }

  private static <T> void refine(List<Column<T>> block, LinearOperator<T> a, Inverse<T> inverse) {
    List<Column<T>> active = new ArrayList<>(block);
    active.removeIf(column -> column.norm.isAtMost(column.aim));
    for (int round = 0; round < MOST_ROUNDS && !active.isEmpty(); round++) {
      inverse.applyAll(
          active.stream().map(c -> c.r).toList(), active.stream().map(c -> c.next).toList(), false);
      active.removeIf(column -> !column.correct(a));
    }
  }

  private static final class Column<T> {
    final Vector<T> b;
    final Vector<T> r;
    final Magnitude aim;
    Vector<T> next;
    @Nullable Vector<T> x;
    Magnitude norm;
    int rounds;

    Column(SolverSettings settings, LinearSystem<T> system, Vector<T> b) {
      this.b = b;
      r = system.space().zeros();
      r.copyFrom(b);
      next = system.space().zeros();
      norm = r.norm();
      aim =
          settings
              .tolerance(r.space().field())
              .times(norm)
              .max(settings.absoluteTolerance)
              .times(MARGIN);
    }

    /** Takes x + M⁻¹·r if that is better, and returns whether another round is worth it. */
    boolean correct(LinearOperator<T> a) {
      Field<T> field = r.space().field();
      rounds++;
      if (x != null) {
        next.addScaled(field.one(), x);
      }
      a.apply(next, r);
      r.combine(b, List.of(field.negate(field.one())), List.of(r));
      Magnitude before = norm;
      norm = r.norm();
      if (!norm.isBelow(before) || !next.norm().isFinite()) {
        return false;
      }
      Vector<T> spare = x;
      x = next;
      boolean again = !norm.isAtMost(aim) && norm.isAtMost(before.times(LEAST_GAIN));
      next = spare == null && again ? r.space().zeros() : Objects.requireNonNullElse(spare, x);
      return again;
    }
  }
}
