package org.mlstab.real.dd;

import static org.mlstab.real.dd.Loops.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mlstab.kernel.Csr;

/**
 * Slices of four rows, stored by diagonals where they share them. A band is four neighbours on one
 * diagonal, with zeros for absent entries, so it meets four neighbours in x and needs no gather.
 * Rows that would be mostly padding are left loose, in compressed rows.
 */
final class Bands {
  /** Slice k has the bands start[k] up to start[k + 1]. */
  final int[] start;

  /** The column of each band's first entry. */
  final int[] column;

  /** For each band, its four high parts and then its four low parts. */
  final double[] values;

  final int[] looseRows;

  private Bands(int[] start, int[] column, int[] looseRows) {
    this.start = start;
    this.column = column;
    this.values = new double[Math.multiplyExact(2 * LANES, column.length)];
    this.looseRows = looseRows;
  }

  static Bands none(Csr pattern) {
    return new Bands(new int[1], new int[0], IntStream.range(0, pattern.rows).toArray());
  }

  static Bands of(Csr pattern, Pairs values) {
    int[] start = new int[pattern.rows / LANES + 1];
    IntStream.Builder columns = IntStream.builder();
    for (int slice = 0; slice + 1 < start.length; slice++) {
      int[] found = diagonals(pattern, slice * LANES);
      start[slice + 1] = start[slice] + found.length;
      for (int column : found) {
        columns.add(column);
      }
    }
    int[] loose =
        IntStream.range(0, pattern.rows)
            .filter(i -> i / LANES + 1 >= start.length || start[i / LANES] == start[i / LANES + 1])
            .toArray();
    Bands bands = new Bands(start, columns.build().toArray(), loose);
    for (int row = 0; row < (start.length - 1) * LANES; row++) {
      bands.fill(pattern, values, row);
    }
    return bands;
  }

  /** Returns the first column of each band of a slice, or none if it is better left loose. */
  private static int[] diagonals(Csr pattern, int firstRow) {
    int[] next = Arrays.copyOfRange(pattern.rowStart, firstRow, firstRow + LANES);
    int[] found = new int[(pattern.rowStart[firstRow + LANES] - next[0]) / 2];
    for (int count = 0; ; count++) {
      int least = Integer.MAX_VALUE;
      for (int lane = 0; lane < LANES; lane++) {
        if (next[lane] < pattern.rowStart[firstRow + lane + 1]) {
          least = Math.min(least, pattern.column[next[lane]] - lane);
        }
      }
      if (least == Integer.MAX_VALUE) {
        return Arrays.copyOf(found, count);
      }
      if (count == found.length || least < 0 || least > pattern.columns - LANES) {
        return new int[0];
      }
      found[count] = least;
      for (int lane = 0; lane < LANES; lane++) {
        if (next[lane] < pattern.rowStart[firstRow + lane + 1]
            && pattern.column[next[lane]] - lane == least) {
          next[lane]++;
        }
      }
    }
  }

  private void fill(Csr pattern, Pairs source, int row) {
    int lane = row % LANES;
    int p = pattern.rowStart[row];
    for (int band = start[row / LANES]; band < start[row / LANES + 1]; band++) {
      if (p < pattern.rowStart[row + 1] && pattern.column[p] == column[band] + lane) {
        values[2 * LANES * band + lane] = source.hi[p];
        values[2 * LANES * band + LANES + lane] = source.lo[p++];
      }
    }
  }
}
