package org.mlstab.sparse.internal;

import java.util.Arrays;

/** Indices dealt to the ranks in consecutive blocks, any of which may be empty. */
public final class Partition {
  private final Ranks ranks;

  /** Rank k holds the indices from starts[k] up to starts[k + 1]. */
  private final long[] starts;

  private Partition(Ranks ranks, long[] starts) {
    this.ranks = ranks;
    this.starts = starts;
  }

  /** Returns the partition in which this process holds so many indices. Collective. */
  public static Partition of(Ranks ranks, int size) {
    long[] sizes = ranks.allGather(size);
    long[] starts = new long[sizes.length + 1];
    for (int k = 0; k < sizes.length; k++) {
      starts[k + 1] = starts[k] + sizes[k];
    }
    return new Partition(ranks, starts);
  }

  /** Returns the processes. */
  public Ranks ranks() {
    return ranks;
  }

  /** Returns this process's first index. */
  public long first() {
    return starts[ranks.rank()];
  }

  /** Returns how many indices this process holds. */
  public int size() {
    return Math.toIntExact(starts[ranks.rank() + 1] - first());
  }

  /** Returns how many there are in all. */
  public long total() {
    return starts[ranks.size()];
  }

  /** Returns whether this process holds an index. */
  public boolean holds(long index) {
    return index >= first() && index < starts[ranks.rank() + 1];
  }

  /** Returns the rank that holds an index. */
  public int owner(long index) {
    int found = Arrays.binarySearch(starts, index);
    int rank = found < 0 ? -found - 2 : found;
    while (starts[rank + 1] == index) {
      rank++;
    }
    return rank;
  }

  /**
   * Returns the partition in which consecutive blocks are joined, on the first of their ranks,
   * until each has at least this many indices or one has all. That may be this very partition.
   */
  public Partition joined(long least) {
    long[] joined = starts.clone();
    for (int leader = 0, next; leader < ranks.size(); leader = next) {
      next = leader + 1;
      while (next < ranks.size()
          && starts[leader] < starts[leader + 1]
          && (starts[next] - starts[leader] < least || total() - starts[next] < least)) {
        next++;
      }
      Arrays.fill(joined, leader + 1, next, starts[next]);
    }
    return Arrays.equals(joined, starts) ? this : new Partition(ranks, joined);
  }
}
