package org.mlstab.precond.internal.ilu;

import static org.mlstab.kernel.spi.BlockKernels.SIZE;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * What a matrix with three unknowns in each cell of a grid looks like.
 *
 * @param pressure which of a cell's unknowns is the only one that diffuses; −1 if there is no such
 *     unknown, or the matrix does not consist of 3×3 blocks with every diagonal one
 */
record Cells(int pressure) {
  /** An unknown diffuses if, on average, the best of a cell's rows is this well balanced. */
  private static final double MOST_IMBALANCE = 0.25;

  private static final int SAMPLED_ROWS = 32;

  private record Blocks(boolean full) {}

  private record Fill(boolean mostlyDropped) {}

  static Cells of(CsrMatrix<?> a) {
    Blocks blocks = a.pattern().analysis(Blocks.class, p -> new Blocks(consistsOfBlocks(p)));
    return a.analysis(Cells.class, () -> new Cells(blocks.full ? diffusingUnknown(a) : -1));
  }

  /** Returns whether ILU(0) would drop most of the fill that falls outside the diagonal blocks. */
  static boolean dropMostFill(Csr pattern) {
    return pattern.analysis(Fill.class, Cells::sampleFill).mostlyDropped;
  }

  private static Fill sampleFill(Csr pattern) {
    long kept = 0;
    long dropped = 0;
    int[] diagonal = pattern.diagonal();
    SplittableRandom random = new SplittableRandom(0);
    for (int sample = 0; sample < 2 * SAMPLED_ROWS; sample++) {
      int i = SIZE * random.nextInt(pattern.rows / SIZE);
      for (int p = pattern.rowStart[i]; p < diagonal[i]; p += SIZE) {
        int k = pattern.column[p];
        for (int q = diagonal[k] + SIZE; q < pattern.rowStart[k + 1]; q += SIZE) {
          if (pattern.find(i, pattern.column[q]) < 0) {
            dropped++;
          } else if (pattern.column[q] != i) {
            kept++;
          }
        }
      }
    }
    return new Fill(kept < dropped);
  }

  private static boolean consistsOfBlocks(Csr pattern) {
    if (pattern.rows != pattern.columns || pattern.rows % SIZE != 0) {
      return false;
    }
    int[] start = pattern.rowStart;
    int[] column = pattern.column;
    for (int i = 0; i < pattern.rows; i += SIZE) {
      int length = start[i + 1] - start[i];
      if (length % SIZE != 0
          || start[i + 2] - start[i + 1] != length
          || !Arrays.equals(column, start[i], start[i + 2], column, start[i + 1], start[i + 3])
          || pattern.find(i, i) < 0) {
        return false;
      }
      for (int p = start[i]; p < start[i + 1]; p += SIZE) {
        if (column[p] % SIZE != 0 || column[p + 2] != column[p] + 2) {
          return false;
        }
      }
    }
    return true;
  }

  private static int diffusingUnknown(CsrMatrix<?> a) {
    int found = -1;
    for (int unknown = 0; unknown < SIZE && a.rows() > 0; unknown++) {
      SplittableRandom random = new SplittableRandom(0);
      double shares = 0;
      for (int sample = 0; sample < SAMPLED_ROWS; sample++) {
        int first = SIZE * random.nextInt(a.rows() / SIZE);
        double least = 1;
        for (int i = first; i < first + SIZE; i++) {
          least = Math.min(least, imbalance(a, i, unknown));
        }
        shares += least;
      }
      if (shares <= MOST_IMBALANCE * SAMPLED_ROWS) {
        if (found >= 0) {
          return -1;
        }
        found = unknown;
      }
    }
    return found;
  }

  /**
   * Returns how far a row's entries for one unknown are from those of diffusion, where they sum to
   * zero and the cell's own has half of their size. The result is a share of that size.
   */
  private static <T> double imbalance(CsrMatrix<T> a, int i, int unknown) {
    Field<T> field = a.field();
    T sum = field.zero();
    Magnitude sizes = Magnitude.ZERO;
    for (int p = a.rowStart(i) + unknown; p < a.rowStart(i + 1); p += SIZE) {
      sum = field.add(sum, a.valueAt(p));
      sizes = sizes.plus(field.magnitude(a.valueAt(p)));
    }
    if (sizes.isZero()) {
      return 1;
    }
    double own = field.magnitude(a.get(i, i - i % SIZE + unknown)).dividedBy(sizes).toDouble();
    return Math.max(field.magnitude(sum).dividedBy(sizes).toDouble(), Math.abs(2 * own - 1));
  }
}
