package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.graph.Partition;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;
import org.mlstab.sparse.internal.Ranks.Message;

/**
 * A renumbering of the unknowns that puts coupled rows on the same rank. Solve with the {@link
 * #apply(DistributedMatrix) renumbered} matrix and vectors, and {@link #restore} the answer. Every
 * method is collective.
 */
public final class Redistribution {
  /** Blocks that cut less than this share of the entries are good enough. */
  private static final double HARMLESS_CUT = 0.02;

  /** The new blocks must cut less than this share of what the old ones do. */
  private static final double WORTHWHILE = 0.5;

  private static final int LEAST_ROWS_PER_RANK = 32;

  /** The pattern as it arrives on rank 0, and the graphs of the partitioner. */
  private static final int BYTES_PER_ENTRY = 100;

  private final DistributedSpace<?> before;
  private final DistributedSpace<?> after;

  /** The new index of each row that this rank held, and the old one of each that it holds. */
  private final long[] destination;

  private final long[] origin;

  private <T> Redistribution(DistributedSpace<T> before, int size, long[] destination) {
    this.before = before;
    this.destination = destination;
    after = DistributedSpace.ofLocalSize(before.communicator(), before.field(), size);
    origin = new long[size];
    for (Message<T> message :
        send(before.field(), after, destination, i -> before.firstRow() + i, null)) {
      long[] pairs = message.indices();
      for (int k = 0; k < pairs.length; k += 2) {
        origin[(int) (pairs[k] - after.firstRow())] = pairs[k + 1];
      }
    }
  }

  /**
   * Partitions the graph of a matrix on rank 0. Returns nothing if the present blocks cut few
   * entries, if the partition would not halve their number, or if the pattern does not fit half of
   * that rank's heap.
   */
  public static <T> Optional<Redistribution> byGraph(DistributedMatrix<T> a) {
    DistributedSpace<T> space = a.space();
    Communicator mpi = space.communicator();
    long entries = mpi.sum(a.localEntries());
    long cut = mpi.sum(a.rows().coupling().entries());
    long room =
        Math.min(
            mpi.sum(mpi.rank() == 0 ? Runtime.getRuntime().maxMemory() / 2 : 0) / BYTES_PER_ENTRY,
            Integer.MAX_VALUE / Long.BYTES);
    if ((double) cut <= HARMLESS_CUT * (double) entries
        || space.globalSize() < (long) LEAST_ROWS_PER_RANK * mpi.size()
        || entries + space.globalSize() > room) {
      return Optional.empty();
    }
    Ranks ranks = new MpiRanks(mpi);
    Vector<T> none = space.field().space(0).zeros();
    List<Message<T>> patterns =
        ranks.exchange(space.field(), List.of(new Message<>(0, rowsOf(a), none)));
    List<Message<T>> answers = new ArrayList<>();
    if (mpi.rank() == 0) {
      Partition parts =
          Partition.of(
              pattern(patterns, (int) space.globalSize(), (int) entries),
              mpi.size(),
              Checkpoint.NEVER);
      int[] order = parts.order();
      long[] place = new long[order.length];
      for (int k = 0; k < order.length; k++) {
        place[order[k]] = k;
      }
      for (int rank = 0, row = 0;
          (double) parts.cut() < WORTHWHILE * (double) cut && rank < mpi.size();
          rank++) {
        // The rank's new size follows the new indices of its rows.
        int rows = (int) patterns.get(rank).indices()[0];
        long[] answer = Arrays.copyOfRange(place, row, row + rows + 1);
        answer[rows] = parts.sizes()[rank];
        answers.add(new Message<>(rank, answer, none));
        row += rows;
      }
    }
    return ranks.exchange(space.field(), answers).stream()
        .findFirst()
        .map(Message::indices)
        .map(
            own ->
                new Redistribution(
                    space, (int) own[space.size()], Arrays.copyOf(own, space.size())));
  }

  /** Returns P·A·Pᵀ, for any matrix with the blocks of the one that was partitioned. */
  public <T> DistributedMatrix<T> apply(DistributedMatrix<T> a) {
    checkBlocks(before, a.space());
    Field<T> field = a.space().field();
    PartitionedMatrix<T> rows = PartitionedMatrix.of(a);
    long[] renumbered = Longs.concat(destination, destinationsOf(field, rows.ghosts()));
    Csr pattern = rows.local().pattern();
    long[] row = new long[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      Arrays.fill(row, pattern.rowStart[i], pattern.rowStart[i + 1], destination[i]);
    }
    DistributedMatrixBuilder<T> builder = DistributedMatrix.builder(after.withField(field));
    for (Message<T> message :
        send(field, after, row, p -> renumbered[pattern.column[p]], rows.local().values())) {
      long[] pairs = message.indices();
      for (int k = 0; k < message.values().size(); k++) {
        builder.add(pairs[2 * k], pairs[2 * k + 1], message.values().get(k));
      }
    }
    return builder.build();
  }

  /** Returns P·v, on the blocks of the renumbered matrix. */
  public <T> Vector<T> apply(Vector<T> v) {
    checkBlocks(before, v.space());
    return move(v, after, destination);
  }

  /** Returns Pᵀ·v: a renumbered vector in the original order, on the original blocks. */
  public <T> Vector<T> restore(Vector<T> v) {
    checkBlocks(after, v.space());
    return move(v, before, origin);
  }

  private static <T> Vector<T> move(Vector<T> v, DistributedSpace<?> target, long[] indices) {
    Field<T> field = v.space().field();
    Vector<T> moved = target.withField(field).zeros();
    for (Message<T> message : send(field, target, indices, k -> k, v.local())) {
      for (int k = 0; k < message.values().size(); k++) {
        moved.set((int) (message.indices()[2 * k] - target.firstRow()), message.values().get(k));
      }
    }
    return moved;
  }

  /** Asks the former owners of some rows, in increasing order, for their new indices. */
  private <T> long[] destinationsOf(Field<T> field, long[] rows) {
    List<Message<T>> answers = new ArrayList<>();
    for (Message<T> question : send(field, before, rows, k -> k, null)) {
      long[] pairs = question.indices();
      long[] found = new long[pairs.length / 2];
      Arrays.setAll(found, k -> destination[(int) (pairs[2 * k] - before.firstRow())]);
      answers.add(new Message<>(question.rank(), found, question.values()));
    }
    return new MpiRanks(before.communicator())
        .exchange(field, answers).stream()
            .flatMapToLong(answer -> Arrays.stream(answer.indices()))
            .toArray();
  }

  /**
   * Sends each rows[k] to its owner, paired with second(k), and with values[k] if there are any.
   */
  private static <T> List<Message<T>> send(
      Field<T> field,
      DistributedSpace<?> target,
      long[] rows,
      IntToLongFunction second,
      @Nullable Vector<T> values) {
    Map<Integer, IntStream.Builder> byOwner = new TreeMap<>();
    for (int k = 0; k < rows.length; k++) {
      byOwner.computeIfAbsent(target.owner(rows[k]), rank -> IntStream.builder()).add(k);
    }
    List<Message<T>> outgoing = new ArrayList<>();
    byOwner.forEach(
        (rank, list) -> {
          int[] chosen = list.build().toArray();
          long[] pairs = new long[2 * chosen.length];
          Arrays.setAll(
              pairs, k -> k % 2 == 0 ? rows[chosen[k / 2]] : second.applyAsLong(chosen[k / 2]));
          Vector<T> part = field.space(values == null ? 0 : chosen.length).zeros();
          if (values != null) {
            part.gather(values, chosen);
          }
          outgoing.add(new Message<>(rank, pairs, part));
        });
    return new MpiRanks(target.communicator()).exchange(field, outgoing);
  }

  /** Returns the number of this rank's rows, and then each one's length and global columns. */
  private static <T> long[] rowsOf(DistributedMatrix<T> a) {
    PartitionedMatrix<T> rows = PartitionedMatrix.of(a);
    Csr pattern = rows.local().pattern();
    LongStream.Builder list = LongStream.builder().add(pattern.rows);
    for (int i = 0; i < pattern.rows; i++) {
      list.add(pattern.rowStart[i + 1] - pattern.rowStart[i]);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        list.add(rows.globalColumn(pattern.column[p]));
      }
    }
    return list.build().toArray();
  }

  private static <T> Csr pattern(List<Message<T>> blocks, int order, int entries) {
    int[] start = new int[order + 1];
    int[] column = new int[entries];
    int row = 0;
    for (Message<T> block : blocks) {
      long[] list = block.indices();
      for (int at = 1; at < list.length; row++) {
        start[row + 1] = start[row] + (int) list[at++];
        for (int p = start[row]; p < start[row + 1]; p++) {
          column[p] = (int) list[at++];
        }
        Arrays.sort(column, start[row], start[row + 1]);
      }
    }
    return new Csr(order, order, start, column);
  }

  private static void checkBlocks(DistributedSpace<?> expected, VectorSpace<?> given) {
    checkArgument(
        given.size() == expected.size() && given.firstRow() == expected.firstRow(),
        "expected %s rows from row %s, not %s",
        expected.size(),
        expected.firstRow(),
        given);
  }
}
