package org.mlstab.kernel.slice;

/** The terms of each slice. The arrays are shared and never written once built. */
public final class Terms {
  /** The first term of a slice that has none, because its rows stay compressed. */
  public static final int PLAIN = -1;

  /** Slice s has the terms first[s] up to end[s]. Slices with equal terms may share them. */
  public final int[] first;

  /** See {@link #first}. */
  public final int[] end;

  /** The column or diagonal of each term. */
  public final int[] index;

  Terms(int[] first, int[] end, int[] index) {
    this.first = first;
    this.end = end;
    this.index = index;
  }

  /** Returns how many terms a slice has. */
  public int count(int slice) {
    return end[slice] - first[slice];
  }

  /** Returns whether a slice stays in compressed rows. */
  public boolean isPlain(int slice) {
    return first[slice] == PLAIN;
  }

  /** Returns how many terms all slices have together, sharing aside. */
  public long total() {
    long total = 0;
    for (int s = 0; s < first.length; s++) {
      total += count(s);
    }
    return total;
  }
}
