package org.mlstab.cli.command;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.mlstab.cli.output.ProgressLine;

/**
 * Turns Ctrl-C or a termination signal into a cancelled solve, which is reported and written like
 * any other. A factorisation, which takes no steps, is interrupted. Work that heeds neither is
 * abandoned, as the signal would do.
 */
public final class Interruption {
  private static final int STEP_SECONDS = 1;
  private static final int GRACE_SECONDS = 9;

  private final ProgressLine progress;
  private final CountDownLatch noticed = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread worker = Thread.currentThread();
  private volatile boolean requested;
  private volatile boolean hasResults;
  private volatile int exitCode;

  public Interruption(ProgressLine progress) {
    this.progress = progress;
  }

  /** Listens for the signals; for the real process only. */
  public void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "mlstab-interruption"));
  }

  public void request() {
    requested = true;
  }

  boolean isRequested() {
    return requested;
  }

  /** Returns whether to stop. A caller that is told so must wind up and finish. */
  public boolean shouldStop() {
    hasResults = true;
    if (requested) {
      noticed.countDown();
    }
    return requested;
  }

  /** Notes that the solving is over, so that a signal now waits for the files to be complete. */
  synchronized void windingUp() {
    hasResults = true;
    noticed.countDown();
    Thread.interrupted(); // An interrupted thread cannot write files.
  }

  public void finished(int code) {
    exitCode = code;
    noticed.countDown();
    finished.countDown();
  }

  private synchronized void interruptUnlessNoticed() {
    if (noticed.getCount() > 0) {
      worker.interrupt();
    }
  }

  private void onShutdown() {
    if (finished.getCount() == 0) {
      return;
    }
    request();
    progress.begin("stopping after this step");
    try {
      if (hasResults && !noticed.await(STEP_SECONDS, TimeUnit.SECONDS)) {
        interruptUnlessNoticed();
      }
      if (hasResults && noticed.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        finished.await();
        Runtime.getRuntime().halt(exitCode);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    progress.end();
  }
}
