package org.mlstab.sparse.internal;

import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/**
 * The processes that share a {@link PartitionedMatrix}. All but {@link #rank} and {@link #size} is
 * collective. Vectors here are local: each process gives and gets its own block.
 */
public interface Ranks {
  /** One process on its own. */
  Ranks ALONE =
      new Ranks() {
        @Override
        public int rank() {
          return 0;
        }

        @Override
        public int size() {
          return 1;
        }

        @Override
        public long[] allGather(long value) {
          return new long[] {value};
        }

        @Override
        public <T> Magnitude norm(Vector<T> block) {
          return block.norm();
        }

        @Override
        public <T> List<Message<T>> exchange(Field<T> field, List<Message<T>> outgoing) {
          return outgoing;
        }

        @Override
        public <T> LinearOperator<T> operator(PartitionedMatrix<T> matrix) {
          return matrix.local();
        }
      };

  /** Integers and scalars, of any two lengths, on their way to or from a rank. */
  record Message<T>(int rank, long[] indices, Vector<T> values) {}

  /** Returns this process's number, from 0. */
  int rank();

  /** Returns the number of processes. */
  int size();

  /** Returns every process's value, by rank. */
  long[] allGather(long value);

  /** Returns the norm of the vector that the blocks make up, with the same bits everywhere. */
  <T> Magnitude norm(Vector<T> block);

  /** Sends at most one message to each rank, and returns those that arrive, by rank. */
  <T> List<Message<T>> exchange(Field<T> field, List<Message<T>> outgoing);

  /** Returns a matrix's product and adjoint product, each of which is one halo exchange. */
  <T> LinearOperator<T> operator(PartitionedMatrix<T> matrix);

  /** Returns the sum of the processes' values. */
  default long sum(long value) {
    return Arrays.stream(allGather(value)).sum();
  }

  /** Returns the largest of the processes' values. */
  default long max(long value) {
    return Longs.max(allGather(value));
  }

  /** Returns whether a condition holds in any process. */
  default boolean any(boolean condition) {
    return sum(condition ? 1 : 0) > 0;
  }

  /** Returns the text of the lowest rank that has one, or null. Any field serves. */
  default <T> @Nullable String first(Field<T> field, @Nullable String text) {
    int sender = Longs.indexOf(allGather(text == null ? 0 : 1), 1);
    if (sender < 0) {
      return null;
    }
    long[] characters = String.valueOf(text).chars().asLongStream().toArray();
    List<Message<T>> outgoing =
        IntStream.range(0, rank() == sender ? size() : 0)
            .mapToObj(rank -> new Message<>(rank, characters, field.space(0).zeros()))
            .toList();
    return Arrays.stream(exchange(field, outgoing).get(0).indices())
        .mapToObj(character -> Character.toString((int) character))
        .collect(Collectors.joining());
  }
}
