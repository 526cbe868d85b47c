package org.mlstab.kernel;

/** The moment at which a solve runs out of time, shared by its set-up and its iteration. */
public record Deadline(long startedNanos, long allowedNanos) {
  /** Returns the deadline this long from now. */
  public static Deadline after(long nanos) {
    return new Deadline(System.nanoTime(), nanos);
  }

  /** Returns the time that is left, or 0. */
  public long remainingNanos() {
    return Math.max(0, allowedNanos - (System.nanoTime() - startedNanos));
  }

  /** Returns whether no time is left. */
  public boolean hasPassed() {
    return remainingNanos() == 0;
  }

  /** Returns whether work must end: no time is left, or this thread was interrupted. */
  public boolean mustStop() {
    return Thread.currentThread().isInterrupted() || hasPassed();
  }
}
