package org.mlstab.bench.harness;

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

  /** Returns whether the answer passed the independent check. */
  public boolean solved() {
    return residual <= TOLERANCE;
  }

  /** Returns the time in milliseconds, or NaN without a checked answer. */
  public double millis() {
    return solved() ? 1e3 * seconds : Double.NaN;
  }
}
