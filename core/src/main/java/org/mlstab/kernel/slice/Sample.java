package org.mlstab.kernel.slice;

import java.util.List;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.simd.SimdWarmUp;

/** A small pattern on which the slice kernels take every branch, for {@link SimdWarmUp}. */
final class Sample {
  /** The order of the pattern. */
  static final int ORDER = 96;

  private Sample() {}

  /** Returns a stencil, or for blocks a band of them, cut into slices of a form. */
  static Slices slices(Form form) {
    int[] rowStart = new int[ORDER + 1];
    int[] column = new int[ORDER * ORDER];
    for (int i = 0; i < ORDER; i++) {
      rowStart[i + 1] = rowStart[i];
      for (int j = 0; j < ORDER; j++) {
        if (form == Form.BLOCKS ? Math.abs(i / 3 - j / 3) <= 3 : isInStencil(i, j)) {
          column[rowStart[i + 1]++] = j;
        }
      }
    }
    return new Slicer(new Csr(ORDER, ORDER, rowStart, column), form).slice();
  }

  /**
   * Gives runs of equal slices with five to seven diagonals, of which none to three are far ones on
   * each side. The JIT compiles for the branches that it has seen, and for how often each is taken.
   */
  private static boolean isInStencil(int i, int j) {
    int distance = Math.abs(i - j);
    int lower = Math.min(i, j);
    boolean lineEnd = lower == 3 || lower == ORDER - 5;
    return distance == 0
        || (distance == 1 && !lineEnd)
        || distance == 8
        || (distance == 16 && (lower < 8 || lower >= 40))
        || distance == ORDER - 8;
  }

  /** Returns ranges in both directions that end at their stop, and at a slice of plain rows. */
  static List<Span> spans(Slices slices) {
    int last = slices.count() - 1;
    // The first and the last slice may be plain, and those between them are not.
    return List.of(
        new Span(1, last + 1),
        new Span(2, last - 2),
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
