package org.mlstab.kernel.slice;

import java.util.Arrays;
import org.mlstab.kernel.Csr;

/** Merges the indices of four rows into terms, appending them to growing arrays. */
final class RowUnion {
  int[] index;
  byte[] lanes;
  int size;

  private final Csr pattern;

  RowUnion(Csr pattern, int capacity) {
    this.pattern = pattern;
    index = new int[capacity];
    lanes = new byte[capacity];
  }

  /** Returns whether the rows from i on can be merged, which reads one position past them. */
  static boolean fits(Csr pattern, int i) {
    return i + Slices.LANES < pattern.rows
        && pattern.rowStart[i + Slices.LANES] < pattern.entries();
  }

  /** Appends the columns, or else the diagonals, of rows i to i + 3. */
  void merge(int i, boolean diagonals) {
    int[] column = pattern.column;
    int p0 = pattern.rowStart[i];
    int end0 = pattern.rowStart[i + 1];
    int end1 = pattern.rowStart[i + 2];
    int end2 = pattern.rowStart[i + 3];
    int end3 = pattern.rowStart[i + 4];
    int p1 = end0;
    int p2 = end1;
    int p3 = end2;
    reserve(end3 - p0 + 1);
    int skew = diagonals ? 1 : 0;
    int origin = diagonals ? i + 3 : 0;
    int t = size;
    // All in masks and signs: which row holds the next index is unpredictable.
    while (((p0 - end0) | (p1 - end1) | (p2 - end2) | (p3 - end3)) != 0) {
      int key0 = key(column[p0] + 3 * skew, p0, end0);
      int key1 = key(column[p1] + 2 * skew, p1, end1);
      int key2 = key(column[p2] + skew, p2, end2);
      int key3 = key(column[p3], p3, end3);
      int least = Math.min(Math.min(key0, key1), Math.min(key2, key3));
      int in0 = (key0 - least - 1) >>> 31;
      int in1 = (key1 - least - 1) >>> 31;
      int in2 = (key2 - least - 1) >>> 31;
      int in3 = (key3 - least - 1) >>> 31;
      index[t] = least - origin;
      lanes[t++] = (byte) (in0 | in1 << 1 | in2 << 2 | in3 << 3);
      p0 += in0;
      p1 += in1;
      p2 += in2;
      p3 += in3;
    }
    size = t;
  }

  /**
   * Returns whether a term from this one on is a diagonal at a distance in the range, inclusive.
   */
  boolean hasDiagonalWithin(int from, int least, int most) {
    for (int t = from; t < size; t++) {
      if (Math.abs(index[t]) >= least && Math.abs(index[t]) <= most) {
        return true;
      }
    }
    return false;
  }

  /** Appends one term. */
  void add(int termIndex, int present) {
    reserve(1);
    index[size] = termIndex;
    lanes[size++] = (byte) present;
  }

  /** Returns the key, or the largest int once the row has ended. */
  private static int key(int key, int position, int end) {
    return key | (end - 1 - position) >> 31 >>> 1;
  }

  private void reserve(int more) {
    if (size + more > index.length) {
      int capacity = Math.max(size + more, size + size / 2);
      index = Arrays.copyOf(index, capacity);
      lanes = Arrays.copyOf(lanes, capacity);
    }
  }
}
