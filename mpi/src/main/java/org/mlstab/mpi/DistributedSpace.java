package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/**
 * Vectors whose rows are dealt to the ranks in consecutive blocks, any of which may be empty.
 * Indices and {@link #size} refer to this rank's block, which runs on the field's own kernels.
 *
 * <p>Inner products and norms are collective, and give every rank the same bits. They add the
 * blocks' results pairwise, so their error bound grows by ⌈log₂ ranks⌉ roundings, and their bits
 * depend on the blocks. Immutable; see {@link Communicator} for threads.
 *
 * @param <T> the scalar type
 */
public final class DistributedSpace<T> implements VectorSpace<T> {
  /** Entries in one message of {@link #gather}, which bounds the buffers. */
  private static final int GATHER_CHUNK = 1 << 15;

  private static final int ROUNDING_TRIALS = 64;

  final ScalarCodec<T> scalars;

  private final Communicator mpi;
  private final VectorSpace<T> local;
  private final Codec<Totals<T>> totals;

  /** Rank k holds the rows from starts[k] up to starts[k + 1]. */
  private final long[] starts;

  private DistributedSpace(Communicator mpi, Field<T> field, long[] starts) {
    checkArgument(
        roundsRepeatably(field),
        "the field %s rounds at random, so ranks would not agree on their scalars",
        field.name());
    this.mpi = mpi;
    this.starts = starts;
    local = field.space((int) (starts[mpi.rank() + 1] - starts[mpi.rank()]));
    scalars = new ScalarCodec<>(field);
    totals = Totals.codec(scalars);
  }

  /**
   * Returns the space in which this rank holds the given number of rows, after those of the lower
   * ranks. Collective.
   *
   * @throws IllegalArgumentException if the ranks' fields differ, or round stochastically
   */
  public static <T> DistributedSpace<T> ofLocalSize(Communicator mpi, Field<T> field, int rows) {
    checkArgument(rows >= 0, "a rank cannot hold %s rows", rows);
    checkArgument(
        isSameEverywhere(mpi, Objects.hash(field.name(), field.isComplex())),
        "the ranks do not all use the same field");
    long[] starts = new long[mpi.size() + 1];
    starts[mpi.rank() + 1] = rows;
    starts = mpi.allReduce.reduce(starts, Long::sum);
    Arrays.parallelPrefix(starts, Long::sum);
    return new DistributedSpace<>(mpi, field, starts);
  }

  /**
   * Returns the space with this many rows in all, dealt evenly; the first ranks take one more where
   * that leaves a remainder. Collective.
   *
   * @throws IllegalArgumentException as {@link #ofLocalSize}, or if the ranks' counts differ
   */
  public static <T> DistributedSpace<T> ofGlobalSize(Communicator mpi, Field<T> field, long rows) {
    checkArgument(rows >= 0, "a space cannot have %s rows", rows);
    checkArgument(isSameEverywhere(mpi, rows), "the ranks disagree on the number of rows");
    long share = rows / mpi.size() + (mpi.rank() < rows % mpi.size() ? 1 : 0);
    checkArgument(share <= Integer.MAX_VALUE, "%s rows need more ranks", rows);
    return ofLocalSize(mpi, field, (int) share);
  }

  /** Returns the space with the same blocks over another field. */
  public <S> DistributedSpace<S> withField(Field<S> field) {
    return new DistributedSpace<>(mpi, field, starts);
  }

  /** Returns the ranks that share the rows. */
  public Communicator communicator() {
    return mpi;
  }

  /** Returns the rank that holds a global row. */
  public int owner(long row) {
    Objects.checkIndex(row, globalSize());
    int low = 0;
    int high = mpi.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (row < starts[middle + 1]) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns a new vector whose block on this rank is a copy of the given entries. */
  public Vector<T> fromLocal(Vector<T> block) {
    Vector<T> result = zeros();
    result.copyFrom(block);
    return result;
  }

  /**
   * Returns a whole vector on rank 0, and nothing on the others. Collective. Rank 0 needs little
   * more memory than the result.
   */
  public Optional<Vector<T>> gather(Vector<T> v) {
    checkHolds(v);
    checkArgument(globalSize() <= Integer.MAX_VALUE, "%s rows do not fit one rank", globalSize());
    mpi.supervisor.enter();
    Transfers transfers = new Transfers(mpi.link);
    Packet packet = new Packet();
    Vector<T> whole = null;
    if (mpi.rank() == 0) {
      whole = field().space((int) globalSize()).zeros();
      whole.copyRange(0, v.local(), 0, size());
      for (int row = size(); row < globalSize(); ) {
        mpi.supervisor.receive(transfers, packet, owner(row), Link.GATHER);
        mpi.supervisor.await(transfers::test);
        for (int left = packet.getInt(); left > 0; left--) {
          whole.set(row++, scalars.read(packet));
        }
      }
    } else {
      for (int row = 0; row < size(); ) {
        int count = Math.min(GATHER_CHUNK, size() - row);
        packet.rewind().putInt(count);
        for (int left = count; left > 0; left--) {
          scalars.write(v.get(row++), packet);
        }
        transfers.send(packet, 0, Link.GATHER);
        mpi.supervisor.await(transfers::test);
      }
    }
    mpi.supervisor.leave();
    return Optional.ofNullable(whole);
  }

  @Override
  public Field<T> field() {
    return local.field();
  }

  @Override
  public int size() {
    return local.size();
  }

  @Override
  public Vector<T> zeros() {
    return new DistributedVector<>(this, local.zeros());
  }

  @Override
  public Kernels kernels() {
    return local.kernels();
  }

  @Override
  public int threads() {
    return local.threads();
  }

  @Override
  public void warmUp() {
    local.warmUp();
  }

  @Override
  public long globalSize() {
    return starts[mpi.size()];
  }

  @Override
  public long firstRow() {
    return starts[mpi.rank()];
  }

  @Override
  public boolean isDistributed() {
    return true;
  }

  @Override
  public void combine(List<T> sums, List<Magnitude> norms) {
    Totals<T> all =
        mpi.allReduce.reduce(
            new Totals<>(sums, norms), totals, (low, high) -> low.add(high, field()));
    Collections.copy(sums, all.sums());
    Collections.copy(norms, all.norms());
  }

  @Override
  public String toString() {
    return "%s rows from row %s of %s, in %s"
        .formatted(size(), firstRow(), globalSize(), field().name());
  }

  /** Returns whether this rank holds a global row. */
  boolean holds(long row) {
    return row >= firstRow() && row < firstRow() + size();
  }

  void checkHolds(Vector<T> v) {
    checkArgument(
        v.size() == size(), "rank %s holds %s rows, not %s", mpi.rank(), size(), v.size());
  }

  private static boolean isSameEverywhere(Communicator mpi, long value) {
    long[] extremes = mpi.allReduce.reduce(new long[] {value, -value}, Math::max);
    return extremes[0] == -extremes[1];
  }

  private static <T> boolean roundsRepeatably(Field<T> field) {
    T three = field.fromDouble(3);
    T third = field.divide(field.one(), three);
    return IntStream.range(0, ROUNDING_TRIALS)
        .allMatch(k -> field.isZero(field.subtract(field.divide(field.one(), three), third)));
  }
}
