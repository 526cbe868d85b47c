package org.mlstab.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** How often to repeat a job, as a picocli mixin. The fastest run counts. */
public final class Timing {
  /**
   * As in {@code mlstab --repeat}: no run pays for garbage, and not every tiny one for cold caches.
   */
  private static final double SECONDS_BETWEEN_COLLECTIONS = 0.01;

  @Option(names = "--repeats", description = "The least number of runs of each job.")
  private int repeats = 3;

  @Option(names = "--seconds", description = "The least time to spend repeating each job.")
  private double seconds = 1;

  /** Returns the options with other defaults. */
  public static Timing withDefaults(int repeats, double seconds) {
    Timing timing = new Timing();
    timing.repeats = repeats;
    timing.seconds = seconds;
    return timing;
  }

  /** The result and the time of a job's fastest run. */
  public record Timed<R>(R result, double seconds) {
    /** Returns the time in milliseconds. */
    public double millis() {
      return 1e3 * seconds;
    }
  }

  /** Runs a job once. */
  public static <R> Timed<R> once(Supplier<R> job) {
    long started = System.nanoTime();
    R result = job.get();
    return new Timed<>(result, 1e-9 * (System.nanoTime() - started));
  }

  /** Repeats a job, which also warms the JVM, and returns its fastest run. */
  public <R> Timed<R> best(Supplier<R> job) {
    return bestInTurn(List.of(job)).get(0);
  }

  /** Repeats several jobs in turn, so that a busy spell of the machine slows them all alike. */
  public <R> List<Timed<R>> bestInTurn(List<Supplier<R>> jobs) {
    List<Timed<R>> best = new ArrayList<>();
    double sinceCollection = SECONDS_BETWEEN_COLLECTIONS;
    long end = System.nanoTime() + (long) (1e9 * seconds * jobs.size());
    for (int round = 0; round == 0 || round < repeats || System.nanoTime() < end; round++) {
      for (int j = 0; j < jobs.size(); j++) {
        if (sinceCollection >= SECONDS_BETWEEN_COLLECTIONS) {
          System.gc();
          sinceCollection = 0;
        }
        Timed<R> run = once(jobs.get(j));
        sinceCollection += run.seconds;
        if (round == 0) {
          best.add(run);
        } else if (run.seconds < best.get(j).seconds) {
          best.set(j, run);
        }
      }
    }
    return best;
  }

  public int repeats() {
    return repeats;
  }

  public double seconds() {
    return seconds;
  }
}
