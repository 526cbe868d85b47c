package org.mlstab.bench.harness;

import org.mlstab.solve.Solution;

/**
 * One solver's best time on one system, set-up included.
 *
 * @param residual relative, and recomputed by {@link PlainSystem#residual}
 */
public record Measurement(String method, double seconds, long products, double residual) {
  /** The relative residual that every comparison asks for. */
  public static final double TOLERANCE = 1e-7;

  /** Stands for a solver that gave no answer. */
  public static final Measurement NONE = new Measurement("", Double.NaN, 0, Double.NaN);

  /** Judges one of mlstab's runs by the independent residual. */
  public static <T> Measurement of(Timing.Timed<Solution<T>> run, PlainSystem plain) {
    Solution<T> solution = run.result();
    return new Measurement(
        solution.krylovMethod().label(),
        run.seconds(),
        solution.products(),
        plain.residual(PlainSystem.flatten(solution.x())));
  }

  /** Returns whether the answer passed the independent check. */
  public boolean solved() {
    return residual <= TOLERANCE;
  }

  /** Returns the faster of two, where only a checked answer counts. */
  public Measurement orFaster(Measurement other) {
    return other.solved() && (!solved() || other.seconds < seconds) ? other : this;
  }

  /** Returns the same figures under another name. */
  public Measurement named(String name) {
    return new Measurement(name, seconds, products, residual);
  }

  /** Returns the time in milliseconds, or NaN without a checked answer. */
  public double millis() {
    return solved() ? 1e3 * seconds : Double.NaN;
  }
}
