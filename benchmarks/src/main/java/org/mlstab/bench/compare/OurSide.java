package org.mlstab.bench.compare;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Repetition;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** mlstab's part of the comparisons, in one JVM that is warmed once. */
final class OurSide {
  /** Small systems of every kind, none of them measured, so that the JIT sees every path. */
  private static final List<String> WARM_UP =
      List.of(
          "convdiff:m=18,varied=1",
          "diffusion:m=150",
          "vortex:m=90",
          "stokes:m=40",
          "helmholtz:m=70",
          "waves:m=70",
          "lattice:dims=3,m=15",
          "maxwell:m=8");

  private static final double WARM_UP_LIMIT_SECONDS = 0.15;

  private static final int MOST_COLD_RUNS = 2;

  /** The share of a run for which the JIT must have been busy, for the run to count as cold. */
  private static final double COLD_SHARE = 0.3;

  private final CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private final Repetition repetition;

  OurSide(Repetition repetition) {
    this.repetition = repetition;
  }

  /** Solves small systems with each choice in turn, for about this long. */
  static void warmUp(Set<OurChoice> choices, double seconds) throws IOException {
    List<LinearSystem<?>> systems = new ArrayList<>();
    for (String name : WARM_UP) {
      LinearSystem<?> system = Systems.load(new Data(), name);
      system.a().space().warmUp();
      systems.add(system);
    }
    long end = System.nanoTime() + (long) (1e9 * seconds);
    for (int i = 0; System.nanoTime() < end; i++) {
      for (OurChoice choice : choices) {
        attempt(systems.get(i % systems.size()), choice.solver(), WARM_UP_LIMIT_SECONDS);
      }
    }
  }

  /** Times a solver, set-up included. The result bears the name of the preconditioner that ran. */
  <T> Measurement time(LinearSystem<T> system, PlainSystem plain, Solver solver, double limit) {
    Timed<Solution<T>> best = null;
    double spent = 0;
    System.gc();
    for (int runs = 0;
        runs == 0 || (runs < repetition.runs() && spent < repetition.seconds());
        runs++) {
      long compiled = compiler.getTotalCompilationTime();
      Optional<Timed<Solution<T>>> run = attempt(system, solver, limit);
      if (run.isEmpty()) {
        break;
      }
      // A run that met code which the warm-up had not compiled is not yet a warm one.
      double compiling = 1e-3 * (compiler.getTotalCompilationTime() - compiled);
      if (runs >= MOST_COLD_RUNS || compiling < COLD_SHARE * run.get().seconds()) {
        spent += run.get().seconds();
      }
      best = best == null || run.get().seconds() < best.seconds() ? run.get() : best;
    }
    return best == null
        ? Measurement.NONE
        : Measurement.of(best, plain).named(best.result().preconditioner());
  }

  /** Returns nothing for a solver that is refused, or does not converge within the limit. */
  private static <T> Optional<Timed<Solution<T>>> attempt(
      LinearSystem<T> system, Solver solver, double limit) {
    try {
      Solver limited = solver.maxTime(Duration.ofNanos((long) (1e9 * limit)));
      return Optional.of(Timing.once(() -> system.solveAfresh(limited)))
          .filter(run -> run.result().residual().toDouble() <= Measurement.TOLERANCE);
    } catch (PreconditionerException | OutOfMemoryError e) {
      return Optional.empty();
    }
  }
}
