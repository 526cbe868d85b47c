package org.mlstab.krylov.internal;

/** An attempt has stagnated after this many steps without the residual falling by the factor. */
public record Patience(int steps, double factor) {
  /** Never gives up. */
  public static final Patience ENDLESS = new Patience(Integer.MAX_VALUE, 1);

  private static final int LEAST_STEPS = 300;
  private static final int MOST_STEPS = 10_000;

  /** Waits out any plateau that an exact method could have, up to a bound. */
  public static Patience forOrder(long order) {
    return new Patience((int) Math.min(MOST_STEPS, LEAST_STEPS + 2 * order), 0.99);
  }
}
