package org.mlstab.kernel.slice;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;

/**
 * The terms on one side of each slice's own rows, farthest first, so that a substitution needs the
 * entries it has just computed last.
 */
public final class Triangle {
  private static final int LOADED_SLICES = 256;

  /**
   * The far terms. Outside the diagonal form they follow terms for the slice's own rows, so that a
   * substitution in place is just a product. In the column form, a term of zeros makes each count
   * even.
   */
  public final Terms terms;

  final Slices slices;
  final boolean lower;

  private final int[] farCount;
  private final Map<Integer, Wavefront> schedules = new ConcurrentHashMap<>();

  Triangle(Slices slices, boolean lower) {
    this.slices = slices;
    this.lower = lower;
    Terms all = slices.terms;
    int[] first = new int[slices.count()];
    int[] end = new int[slices.count()];
    farCount = new int[slices.count()];
    int size = 0;
    for (int s = 0; s < first.length; s++) {
      boolean shared = slices.shifted.get(s);
      farCount[s] = shared ? farCount[s - 1] : all.isPlain(s) ? 0 : countFar(s);
      int count = shared || all.isPlain(s) ? 0 : ownTerms() + farCount[s];
      first[s] = shared ? first[s - 1] : all.isPlain(s) ? Terms.PLAIN : size;
      count += slices.form == Form.COLUMNS ? count % 2 : 0;
      end[s] = shared ? end[s - 1] : first[s] + count;
      size += count;
    }
    for (int s = 0; isStoredBackwards() && s < first.length; s++) {
      if (!all.isPlain(s)) {
        int count = end[s] - first[s];
        first[s] = size - end[s];
        end[s] = first[s] + count;
      }
    }
    terms = new Terms(first, end, new int[size]);
    for (int s = 0; s < first.length; s++) {
      if (!slices.shifted.get(s) && !all.isPlain(s)) {
        fill(s);
      }
    }
  }

  /** Returns how many far terms a slice has. They are its last. */
  public int farCount(int slice) {
    return farCount[slice];
  }

  /** Returns the place of a slice's k-th far term among its terms in the whole matrix. */
  public int source(int slice, int k) {
    return lower ? k : farEnd(slice) - slices.terms.first[slice] - k;
  }

  /**
   * Runs an in-place substitution over all slices, in an order that respects their dependencies.
   *
   * @param load copies rows of the right-hand side into place, shortly before a forward
   *     substitution reaches them, so that they are still in cache
   */
  void substitute(int threads, WorkerPool.Range load, SliceWork kernel) {
    WorkerPool.Range work =
        (from, to) -> {
          if (!lower) {
            kernel.cover(slices, from, to, false);
          }
          for (int s = from; lower && s < to; s += LOADED_SLICES) {
            int end = Math.min(to, s + LOADED_SLICES);
            load.run(slices.row[s], slices.row[end]);
            kernel.cover(slices, s, end, true);
          }
        };
    int useful = Chunks.usefulThreads(threads, slices.pattern.rows);
    if (useful == 1 || !schedules.computeIfAbsent(useful, t -> new Wavefront(this, t)).run(work)) {
      work.run(0, slices.count());
    }
  }

  /**
   * Memory is prefetched best when read in one direction; diagonal slices are too short to mind.
   */
  private boolean isStoredBackwards() {
    return !lower && slices.form != Form.DIAGONALS;
  }

  /** Returns how many terms stand for a slice's own rows. */
  private int ownTerms() {
    return slices.form == Form.DIAGONALS
        ? 0
        : slices.form.height * slices.form.height / slices.form.termSize;
  }

  /** Returns the farthest term of a slice on this side. */
  private int farEnd(int s) {
    Terms all = slices.terms;
    boolean padded = all.count(s) > 0 && slices.lanes[all.end[s] - 1] == 0;
    return lower ? all.first[s] : all.end[s] - (padded ? 2 : 1);
  }

  private int countFar(int s) {
    int height = slices.form.height;
    boolean diagonals = slices.form == Form.DIAGONALS;
    int lastBefore = diagonals ? -height : slices.row[s] - 1;
    int firstAfter = diagonals ? height : slices.row[s] + height;
    int[] index = slices.terms.index;
    int start = farEnd(s);
    int t = start;
    // The diagonal entries are always stored, and end the search.
    while (lower ? index[t] <= lastBefore : index[t] >= firstAfter) {
      t += lower ? 1 : -1;
    }
    return Math.abs(t - start);
  }

  private void fill(int s) {
    int[] from = slices.terms.index;
    int[] index = terms.index;
    int far = terms.end[s] - farCount[s];
    for (int at = terms.first[s]; at < far; at++) {
      // The term of zeros reads the slice's first row.
      index[at] = slices.row[s] + (at - terms.first[s]) % Slices.LANES;
    }
    int t = farEnd(s);
    int step = lower ? 1 : -1;
    for (int at = far, end = terms.end[s]; at < end; at++, t += step) {
      index[at] = from[t];
    }
  }
}
