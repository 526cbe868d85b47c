package org.mlstab.kernel.slice;

import java.util.List;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.simd.SimdWarmUp;

/** A small pattern on which the slice kernels take every branch, for {@link SimdWarmUp}. */
final class Sample {
  /** The order of the pattern. */
  static final int ORDER = 96;

  private static final int LINE = 8;
  private static final int PLANE = 32;

  private Sample() {}

  /**
   * Returns a seven-point grid, half of it periodic, so that the slices have every count of
   * diagonals that a kernel treats apart; or for blocks a band of them.
   */
  static Slices slices(Form form) {
    int[] rowStart = new int[ORDER + 1];
    int[] column = new int[ORDER * ORDER];
    for (int i = 0; i < ORDER; i++) {
      rowStart[i + 1] = rowStart[i];
      for (int j = 0; j < ORDER; j++) {
        int along = Math.abs(i % LINE - j % LINE);
        int across = Math.abs(i % PLANE / LINE - j % PLANE / LINE);
        int planes = Math.abs(i / PLANE - j / PLANE);
        boolean wraps = planes == 2 && along + across == 0 && i % PLANE >= 2 * LINE;
        boolean grid = wraps || along + across + planes <= 1;
        if (form == Form.BLOCKS ? Math.abs(i / 3 - j / 3) <= 3 : grid) {
          column[rowStart[i + 1]++] = j;
        }
      }
    }
    return new Slicer(new Csr(ORDER, ORDER, rowStart, column), form).slice();
  }

  /** Returns ranges in both directions that end at their stop, and at a slice of plain rows. */
  static List<Span> spans(Slices slices) {
    int last = slices.count() - 1;
    // The first and the last slice may be plain, and those between them are not.
    return List.of(
        new Span(1, last + 1),
        new Span(2, last - 1),
        new Span(last - 1, -1),
        new Span(last - 2, 0));
  }

  /** The slices from one towards another, which is excluded. */
  record Span(int from, int stop) {
    /** Returns whether the slices increase. */
    boolean upwards() {
      return from < stop;
    }
  }
}
