package org.mlstab.kernel.slice;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mlstab.kernel.Chunks;
import org.mlstab.kernel.Team;

/**
 * The terms on one side of each slice's own rows, farthest first, so that a substitution needs the
 * entries it has just computed last.
 */
public final class Triangle {
  /** The far terms. In the column form, a term of zeros makes each count even. */
  public final Terms terms;

  /** For each term, its place among all the terms of its slice; −1 for a term of zeros. */
  public final int[] source;

  final Slices slices;
  final boolean lower;

  private final Map<Integer, Wavefront> schedules = new ConcurrentHashMap<>();

  Triangle(Slices slices, boolean lower) {
    this.slices = slices;
    this.lower = lower;
    Terms all = slices.terms;
    int[] first = new int[slices.count()];
    int[] end = new int[slices.count()];
    int size = 0;
    for (int s = 0; s < first.length; s++) {
      boolean shared = slices.shifted.get(s);
      int count = shared || all.isPlain(s) ? 0 : farCount(s);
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
    source = new int[size];
    for (int s = 0; s < first.length; s++) {
      if (!slices.shifted.get(s) && !all.isPlain(s)) {
        fill(s);
      }
    }
  }

  /** Runs a substitution over all slices, in an order that respects their dependencies. */
  public void substitute(int threads, SliceKernel kernel) {
    Team.Range work = (from, to) -> kernel.cover(slices, from, to, lower);
    int useful = Chunks.usefulThreads(threads, slices.pattern.rows);
    if (useful == 1 || !schedules.computeIfAbsent(useful, t -> Wavefront.plan(this, t)).run(work)) {
      work.run(0, slices.count());
    }
  }

  /**
   * Memory is prefetched best when read in one direction; diagonal slices are too short to mind.
   */
  boolean isStoredBackwards() {
    return !lower && slices.form != Form.DIAGONALS;
  }

  /** Returns the farthest term of a slice on this side. */
  private int farEnd(int s) {
    Terms all = slices.terms;
    boolean padded = all.count(s) > 0 && slices.lanes[all.end[s] - 1] == 0;
    return lower ? all.first[s] : all.end[s] - (padded ? 2 : 1);
  }

  private int farCount(int s) {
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
    int count = farCount(s);
    int padding = terms.count(s) - count;
    int t = farEnd(s);
    int at = terms.first[s];
    if (padding > 0) {
      terms.index[at] = slices.terms.index[t];
      source[at++] = -1;
    }
    for (int k = 0; k < count; k++) {
      terms.index[at + k] = slices.terms.index[t];
      source[at + k] = t - slices.terms.first[s];
      t += lower ? 1 : -1;
    }
  }
}
