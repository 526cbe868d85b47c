package org.mlstab.kernel.parallel;

/**
 * Runs a vector kernel over chunks whose bounds depend on the length alone, and adds their partial
 * sums in order. So results have the same bits for any number of threads.
 */
public final class Chunks {
  /** Below this length a second thread costs more than it saves. */
  private static final int LEAST_PARALLEL_LENGTH = 40_000;

  private static final int COUNT = 48;
  private static final int ALIGNMENT = 64;

  private Chunks() {}

  /** A kernel that adds its results for a range of indices into an array. */
  @FunctionalInterface
  public interface Summing {
    /** Does the work, from inclusive to exclusive. */
    void run(int from, int to, double[] sums);
  }

  /** Returns how many of the threads are worth using on vectors of this length. */
  public static int usefulThreads(int threads, int length) {
    return length < LEAST_PARALLEL_LENGTH ? 1 : threads;
  }

  /** Runs a kernel whose entries are independent. */
  public static void each(int threads, int length, WorkerPool.Range kernel) {
    if (usefulThreads(threads, length) == 1) {
      kernel.run(0, length);
    } else {
      WorkerPool.split(
          threads, COUNT, (from, to) -> kernel.run(start(length, from), start(length, to)));
    }
  }

  /** Runs a kernel that yields this many sums. */
  public static double[] sum(int threads, int length, int width, Summing kernel) {
    double[] total = new double[width];
    if (length < LEAST_PARALLEL_LENGTH) {
      kernel.run(0, length, total);
      return total;
    }
    double[][] partial = new double[COUNT][];
    WorkerPool.split(
        threads,
        COUNT,
        (from, to) -> {
          for (int chunk = from; chunk < to; chunk++) {
            double[] sums = new double[width];
            kernel.run(start(length, chunk), start(length, chunk + 1), sums);
            partial[chunk] = sums;
          }
        });
    for (double[] sums : partial) {
      for (int k = 0; k < width; k++) {
        total[k] += sums[k];
      }
    }
    return total;
  }

  private static int start(int length, int chunk) {
    return chunk == COUNT ? length : (int) ((long) length * chunk / COUNT) / ALIGNMENT * ALIGNMENT;
  }
}
