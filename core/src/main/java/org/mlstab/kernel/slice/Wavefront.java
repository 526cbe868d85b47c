package org.mlstab.kernel.slice;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.Team;

/**
 * Shares a substitution on a grid between threads. Each plane is cut into pieces, a thread takes
 * the same pieces of every plane, and it waits only for the pieces that it reads. Every row is
 * computed as it would be by one thread.
 */
final class Wavefront {
  private static final int LEAST_PIECE_ROWS = 48;

  /** What handing a piece to another core costs, in rows. */
  private static final int HANDOVER_ROWS = 40;

  /** The predicted share of the serial time above which threads are not worth it. */
  private static final double WORTHWHILE = 0.8;

  /** Keeps each thread's counter on a cache line of its own. */
  private static final int SPACING = 32;

  private final Triangle triangle;
  private final int threads;
  private final int piecesPerThread;

  /** Piece k has the slices slice[k] up to slice[k + 1], whose first row is row[k]. */
  private final int[] slice;

  private final int[] row;

  /** At k·threads + t, the turn that thread t must have finished before piece k, or 0. */
  private final int[] needs;

  private final double timeShare;

  private Wavefront(Triangle triangle, int threads, int piecesPerThread) {
    this.triangle = triangle;
    this.threads = threads;
    this.piecesPerThread = piecesPerThread;
    Slices slices = triangle.slices;
    int perPlane = threads * piecesPerThread;
    int slicesPerPlane = (slices.period + slices.form.height - 1) / slices.form.height;
    int planes = (slices.count() + slicesPerPlane - 1) / slicesPerPlane;
    slice = new int[planes * perPlane + 1];
    row = new int[slice.length];
    for (int k = 0; k < slice.length; k++) {
      slice[k] = (int) Math.min(slices.count(), (long) k * slicesPerPlane / perPlane);
      row[k] = slices.row[slice[k]];
    }
    needs = new int[pieces() * threads];
    for (int k = 0; k < pieces(); k++) {
      findNeeds(k);
    }
    timeShare = predictedRows() / slices.pattern.rows;
  }

  /** Plans for up to this many threads, with finer pieces where the stencil has corners. */
  static Wavefront plan(Triangle triangle, int threads) {
    int most = Math.max(1, triangle.slices.period / LEAST_PIECE_ROWS);
    int used = Math.min(threads, most);
    Wavefront coarse = new Wavefront(triangle, used, 1);
    int finer = Math.min(4, most / used);
    return coarse.timeShare <= WORTHWHILE || finer == 1
        ? coarse
        : new Wavefront(triangle, used, finer);
  }

  /** Runs the work on every piece, or returns false if it is better done by one thread. */
  boolean run(Team.Range work) {
    if (timeShare > WORTHWHILE) {
      return false;
    }
    AtomicIntegerArray finished = new AtomicIntegerArray((threads + 1) * SPACING);
    return Team.together(threads, thread -> runShare(thread, work, finished));
  }

  private void runShare(int thread, Team.Range work, AtomicIntegerArray finished) {
    int[] seen = new int[threads];
    try {
      for (int turn = 1; turn <= pieces(); turn++) {
        int k = piece(turn);
        if (owner(k) == thread) {
          for (int other = 0; other < threads; other++) {
            for (int spins = 0; seen[other] < needs[k * threads + other]; spins++) {
              if (spins > 0) {
                Team.pause(spins);
              }
              seen[other] = finished.getAcquire((other + 1) * SPACING);
            }
          }
          work.run(slice[k], slice[k + 1]);
          finished.setRelease((thread + 1) * SPACING, turn);
        }
      }
    } finally {
      finished.set(
          (thread + 1) * SPACING, Integer.MAX_VALUE); // a failure must not strand the others
    }
  }

  private int pieces() {
    return slice.length - 1;
  }

  private int owner(int piece) {
    return piece / piecesPerThread % threads;
  }

  /** Turns count the pieces from 1, in the order of the substitution. */
  private int piece(int turn) {
    return triangle.lower ? turn - 1 : pieces() - turn;
  }

  private int turn(int piece) {
    return triangle.lower ? piece + 1 : pieces() - piece;
  }

  private void findNeeds(int k) {
    Slices slices = triangle.slices;
    Terms terms = triangle.terms;
    int s = slice[k];
    while (s < slice[k + 1]) {
      int next = s + 1;
      while (next < slice[k + 1] && slices.shifted.get(next)) {
        next++;
      }
      if (slices.form != Form.DIAGONALS
          || terms.isPlain(s)
          || s == slice[k]
          || next == slice[k + 1]) {
        // Near diagonals leave the piece only at its ends.
        needEntries(k, s);
        needEntries(k, next - 1);
      }
      // Padding is read too, and must not be stale.
      for (int t = terms.first[s]; slices.form == Form.DIAGONALS && t < terms.end[s]; t++) {
        needRows(k, slices.row[s] + terms.index[t], slices.row[next] - 1 + terms.index[t]);
      }
      s = next;
    }
  }

  private void needEntries(int k, int s) {
    Csr pattern = triangle.slices.pattern;
    int to = pattern.rowStart[triangle.slices.row[s + 1]];
    for (int p = pattern.rowStart[triangle.slices.row[s]]; p < to; p++) {
      needRows(k, pattern.column[p], pattern.column[p]);
    }
  }

  /** Notes that piece k reads these rows, both inclusive, where they come before it. */
  private void needRows(int k, int first, int last) {
    if (triangle.lower ? first >= row[k] : last < row[k + 1]) {
      return;
    }
    int other = k;
    while (other > 0 && row[other] > first) {
      other--;
    }
    for (; other < pieces() && row[other] <= last; other++) {
      if (row[other + 1] > first && turn(other) < turn(k) && owner(other) != owner(k)) {
        int at = k * threads + owner(other);
        needs[at] = Math.max(needs[at], turn(other));
      }
    }
  }

  /** Plays the schedule through, and returns its length in rows. */
  private double predictedRows() {
    double[] finish = new double[pieces() + 1];
    double[] free = new double[threads];
    double longest = 0;
    for (int turn = 1; turn <= pieces(); turn++) {
      int k = piece(turn);
      double start = free[owner(k)];
      for (int other = 0; other < threads; other++) {
        start = Math.max(start, finish[needs[k * threads + other]] + HANDOVER_ROWS);
      }
      finish[turn] = start + row[k + 1] - row[k];
      free[owner(k)] = finish[turn];
      longest = Math.max(longest, finish[turn]);
    }
    return longest;
  }
}
