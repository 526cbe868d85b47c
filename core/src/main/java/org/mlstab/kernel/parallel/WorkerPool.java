package org.mlstab.kernel.parallel;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The worker threads that all tuned spaces share. Kernels last microseconds, so workers spin for a
 * while before they sleep, and end after a second without work. The pool serves one caller at a
 * time; others work alone meanwhile.
 */
public final class WorkerPool {
  private static final int SPINS_BEFORE_YIELD = 1 << 10;
  private static final long NANOS_BEFORE_SLEEP = 2_000_000;
  private static final long NANOS_BEFORE_ENDING = 1_000_000_000;
  private static final ReentrantLock OWNER = new ReentrantLock();
  private static final List<Worker> WORKERS = new ArrayList<>();

  private WorkerPool() {}

  /** Work on the indices from inclusive to exclusive. */
  @FunctionalInterface
  public interface Range {
    /** Does the work. */
    void run(int from, int to);
  }

  /** Covers the indices below count, with one share per thread. The shares must be independent. */
  public static void split(int threads, int count, Range work) {
    int shares = Math.min(threads, count);
    if (shares <= 1
        || !together(shares, k -> work.run(cut(count, k, shares), cut(count, k + 1, shares)))) {
      work.run(0, count);
    }
  }

  /** Runs task 0 here and the others on workers, all at once; or returns false if they are busy. */
  public static boolean together(int threads, IntConsumer task) {
    if (OWNER.isHeldByCurrentThread() || !OWNER.tryLock()) {
      return false;
    }
    try {
      while (WORKERS.size() < threads - 1) {
        WORKERS.add(new Worker(WORKERS.size() + 1));
      }
      List<Worker> helpers = WORKERS.subList(0, threads - 1);
      helpers.forEach(Worker::ensureRunning);
      helpers.forEach(worker -> worker.assign(task));
      Throwable failure = null;
      try {
        task.accept(0);
      } finally {
        for (Worker worker : helpers) {
          Throwable thrown = worker.await();
          failure = failure == null ? thrown : failure;
        }
      }
      if (failure != null) {
        Throwables.throwIfUnchecked(failure);
      }
      return true;
    } finally {
      OWNER.unlock();
    }
  }

  /** Waits a moment in a loop, giving way once it seems that threads outnumber cores. */
  @SuppressWarnings("ThreadPriorityCheck") // Sleeping takes far longer than any wait here.
  public static void pause(int spins) {
    if (spins >= 0 && spins < SPINS_BEFORE_YIELD) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  private static int cut(int count, int share, int shares) {
    return (int) ((long) count * share / shares);
  }

  private static final class Worker {
    private final int number;
    private volatile @Nullable IntConsumer task;
    private volatile boolean asleep;
    private @Nullable Throwable failure;

    /** Null while there is none. Only the holder of {@link #OWNER} reads or writes it. */
    private @Nullable Thread thread;

    Worker(int number) {
      this.number = number;
    }

    void ensureRunning() {
      if (thread == null) {
        thread = Daemons.start("mlstab-worker-" + number, this::serve);
      }
    }

    void assign(IntConsumer next) {
      task = next;
      if (asleep) {
        LockSupport.unpark(thread);
      }
    }

    /** Waits for the task to end, and returns what it threw. */
    @Nullable Throwable await() {
      for (int spins = 0; task != null; spins++) {
        pause(spins);
      }
      Throwable thrown = failure;
      failure = null;
      return thrown;
    }

    private void serve() {
      while (awaitTask()) {
        try {
          requireNonNull(task).accept(number);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        task = null;
      }
    }

    /** Returns false if this thread is to end. */
    private boolean awaitTask() {
      long idleSince = System.nanoTime();
      for (int spins = 0; task == null; spins++) {
        long idle = System.nanoTime() - idleSince;
        if (idle < NANOS_BEFORE_SLEEP) {
          pause(spins);
        } else if (idle >= NANOS_BEFORE_ENDING && OWNER.tryLock()) {
          // With the lock free, nobody has given this worker a task or is about to.
          thread = null;
          OWNER.unlock();
          return false;
        } else {
          sleep();
        }
      }
      return true;
    }

    private void sleep() {
      // An interrupt is not meant for a shared thread, and would keep it from sleeping.
      Thread.interrupted();
      asleep = true;
      if (task == null) {
        LockSupport.parkNanos(NANOS_BEFORE_ENDING);
      }
      asleep = false;
    }
  }
}
