package org.mlstab.kernel.slice;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.parallel.WorkerPool;

/**
 * Shares a substitution on a grid between threads. Each thread owns consecutive planes (or lines),
 * as it does in every other kernel, so vectors stay in its cache. Planes are cut into strips, and a
 * thread takes one strip through all its planes before the next: so the thread after it can start
 * on that strip meanwhile. Every row is computed as it would be by one thread.
 */
final class Wavefront {
  private static final int LEAST_STRIP_ROWS = 64;
  private static final int STRIPS_PER_THREAD = 6;

  /** Keeps each thread's counter on a cache line of its own. */
  private static final int SPACING = 32;

  private final Triangle triangle;
  private final int threads;
  private final int strips;
  private final int planes;

  /** Piece k = plane·strips + strip has the slices slice[k] up to slice[k + 1], from row[k] on. */
  private final int[] slice;

  private final int[] row;

  /** False if a piece reads a later strip, as with corner neighbours or without a grid. */
  private boolean valid;

  Wavefront(Triangle triangle, int mostThreads) {
    this.triangle = triangle;
    Slices slices = triangle.slices;
    int slicesPerPlane = (slices.period + slices.form.height - 1) / slices.form.height;
    planes = (slices.count() + slicesPerPlane - 1) / slicesPerPlane;
    threads = Math.min(mostThreads, planes);
    strips = Math.max(1, Math.min(STRIPS_PER_THREAD * threads, slices.period / LEAST_STRIP_ROWS));
    slice = new int[planes * strips + 1];
    row = new int[slice.length];
    for (int k = 0; k < slice.length; k++) {
      slice[k] = (int) Math.min(slices.count(), (long) k * slicesPerPlane / strips);
      row[k] = slices.row[slice[k]];
    }
    valid = threads > 1 && strips > 1;
    for (int k = 0; valid && k < planes * strips; k++) {
      checkPiece(k);
    }
  }

  /** Runs the work on every piece, or returns false if it must be done by one thread. */
  boolean run(WorkerPool.Range work) {
    if (!valid) {
      return false;
    }
    AtomicIntegerArray finished = new AtomicIntegerArray((threads + 2) * SPACING);
    return WorkerPool.together(threads, thread -> runShare(thread, work, finished));
  }

  private void runShare(int thread, WorkerPool.Range work, AtomicIntegerArray finished) {
    boolean upwards = triangle.lower;
    int first = (int) ((long) planes * thread / threads);
    int end = (int) ((long) planes * (thread + 1) / threads);
    boolean leads = thread == (upwards ? 0 : threads - 1);
    int own = (thread + 1) * SPACING;
    int ahead = own + (upwards ? -SPACING : SPACING);
    try {
      for (int done = 0; done < strips; done++) {
        for (int spins = 0; !leads && finished.getAcquire(ahead) <= done; spins++) {
          WorkerPool.pause(spins);
        }
        for (int k = 0; k < end - first; k++) {
          int piece = upwards ? (first + k) * strips + done : (end - k) * strips - 1 - done;
          work.run(slice[piece], slice[piece + 1]);
        }
        finished.setRelease(own, done + 1);
      }
    } finally {
      finished.set(own, strips); // a failure must not strand the others
    }
  }

  private void checkPiece(int k) {
    Slices slices = triangle.slices;
    Terms terms = triangle.terms;
    int s = slice[k];
    while (s < slice[k + 1]) {
      int next = Math.min(slice[k + 1], slices.shifted.nextClearBit(s + 1));
      // Between the ends of a run, the near diagonals stay inside it.
      checkEntries(k, s);
      checkEntries(k, next - 1);
      // Padding is read too, and must not be stale.
      for (int t = terms.first[s]; slices.form == Form.DIAGONALS && t < terms.end[s]; t++) {
        checkRows(k, slices.row[s] + terms.index[t], slices.row[next] - 1 + terms.index[t]);
      }
      s = next;
    }
  }

  private void checkEntries(int k, int s) {
    Csr pattern = triangle.slices.pattern;
    int to = pattern.rowStart[triangle.slices.row[s + 1]];
    for (int p = pattern.rowStart[triangle.slices.row[s]]; p < to; p++) {
      checkRows(k, pattern.column[p], pattern.column[p]);
    }
  }

  /**
   * Checks the rows that piece k reads, both inclusive, where they lie in a plane before its own.
   */
  private void checkRows(int k, int first, int last) {
    int period = triangle.slices.period;
    int strip = k % strips;
    int planeStart = row[k - strip];
    if (triangle.lower && first < planeStart) {
      int end = Math.min(last, planeStart - 1);
      valid &= first / period == end / period && end % period < row[strip + 1];
    } else if (!triangle.lower && last - planeStart >= period) {
      int start = Math.max(first, planeStart + period);
      valid &= start / period == last / period && start % period >= row[strip];
    }
  }
}
