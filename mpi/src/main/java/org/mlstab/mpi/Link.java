package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkState;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A private duplicate of an MPI communicator. Nothing on it blocks inside MPI: waiting is done by
 * polling, so that a rank can learn meanwhile that its partner has failed.
 */
final class Link {
  /** Stands for every rank, or every tag. */
  static final int ANY = -1;

  // The tags.
  static final int CONTROL = 0;
  static final int REDUCTION = 1;
  static final int PLAN = 2;
  static final int GATHER = 3;
  static final int FLUSH = 4;
  static final int EXCHANGE = 5;

  private static final int FIRST_HALO = 6;

  /** As many as MPI guarantees. */
  private static final int TAGS = 32_768;

  private static final int STATUS_OFFSET = 8;

  final Abi abi;
  final long handle;
  final int rank;
  final int size;

  /** Also keeps the buffers of unfinished transfers from being collected. */
  final Set<Transfers> unfinished = new LinkedHashSet<>();

  /** The ranks that have been sent anything. */
  final BitSet addressed = new BitSet();

  private final Packet handleCell = new Packet();
  private final Packet probed = new Packet();
  private final @Nullable Thread onlyThread;
  private int resets;
  private int halos;

  /** A message that is waiting to be received. */
  record Envelope(int source, int tag, int length) {}

  /** Duplicates a communicator. Collective. */
  Link(Abi abi, long original) {
    this.abi = abi;
    Calls.check(Calls.commDup(original, handleCell.address()));
    long copy = abi.handle(handleCell.bytes());
    Calls.check(Calls.setErrorHandler(copy, abi.errorsReturn()));
    handle = copy;
    rank = MpiRuntime.ask(answer -> Calls.commRank(copy, answer));
    size = MpiRuntime.ask(answer -> Calls.commSize(copy, answer));
    onlyThread = MpiRuntime.allowsAnyThread() ? null : Thread.currentThread();
  }

  void checkThread() {
    checkState(
        onlyThread == null || onlyThread == Thread.currentThread(),
        "MPI was initialised for one thread only, and this is another");
  }

  /** Returns a tag of its own for a halo, so that several can be under way at once. */
  int newHaloTag() {
    halos = (halos + 1) % (TAGS - FIRST_HALO);
    return FIRST_HALO + halos;
  }

  int resets() {
    return resets;
  }

  /** Returns the next message from a rank with a tag, if one has arrived. */
  @Nullable Envelope probe(int from, int tag) {
    long status = probed.address() + STATUS_OFFSET;
    int source = from == ANY ? abi.anySource() : from;
    Calls.check(
        Calls.iprobe(source, tag == ANY ? Abi.ANY_TAG : tag, handle, probed.address(), status));
    if (probed.bytes().getInt(0) == 0) {
      return null;
    }
    Calls.check(Calls.getCount(status, abi.byteType(), probed.address()));
    int at = STATUS_OFFSET + abi.sourceOffset();
    return new Envelope(
        probed.bytes().getInt(at),
        probed.bytes().getInt(at + Integer.BYTES),
        probed.bytes().getInt(0));
  }

  /** Abandons every transfer under way, leaving the link fit for use again. Collective. */
  void reset() {
    unfinished.forEach(Transfers::cancelReceives);
    // Messages from one rank arrive in order, so once a flush is received, all before it are.
    addressed.stream().forEach(new Transfers(this)::flush);
    Runnable discard =
        () -> {
          Envelope stale = probe(ANY, ANY);
          if (stale != null) {
            new Transfers(this).receive(new Packet(), stale);
          }
        };
    Transfers barrier = new Transfers(this);
    Polling.until(this::isQuiet, discard);
    barrier.barrier();
    Polling.until(this::isQuiet, discard);
    // Nobody may send again while another rank still discards.
    barrier.barrier();
    Polling.until(this::isQuiet, () -> {});
    resets++;
    halos = 0; // The ranks may have failed at different counts.
  }

  void free() {
    Calls.check(Calls.commFree(handleCell.address()));
  }

  private boolean isQuiet() {
    List.copyOf(unfinished).forEach(Transfers::test);
    return unfinished.isEmpty();
  }
}
