package org.mlstab.kernel.slice;

import com.google.common.primitives.Ints;
import java.util.Set;
import org.mlstab.kernel.Csr;

/** Chooses a form from a sample of slices. Costs are in units of one column term. */
final class FormChoice {
  private static final int LEAST_SAMPLES = 12;
  private static final int MOST_SAMPLES = 64;

  /** Unaligned loads make a diagonal dearer than a column. */
  private static final double DIAGONAL_TERM = 1.15;

  /** In a triangular solve, a vector load of entries just written waits for them. */
  private static final int STALL = 6;

  private static final int STALLING_DISTANCE = 16;

  /** Past this many stored values per entry, the padding costs more than SIMD gains. */
  private static final double MOST_FILL = 3.1;

  /** Packed values must fit one array, with room to spare for the sample's error. */
  private static final int MOST_ENTRIES = Integer.MAX_VALUE / 12;

  private FormChoice() {}

  static Form choose(Csr pattern, Set<Form> forms) {
    if (!RowUnion.fits(pattern, 0) || pattern.entries() > MOST_ENTRIES) {
      return Form.ROWS;
    }
    if (forms.contains(Form.BLOCKS) && hasBlocks(pattern)) {
      return Form.BLOCKS;
    }
    int slices = pattern.rows / Slices.LANES;
    int samples = Math.min(slices, Ints.constrainToRange(slices / 16, LEAST_SAMPLES, MOST_SAMPLES));
    RowUnion columns = new RowUnion(pattern, 0);
    RowUnion diagonals = new RowUnion(pattern, 0);
    long entries = 0;
    double overhead = 0;
    for (int k = 0; k < samples; k++) {
      // An odd stride, so that the sample does not fall in step with a grid.
      int i = Slices.LANES * (int) ((long) k * (slices / samples | 1) % slices);
      if (RowUnion.fits(pattern, i)) {
        int from = diagonals.size;
        columns.merge(i, false);
        diagonals.merge(i, true);
        entries += pattern.rowStart[i + Slices.LANES] - pattern.rowStart[i];
        overhead += diagonals.hasDiagonalWithin(from, Slices.LANES, STALLING_DISTANCE) ? STALL : 0;
        // The diagonal form leaves such a slice in compressed rows.
        overhead += diagonals.hasDiagonalWithin(from, 2, 3) ? 2 * (diagonals.size - from) : 0;
      }
    }
    boolean diagonal = DIAGONAL_TERM * diagonals.size + overhead < columns.size;
    if ((double) Slices.LANES * (diagonal ? diagonals : columns).size > MOST_FILL * entries) {
      return Form.ROWS;
    }
    return diagonal ? Form.DIAGONALS : Form.COLUMNS;
  }

  /** Returns whether the pattern consists of full, aligned 3×3 blocks. */
  private static boolean hasBlocks(Csr pattern) {
    int[] rowStart = pattern.rowStart;
    int[] column = pattern.column;
    if (pattern.rows % 3 != 0) {
      return false;
    }
    for (int i = 0; i < pattern.rows; i += 3) {
      int from = rowStart[i];
      int to = rowStart[i + 1];
      if ((to - from) % 3 != 0 || pattern.twinRows()[i] < 2) {
        return false;
      }
      for (int p = from; p < to; p += 3) {
        if (column[p] % 3 != 0 || column[p + 2] != column[p] + 2) {
          return false;
        }
      }
    }
    return true;
  }
}
