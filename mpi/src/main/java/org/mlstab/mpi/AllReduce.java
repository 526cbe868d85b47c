package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;

/**
 * A global reduction by recursive doubling: log₂ P exchanges, and two more where P is not a power
 * of two.
 *
 * <p>MPI_Allreduce knows neither our fields nor values of varying length, and need not give every
 * rank the same bits. Here both partners of an exchange merge the same two messages in the same
 * order, so they do.
 */
final class AllReduce {
  private final Link link;
  private final Supervisor supervisor;
  private final Transfers transfers;
  private final Packet mine = new Packet();
  private final Packet theirs = new Packet();
  private long count;

  AllReduce(Link link, Supervisor supervisor) {
    this.link = link;
    this.supervisor = supervisor;
    transfers = new Transfers(link);
  }

  long count() {
    return count;
  }

  /** Combines arrays of one length, entry by entry. */
  long[] reduce(long[] values, LongBinaryOperator merge) {
    return reduce(
        values,
        Codec.LONGS,
        (low, high) -> {
          checkInStep(low.length == high.length);
          Arrays.setAll(low, k -> merge.applyAsLong(low[k], high[k]));
          return low;
        });
  }

  /** Returns the merger of all ranks' values; merge may reuse its arguments. */
  <V> V reduce(V value, Codec<V> codec, BinaryOperator<V> merge) {
    supervisor.enter();
    count++;
    codec.write(value, mine.rewind());
    int core = Integer.highestOneBit(link.size);
    Packet result = mine;
    if (link.rank >= core) {
      exchange(link.rank - core, true, true);
      result = theirs;
    } else {
      int extra = link.rank + core;
      if (extra < link.size) {
        exchange(extra, false, true);
        merge(codec, merge, extra);
      }
      for (int bit = 1; bit < core; bit <<= 1) {
        exchange(link.rank ^ bit, true, true);
        merge(codec, merge, link.rank ^ bit);
      }
      if (extra < link.size) {
        exchange(extra, true, false);
      }
    }
    supervisor.leave();
    return codec.read(result.rewind());
  }

  static void checkInStep(boolean same) {
    checkState(same, "the ranks are out of step: each must make the same collective calls");
  }

  private void exchange(int partner, boolean send, boolean receive) {
    if (send) {
      transfers.send(mine, partner, Link.REDUCTION);
    }
    if (receive) {
      supervisor.receive(transfers, theirs, partner, Link.REDUCTION);
    }
    supervisor.await(transfers::test);
  }

  private <V> void merge(Codec<V> codec, BinaryOperator<V> merge, int partner) {
    V own = codec.read(mine.rewind());
    V other = codec.read(theirs);
    V merged = link.rank < partner ? merge.apply(own, other) : merge.apply(other, own);
    codec.write(merged, mine.rewind());
  }
}
