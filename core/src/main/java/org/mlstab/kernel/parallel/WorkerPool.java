package org.mlstab.kernel.parallel;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The worker threads that all tuned spaces share. Kernels last microseconds, so workers spin for a
 * while before they sleep. The team serves one caller at a time; others work alone meanwhile.
 */
public final class WorkerPool {
  private static final int SPINS_BEFORE_YIELD = 1 << 10;
  private static final long NANOS_BEFORE_SLEEP = 2_000_000;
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
        Worker worker = new Worker(WORKERS.size() + 1);
        worker.start();
        WORKERS.add(worker);
      }
      List<Worker> helpers = WORKERS.subList(0, threads - 1);
      helpers.forEach(worker -> worker.assign(task));
      try {
        task.accept(0);
      } finally {
        helpers.forEach(Worker::await);
      }
      helpers.forEach(Worker::rethrow);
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

  private static final class Worker extends Thread {
    private final int number;
    private volatile @Nullable IntConsumer task;
    private volatile boolean asleep;
    private @Nullable Throwable failure;

    Worker(int number) {
      super("mlstab-worker-" + number);
      this.number = number;
      setDaemon(true);
    }

    void assign(IntConsumer next) {
      failure = null;
      task = next;
      if (asleep) {
        LockSupport.unpark(this);
      }
    }

    void await() {
      for (int spins = 0; task != null; spins++) {
        pause(spins);
      }
    }

    void rethrow() {
      if (failure != null) {
        Throwables.throwIfUnchecked(failure);
      }
    }

    @Override
    public void run() {
      while (true) {
        try {
          nextTask().accept(number);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        task = null;
      }
    }

    private IntConsumer nextTask() {
      long idleSince = System.nanoTime();
      IntConsumer next = task;
      for (int spins = 0; next == null; spins++) {
        if (System.nanoTime() - idleSince < NANOS_BEFORE_SLEEP) {
          pause(spins);
        } else {
          asleep = true;
          if (task == null) {
            LockSupport.park();
          }
          asleep = false;
        }
        next = task;
      }
      return next;
    }
  }
}
