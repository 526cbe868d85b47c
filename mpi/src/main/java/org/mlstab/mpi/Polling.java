package org.mlstab.mpi;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits by polling, promptly on a core of its own and politely on a shared one. */
final class Polling {
  private static final long SPIN_NANOS = 20_000;
  private static final long YIELD_NANOS = 3_000_000;
  private static final long NAP_NANOS = 20_000;

  /** A yield that lasts this long has handed the core to other work. */
  private static final long SLOW_YIELD_NANOS = 1_000_000;

  private static final long CROWDED_NANOS = 100_000_000;

  /** Until then naps replace yields, which on a shared core forfeit a whole time slice. */
  private static volatile long crowdedUntil = System.nanoTime();

  private Polling() {}

  /** Returns once a condition holds; whileIdle runs between polls, unless the wait is short. */
  static void until(BooleanSupplier done, Runnable whileIdle) {
    long started = System.nanoTime();
    while (!done.getAsBoolean()) {
      long waited = System.nanoTime() - started;
      if (waited > SPIN_NANOS) {
        whileIdle.run();
        giveWay(waited);
      }
    }
  }

  private static void giveWay(long waited) {
    long before = System.nanoTime();
    boolean nap = waited > YIELD_NANOS || before - crowdedUntil < 0;
    if (nap && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(NAP_NANOS);
      return;
    }
    Thread.yield();
    long after = System.nanoTime();
    if (after - before > SLOW_YIELD_NANOS) {
      crowdedUntil = after + CROWDED_NANOS;
    }
  }
}
