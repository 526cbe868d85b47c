package org.mlstab.precond.internal.lu;

import java.util.concurrent.atomic.AtomicInteger;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;
import org.mlstab.precond.PreconditionerException;

/**
 * Recursive LU of the fully summed rows and columns of one front, with threshold pivoting. A column
 * whose only large entries lie in other rows is delayed: it stays in the Schur complement.
 */
final class DenseLu {
  /** The diagonal is the pivot if it is within this power of two of its column's largest entry. */
  private static final double DIAGONAL_THRESHOLD = -2;

  /** Otherwise the largest fully summed entry is, if it is within this one. */
  private static final double THRESHOLD = -6;

  /** Shorter columns are not padded, and no threads share their front. */
  private static final int LEAST_SHARED_ROWS = 128;

  /** Blocks of up to this many entries are eliminated by plain loops, which start sooner. */
  private static final int SMALL_BLOCK = 96;

  /** So are whole fronts up to this many. */
  private static final int SMALL_FRONT = 256;

  /** Shorter updates are neither shared nor reported. */
  static final double SECONDS_PER_SHARE = 2e-6;

  private static final double SECONDS_PER_REPORT = 1e-2;
  private static final int LEAST_COLUMNS = 32;

  /** The columns whose part of U stays in the cache between solving for it and using it. */
  private static final int CACHED_COLUMNS = 128;

  /** The pivots that were replaced, in all fronts so far. */
  int perturbed;

  private final PanelKernels<?> kernels;
  private final Progress progress;
  private final boolean exact;
  private final double logRoundoff;
  private final double rate;

  private Panel front;
  private int[] rows = {};
  private int[] columns = {};
  private int stride;
  private int summed;
  private int threads;
  private boolean mayDelay;

  /** Is told of multiply-adds done, and ends the work by throwing. */
  interface Progress {
    void add(double multiplyAdds);
  }

  DenseLu(PanelKernels<?> kernels, Progress progress) {
    this.kernels = kernels;
    this.progress = progress;
    exact = kernels.unitRoundoff().isZero();
    logRoundoff = exact ? Double.NEGATIVE_INFINITY : (double) kernels.unitRoundoff().exponent();
    rate = kernels.multiplyAddsPerSecond();
    front = kernels.zeros(0);
  }

  /** Returns the distance between the columns of a front with this many rows. */
  static int stride(int rows) {
    int margin = Panel.MARGIN;
    if (rows < LEAST_SHARED_ROWS) {
      return rows <= margin ? rows : (rows + margin - 1) / margin * margin;
    }
    // An odd multiple spreads the columns over the cache.
    return ((rows + 2 * margin - 1) / margin | 1) * margin;
  }

  /** Returns how many threads may share a front with this many rows. */
  static int threadsFor(int rows, int threads) {
    return rows < LEAST_SHARED_ROWS ? 1 : threads;
  }

  /**
   * Factorises a front in place, and permutes the lists of its rows and columns to match.
   *
   * @param summed how many of the first rows and columns are fully summed
   * @param mayDelay false to eliminate them all, even by small or replaced pivots
   * @return the number of pivots
   */
  int factor(Panel front, int[] rows, int[] columns, int summed, boolean mayDelay, int threads) {
    this.front = front;
    this.rows = rows;
    this.columns = columns;
    this.summed = summed;
    this.mayDelay = mayDelay || exact;
    this.threads = threads;
    stride = stride(rows.length);
    boolean small = (long) rows.length * columns.length <= SMALL_FRONT;
    int done = 0;
    // A column that failed may pass once later pivots have changed it.
    for (int before = -1; done > before && done < summed; ) {
      before = done;
      done = small ? eliminateInTurn(done, summed, columns.length) : eliminate(done, summed);
    }
    if (!small) {
      update(0, done, summed, columns.length);
    }
    return done;
  }

  /**
   * Eliminates what it can of the columns from k up to end, which have had the first k pivots.
   * Returns the new number of pivots; the remaining columns have had them all.
   */
  private int eliminate(int k, int end) {
    if (end - k <= 1 || (end - k) * (rows.length - k) <= SMALL_BLOCK) {
      return eliminateInTurn(k, end, end);
    }
    int middle = k + half(end - k);
    int done = eliminate(k, middle);
    update(k, done, middle, end);
    int failed = middle - done;
    for (int j = 0; j < Math.min(failed, end - middle); j++) {
      swapColumns(done + j, end - 1 - j);
      swapRows(done + j, end - 1 - j);
    }
    int all = eliminate(done, end - failed);
    update(done, all, end - failed, end);
    return all;
  }

  /** As {@link #eliminate}, one pivot at a time, and updates the columns up to reach. */
  private int eliminateInTurn(int first, int end, int reach) {
    int k = first;
    for (int untried = end; k < untried; ) {
      if (pivot(k)) {
        front.eliminate(k + k * stride, stride, rows.length - k, reach - k);
        k++;
      } else {
        untried--;
        swapColumns(k, untried);
        swapRows(k, untried);
      }
    }
    return k;
  }

  /** Splits a length near its middle, at a whole number of tiles or vectors where it can. */
  private static int half(int length) {
    int unit = Math.min(Panel.MARGIN, Integer.highestOneBit(length - 1));
    return (length / 2 + unit - 1) / unit * unit;
  }

  /** Brings a pivot to the diagonal of column k, or returns false. */
  private boolean pivot(int k) {
    int top = k * stride;
    int diagonal = top + k;
    int end = top + rows.length;
    int largest = front.largest(diagonal, end);
    double most = front.logSize(largest);
    double size = largest == diagonal ? most : front.logSize(diagonal);
    if (exact ? size == Double.NEGATIVE_INFINITY : size < most + DIAGONAL_THRESHOLD) {
      int best = largest < top + summed ? largest : front.largest(diagonal, top + summed);
      size = front.logSize(best);
      boolean small = exact ? size < most && Double.isInfinite(size) : size < most + THRESHOLD;
      if (small && mayDelay) {
        return false;
      }
      swapRows(k, best - top);
    }
    if (size == Double.POSITIVE_INFINITY || most == Double.POSITIVE_INFINITY) {
      throw new PreconditionerException("the LU factors overflow in " + kernels.precision());
    }
    // Below u² the matrix is singular, and below √u of its column a pivot would ruin the rest.
    if (size <= 2 * logRoundoff || size < most + logRoundoff / 2) {
      double base = most > 2 * logRoundoff ? most : 0;
      kernels.set(front, diagonal, Magnitude.of(1, exact ? 0 : (long) (base + logRoundoff / 2)));
      perturbed++;
    }

    return true;
  }

  private void swapRows(int i, int j) {
    if (i != j) {
      front.swap(i, j, stride, columns.length);
      swap(rows, i, j);
    }
  }

  private void swapColumns(int i, int j) {
    front.swap(i * stride, j * stride, 1, rows.length);
    swap(columns, i, j);
  }

  private static void swap(int[] list, int i, int j) {
    int kept = list[i];
    list[i] = list[j];
    list[j] = kept;
  }

  /** Applies the pivots from k up to end to the columns from inclusive to exclusive. */
  private void update(int k, int end, int from, int to) {
    if (k == end || from == to) {
      return;
    }
    double perColumn = (end - k) * (rows.length - (k + end) / 2.0);
    if (perColumn * (to - from) < SECONDS_PER_SHARE * rate) {
      updateColumns(k, end, from, to);
      return;
    }
    int batch =
        threads
            * (int)
                Math.max(LEAST_COLUMNS, Math.min(1 << 16, SECONDS_PER_REPORT * rate / perColumn));
    for (int j = from; j < to; j += batch) {
      int start = j;
      int count = Math.min(batch, to - j);
      share(threads, count, (a, b) -> updateColumns(k, end, start + a, start + b));
      progress.add(perColumn * count);
    }
  }

  /** Covers count columns, in pieces that free threads take in turn. */
  static void share(int threads, int count, WorkerPool.Range work) {
    int pieces = threads * (count / threads / CACHED_COLUMNS + 1);
    int piece = ((count - 1) / pieces + 4) / 4 * 4;
    AtomicInteger next = new AtomicInteger();
    boolean shared =
        threads > 1
            && count > 1
            && WorkerPool.together(
                threads,
                thread -> {
                  for (int j = next.getAndAdd(piece); j < count; j = next.getAndAdd(piece)) {
                    work.run(j, Math.min(count, j + piece));
                  }
                });
    if (!shared) {
      work.run(0, count);
    }
  }

  private void updateColumns(int k, int end, int from, int to) {
    for (int j = from; j < to; j += CACHED_COLUMNS) {
      int stop = Math.min(to, j + CACHED_COLUMNS);
      solveLower(k, end, j, stop);
      subtract(end, rows.length, k, end, j, stop);
    }
  }

  /** Turns the rows from k up to end of some columns into those of U. */
  private void solveLower(int k, int end, int from, int to) {
    int order = end - k;
    if (order > Panel.SMALL_ORDER) {
      int middle = k + half(order);
      solveLower(k, middle, from, to);
      subtract(middle, end, k, middle, from, to);
      solveLower(middle, end, from, to);
    } else if (order > 1) {
      front.solveTriangle(
          k + from * stride, 1, stride, to - from, front, k + k * stride, 1, stride, order, true);
    }
  }

  /** Subtracts the product of L and U over the pivots from k up to end, from one block. */
  private void subtract(int top, int bottom, int k, int end, int from, int to) {
    int c = top + from * stride;
    int a = top + k * stride;
    int b = k + from * stride;
    front.subtractProduct(
        c, stride, front, a, stride, front, b, 1, stride, bottom - top, to - from, end - k);
  }
}
