package org.mlstab.bench.speed;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Supplier;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Timing;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Option;

/** Times mlstab with ILU(0) on a warm JVM. As a picocli mixin, it adds the options for that. */
final class WarmSolver {
  private static final double IDLE_WINDOW_SECONDS = 0.3;
  private static final double IDLE_COMPILER_SHARE = 0.05;

  @Option(names = "--warm-up", description = "The most seconds to wait for the JIT, for each job.")
  private double warmUpSeconds = 6;

  @Option(names = "--limit", description = "The most seconds for one solve, by any solver.")
  private double limitSeconds = 20;

  /** Returns the defaults, held to the rules of the comparison. */
  static Solver withIlu0() {
    return Solver.defaults().preconditioner(Preconditioner.ilu0()).tolerance(Measurement.TOLERANCE);
  }

  double limitSeconds() {
    return limitSeconds;
  }

  void limitTo(double seconds) {
    limitSeconds = Math.min(limitSeconds, seconds);
  }

  /** Returns the job to time, after running it until the JIT compiler has fallen idle. */
  <T> Supplier<Solution<T>> job(LinearSystem<T> system, Solver solver) {
    system.a().space().warmUp();
    Solver limited = solver.maxTime(duration(limitSeconds));
    Supplier<Solution<T>> job = () -> system.solveAfresh(limited);
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double spent = 0;
    boolean compiling = true;
    while (compiling && spent < warmUpSeconds) {
      long before = compiler.getTotalCompilationTime();
      double window = 0;
      while (window < IDLE_WINDOW_SECONDS) {
        window += Timing.once(job).seconds();
      }
      spent += window;
      compiling =
          1e-3 * (compiler.getTotalCompilationTime() - before) > IDLE_COMPILER_SHARE * window;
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
}
