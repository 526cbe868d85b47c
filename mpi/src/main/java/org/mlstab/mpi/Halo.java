package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/**
 * A plan for fetching the same entries of distributed vectors again and again, as a matrix-free
 * operator does with the rows next to its block. Each exchange sends one message to each rank that
 * needs something, holding just that.
 *
 * <pre>{@code
 * halo.start(x);
 * // ... work on this rank's own entries ...
 * Vector<T> fetched = halo.finish();
 * }</pre>
 *
 * <p>Every method is collective. See {@link Communicator} for threads.
 *
 * @param <T> the scalar type
 */
public final class Halo<T> {
  private final DistributedSpace<T> space;
  private final Communicator mpi;
  private final int tag;
  private final Transfers transfers;
  private final Vector<T> fetched;

  /** The ranks that hold what we fetch, with its positions in {@link #fetched}. */
  private final List<Neighbour> owners = new ArrayList<>();

  /** The ranks that fetch from us, with the local rows that they want. */
  private final List<Neighbour> readers = new ArrayList<>();

  /** The link's resets when the exchange under way began, or −1. A reset ends an exchange. */
  private int startedAt = -1;

  private static final class Neighbour {
    final int rank;
    final int[] indices;
    final Packet packet = new Packet();

    Neighbour(int rank, int[] indices) {
      this.rank = rank;
      this.indices = indices;
    }
  }

  private Halo(DistributedSpace<T> space, long[] rows) {
    this.space = space;
    mpi = space.communicator();
    tag = mpi.link.newHaloTag();
    transfers = new Transfers(mpi.link);
    fetched = space.field().space(rows.length).zeros();
    Map<Integer, List<Integer>> positions = new TreeMap<>();
    for (int k = 0; k < rows.length; k++) {
      checkArgument(
          rows[k] >= 0 && rows[k] < space.globalSize(),
          "row %s lies outside a space of %s rows; indices count from 0",
          rows[k],
          space.globalSize());
      positions.computeIfAbsent(space.owner(rows[k]), rank -> new ArrayList<>()).add(k);
    }
    positions.forEach((rank, list) -> owners.add(new Neighbour(rank, Ints.toArray(list))));
    learnReaders(rows);
  }

  /** Returns the plan by which this rank fetches these global rows, which may be in any order. */
  public static <T> Halo<T> of(DistributedSpace<T> space, long... rows) {
    return new Halo<>(space, rows);
  }

  /** Sends the entries of x that other ranks want, without waiting. Afterwards x may change. */
  public void start(Vector<T> x) {
    space.checkHolds(x);
    begin(x.local(), readers, owners);
  }

  /**
   * Waits for the exchange that was started, and returns the entries in the order of the plan's
   * rows. The next exchange overwrites the result.
   */
  public Vector<T> finish() {
    end(owners);
    for (Neighbour owner : owners) {
      space.scalars.readEntries(owner.packet, fetched, owner.indices);
    }
    return fetched;
  }

  /**
   * Starts the adjoint exchange, which sends one value for each of the plan's rows to its owner.
   */
  public void startAdjoint(Vector<T> values) {
    checkArgument(
        values.size() == fetched.size(),
        "expected %s values, not %s",
        fetched.size(),
        values.size());
    begin(values, owners, readers);
  }

  /** Waits for the adjoint exchange, and adds what arrives to y, in the order of the ranks. */
  public void finishAdjoint(Vector<T> y) {
    space.checkHolds(y);
    end(readers);
    Field<T> field = space.field();
    Vector<T> local = y.local();
    for (Neighbour reader : readers) {
      for (int row : reader.indices) {
        local.set(row, field.add(local.get(row), space.scalars.read(reader.packet)));
      }
    }
  }

  private void learnReaders(long[] rows) {
    long[] requests = new long[mpi.size()];
    owners.forEach(owner -> requests[owner.rank] = 1);
    long expected = mpi.allReduce.reduce(requests, Long::sum)[mpi.rank()];
    for (Neighbour owner : owners) {
      Packet request = new Packet().putInt(owner.indices.length);
      Arrays.stream(owner.indices).forEach(position -> request.putLong(rows[position]));
      transfers.send(request, owner.rank, Link.PLAN);
    }
    Transfers incoming = new Transfers(mpi.link);
    Packet request = new Packet();
    while (readers.size() < expected) {
      int reader = mpi.supervisor.receive(incoming, request, Link.ANY, Link.PLAN).source();
      mpi.supervisor.await(incoming::test);
      int[] wanted = new int[request.getInt()];
      Arrays.setAll(wanted, k -> (int) (request.getLong() - space.firstRow()));
      readers.add(new Neighbour(reader, wanted));
    }
    mpi.supervisor.await(transfers::test);
    mpi.supervisor.leave();
    // Sums must not depend on the order in which the requests arrived.
    readers.sort(Comparator.comparingInt(reader -> reader.rank));
  }

  private void begin(Vector<T> source, List<Neighbour> to, List<Neighbour> from) {
    mpi.supervisor.enter();
    checkState(startedAt != mpi.link.resets(), "the last exchange has not been finished");
    startedAt = mpi.link.resets();
    int width = space.scalars.width();
    if (width > 0) {
      for (Neighbour sender : from) {
        int length = Math.multiplyExact(width, sender.indices.length);
        transfers.receive(sender.packet, new Link.Envelope(sender.rank, tag, length));
      }
    }
    for (Neighbour receiver : to) {
      Packet packet = receiver.packet.rewind();
      space.scalars.writeEntries(source, receiver.indices, packet);
      transfers.send(packet, receiver.rank, tag);
      mpi.countHaloMessage(packet.length());
    }
  }

  private void end(List<Neighbour> from) {
    mpi.supervisor.enter();
    checkState(startedAt == mpi.link.resets(), "no exchange has been started");
    if (space.scalars.width() == 0) {
      from.forEach(sender -> mpi.supervisor.receive(transfers, sender.packet, sender.rank, tag));
    }
    mpi.supervisor.await(transfers::test);
    startedAt = -1;
    mpi.supervisor.leave();
  }
}
