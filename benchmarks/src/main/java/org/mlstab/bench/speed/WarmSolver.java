package org.mlstab.bench.speed;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Option;

/** Times mlstab with ILU(0) on a warm JVM. As a picocli mixin, it adds the options for that. */
final class WarmSolver {
  @Option(names = "--warm-up", description = "Seconds of untimed runs for each kind of kernel.")
  private double warmUpSeconds = 2;

  @Option(names = "--limit", description = "The most seconds for one solve, by any solver.")
  private double limitSeconds = 20;

  private final Set<List<Object>> warm = new HashSet<>();

  /** Returns the defaults, held to the rules of the comparison. */
  static Solver withIlu0() {
    return Solver.defaults().preconditioner(Preconditioner.ilu0()).tolerance(Measurement.TOLERANCE);
  }

  double limitSeconds() {
    return limitSeconds;
  }

  /** Returns the job to time, after running it for a while if its kernels are new to this JVM. */
  <T> Supplier<Solution<T>> job(LinearSystem<T> system, Solver solver) {
    Solver limited = solver.maxTime(duration(limitSeconds));
    Supplier<Solution<T>> job = () -> system.solveAfresh(limited);
    VectorSpace<T> space = system.a().space();
    if (warm.add(List.of(space.field().isComplex(), space.kernels(), space.threads()))) {
      double spent = 0;
      while (spent < warmUpSeconds) {
        spent += Timing.once(job).seconds();
      }
    }
    return job;
  }

  /** Returns whether the preconditioner can be built, and the solver then converges in time. */
  static boolean solves(LinearSystem<?> system, Solver solver, double seconds) {
    try {
      return system.solveAfresh(solver.maxTime(duration(seconds))).converged();
    } catch (PreconditionerException e) {
      return false;
    }
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis((long) (1e3 * seconds));
  }

  /** Judges a run by the independent residual. */
  static <T> Measurement judge(Timed<Solution<T>> run, PlainSystem plain) {
    Solution<T> solution = run.result();
    return new Measurement(
        solution.method().label(),
        run.seconds(),
        solution.products(),
        plain.residual(PlainSystem.flatten(solution.x())));
  }
}
