package org.mlstab.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C or a termination signal into a cancelled solve, which is reported and written like
 * any other. Work that does not reach its next step soon is abandoned, as the signal would do.
 */
final class Interruption {
  private static final int GRACE_SECONDS = 3;

  private final Runnable tidyScreen;
  private final CountDownLatch noticed = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean requested;
  private volatile boolean hasResults;
  private volatile int exitCode;

  Interruption(Runnable tidyScreen) {
    this.tidyScreen = tidyScreen;
  }

  /** Listens for the signals; for the real process only. */
  void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "mlstab-interruption"));
  }

  void request() {
    requested = true;
  }

  boolean isRequested() {
    return requested;
  }

  /** Returns whether to stop. A caller that is told so must wind up and finish. */
  boolean shouldStop() {
    hasResults = true;
    if (requested) {
      noticed.countDown();
    }
    return requested;
  }

  /** Notes that the solving is over, so that a signal now waits for the files to be complete. */
  void windingUp() {
    hasResults = true;
    noticed.countDown();
  }

  void finished(int code) {
    exitCode = code;
    noticed.countDown();
    finished.countDown();
  }

  private void onShutdown() {
    if (finished.getCount() == 0) {
      return;
    }
    request();
    try {
      if (hasResults && noticed.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        finished.await();
        Runtime.getRuntime().halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    tidyScreen.run();
  }
}
