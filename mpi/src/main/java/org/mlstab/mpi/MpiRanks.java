package org.mlstab.mpi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/** A communicator, as the preconditioners that span ranks use it. */
record MpiRanks(Communicator mpi) implements Ranks {
  @Override
  public int rank() {
    return mpi.rank();
  }

  @Override
  public int size() {
    return mpi.size();
  }

  @Override
  public long[] allGather(long value) {
    long[] values = new long[size()];
    values[rank()] = value;
    return mpi.allReduce.reduce(values, Long::sum);
  }

  @Override
  public <T> Magnitude norm(Vector<T> block) {
    Field<T> field = block.space().field();
    Totals<T> own = new Totals<>(List.of(), List.of(block.norm()));
    Codec<Totals<T>> codec = Totals.codec(new ScalarCodec<>(field));
    return mpi.allReduce.reduce(own, codec, (low, high) -> low.add(high, field)).norms().get(0);
  }

  @Override
  public <T> List<Message<T>> exchange(Field<T> field, List<Message<T>> outgoing) {
    ScalarCodec<T> scalars = new ScalarCodec<>(field);
    long[] counts = new long[size()];
    outgoing.forEach(message -> counts[message.rank()]++);
    // This reduction also keeps one exchange's messages apart from the next one's.
    long expected = mpi.allReduce.reduce(counts, Long::sum)[rank()];
    mpi.supervisor.enter();
    List<Message<T>> arrived = new ArrayList<>();
    Transfers sends = new Transfers(mpi.link);
    for (Message<T> message : outgoing) {
      if (message.rank() == rank()) {
        arrived.add(message);
        continue;
      }
      Packet packet = new Packet();
      Codec.LONGS.write(message.indices(), packet);
      int size = message.values().size();
      scalars.writeEntries(message.values(), positions(size), packet.putInt(size));
      sends.send(packet, message.rank(), Link.EXCHANGE);
    }
    Transfers incoming = new Transfers(mpi.link);
    Packet packet = new Packet();
    while (arrived.size() < expected) {
      int sender = mpi.supervisor.receive(incoming, packet, Link.ANY, Link.EXCHANGE).source();
      mpi.supervisor.await(incoming::test);
      long[] indices = Codec.LONGS.read(packet);
      Vector<T> values = field.space(packet.getInt()).zeros();
      scalars.readEntries(packet, values, positions(values.size()));
      arrived.add(new Message<>(sender, indices, values));
    }
    mpi.supervisor.await(sends::test);
    mpi.supervisor.leave();
    arrived.sort(Comparator.comparingInt(Message::rank));
    return arrived;
  }

  @Override
  public <T> LinearOperator<T> operator(PartitionedMatrix<T> matrix) {
    DistributedSpace<T> columns =
        DistributedSpace.ofLocalSize(mpi, matrix.field(), matrix.columns().size());
    return new HaloProduct<>(RowBlock.of(matrix), Halo.of(columns, matrix.ghosts()));
  }

  private static int[] positions(int size) {
    return IntStream.range(0, size).toArray();
  }
}
