package org.mlstab.sparse.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.Ranks.Message;

/**
 * One process's rows of a matrix, of any shape, whose rows and columns are dealt to the ranks. In
 * one process it is the matrix itself, and nothing here copies it.
 *
 * @param local the rows; its columns are this process's own, and then the ghosts
 * @param ghosts the global indices of the columns that other processes hold, increasing
 */
public record PartitionedMatrix<T>(
    Partition rows, Partition columns, CsrMatrix<T> local, long[] ghosts) {

  /** What the vectors of a distributed space implement, since the space's class is exported. */
  public interface Source<T> {
    /** Returns the processes that share an operator, or null if its rows are unknown. */
    @Nullable Ranks ranksOf(AssembledOperator<T> operator);

    /** Returns this process's rows of an operator whose ranks are known. Collective. */
    PartitionedMatrix<T> rowsOf(AssembledOperator<T> operator);

    /** Returns how many entries those rows have. */
    long entriesOf(AssembledOperator<T> operator);

    /** Returns the operator on this vector's space that has these rows. Collective. */
    AssembledOperator<T> assembled(PartitionedMatrix<T> rows);
  }

  /** Returns whether an operator is distributed, and all its rows can be had. */
  public static boolean isPartitioned(LinearOperator<?> operator) {
    return operator instanceof AssembledOperator<?> matrix && !ranksOf(matrix).equals(Ranks.ALONE);
  }

  /** Returns the processes that {@link #of} would give. */
  public static <T> Ranks ranksOf(AssembledOperator<T> operator) {
    Source<T> source = source(operator.space());
    Ranks ranks = source == null ? null : source.ranksOf(operator);
    return ranks == null ? Ranks.ALONE : ranks;
  }

  /** Returns this process's entries of an operator that {@link #isPartitioned}. */
  public static <T> long entriesOf(AssembledOperator<T> operator) {
    return requireNonNull(source(operator.space())).entriesOf(operator);
  }

  /** Returns an operator's rows; failing that, its local block on its own. Collective. */
  public static <T> PartitionedMatrix<T> of(AssembledOperator<T> operator) {
    if (isPartitioned(operator)) {
      return requireNonNull(source(operator.space())).rowsOf(operator);
    }
    CsrMatrix<T> block = CsrMatrix.of(operator.localBlock());
    Partition rows = Partition.of(Ranks.ALONE, block.rows());
    return new PartitionedMatrix<>(
        rows, Partition.of(Ranks.ALONE, block.columns()), block, new long[0]);
  }

  /**
   * Returns the rows of the identity that pick some entries from a vector. Collective.
   *
   * @param wanted the global indices that this process gets, increasing
   */
  public static <T> PartitionedMatrix<T> selection(Partition from, Field<T> field, long[] wanted) {
    long[] ghosts = Arrays.stream(wanted).filter(index -> !from.holds(index)).toArray();
    int[] column = new int[wanted.length];
    for (int i = 0, ghost = from.size(); i < wanted.length; i++) {
      column[i] = from.holds(wanted[i]) ? (int) (wanted[i] - from.first()) : ghost++;
    }
    int[] start = IntStream.rangeClosed(0, wanted.length).toArray();
    Csr pattern = new Csr(wanted.length, from.size() + ghosts.length, start, column);
    return new PartitionedMatrix<>(
        Partition.of(from.ranks(), wanted.length),
        from,
        new CsrMatrix<>(pattern, field.space(wanted.length).ones()),
        ghosts);
  }

  @SuppressWarnings("unchecked") // A vector implements this for its own scalar type.
  private static <T> @Nullable Source<T> source(VectorSpace<T> space) {
    return space.isDistributed() && space.zeros() instanceof Source<?> source
        ? (Source<T>) source
        : null;
  }

  /** Returns this as an operator on the space of one that {@link #isPartitioned}. Collective. */
  public AssembledOperator<T> assembledOn(VectorSpace<T> space) {
    return requireNonNull(source(space)).assembled(this);
  }

  /** Returns A + σ·I, for a square A. */
  public PartitionedMatrix<T> shifted(T sigma) {
    int[] indices = IntStream.rangeClosed(0, rows.size()).toArray();
    Csr diagonal =
        new Csr(rows.size(), local.columns(), indices, Arrays.copyOf(indices, rows.size()));
    return with(
        SparseAlgebra.sumOfRows(local, sigma, new CsrMatrix<>(diagonal, local.space().ones())));
  }

  /** Returns the complex conjugate. */
  public PartitionedMatrix<T> conjugate() {
    Vector<T> values = local.values().copy();
    values.conjugate();
    return with(new CsrMatrix<>(local.pattern(), values));
  }

  /** Returns A + α·B, for a B that is dealt alike. */
  public PartitionedMatrix<T> plus(T alpha, PartitionedMatrix<T> other) {
    long[] all =
        LongStream.concat(Arrays.stream(ghosts), Arrays.stream(other.ghosts))
            .distinct()
            .sorted()
            .toArray();
    PartitionedMatrix<T> wide = withGhosts(all);
    return wide.with(SparseAlgebra.sumOfRows(wide.local, alpha, other.withGhosts(all).local));
  }

  /** Returns the processes. */
  public Ranks ranks() {
    return rows.ranks();
  }

  /** Returns the scalars. */
  public Field<T> field() {
    return local.field();
  }

  /** Returns the product and adjoint product, on local vectors. Collective. */
  public LinearOperator<T> operator() {
    return ranks().operator(this);
  }

  /** Returns other entries with the same rows, columns and ghosts. */
  public <S> PartitionedMatrix<S> with(CsrMatrix<S> entries) {
    return new PartitionedMatrix<>(rows, columns, entries, ghosts);
  }

  /** Returns the entries in this process's own columns. */
  public CsrMatrix<T> ownBlock() {
    return ghosts.length == 0 ? local : columnRange(0, columns.size());
  }

  /** Returns the other entries, with one column per ghost. */
  public CsrMatrix<T> ghostBlock() {
    return columnRange(columns.size(), local.columns());
  }

  /**
   * Returns this with other processes' rows below the local ones, and the ghosts that they add.
   * Collective.
   *
   * @param wanted their global indices, increasing
   */
  public PartitionedMatrix<T> withGhostRows(long[] wanted) {
    List<Message<T>> requests =
        byOwner(rows, wanted).stream()
            .map(run -> new Message<>(run.rank, run.of(wanted), field().space(0).zeros()))
            .toList();
    List<Message<T>> replies =
        ranks().exchange(field(), requests).stream()
            .map(r -> triplets(r.rank(), local, r.indices(), this::localRow, this::globalColumn))
            .toList();
    List<Message<T>> arrived = ranks().exchange(field(), replies);
    if (wanted.length == 0) {
      return this;
    }
    PartitionedMatrix<T> below =
        assemble(
            rows, columns, ghosts, arrived, wanted.length, g -> Arrays.binarySearch(wanted, g));
    return below.with(stack(withGhosts(below.ghosts).local, below.local));
  }

  /** Returns Aᴴ. Collective. */
  public PartitionedMatrix<T> adjoint() {
    CsrMatrix<T> all = SparseProducts.transpose(local, true);
    if (ranks().size() == 1) {
      return new PartitionedMatrix<>(columns, rows, all, ghosts);
    }
    int own = columns.size();
    LongToIntFunction ghostRow = g -> own + Arrays.binarySearch(ghosts, g);
    List<Message<T>> outgoing =
        byOwner(columns, ghosts).stream()
            .map(run -> triplets(run.rank, all, run.of(ghosts), ghostRow, i -> rows.first() + i))
            .toList();
    PartitionedMatrix<T> theirs = deliver(outgoing, columns, rows);
    Csr pattern = all.pattern();
    Csr top =
        new Csr(
            own,
            theirs.local.columns(),
            Arrays.copyOf(pattern.rowStart, own + 1),
            Arrays.copyOf(pattern.column, pattern.rowStart[own]));
    Vector<T> values = field().space(top.entries()).zeros();
    values.copyRange(0, all.values(), 0, top.entries());
    return theirs.with(
        SparseAlgebra.sumOfRows(new CsrMatrix<>(top, values), field().one(), theirs.local));
  }

  /** Returns the same matrix, dealt in another way. Collective. */
  public PartitionedMatrix<T> repartitioned(Partition newRows, Partition newColumns) {
    long[] own = LongStream.range(rows.first(), rows.first() + rows.size()).toArray();
    List<Message<T>> outgoing =
        byOwner(newRows, own).stream()
            .map(run -> triplets(run.rank, local, run.of(own), this::localRow, this::globalColumn))
            .toList();
    return deliver(outgoing, newRows, newColumns);
  }

  /** Returns this without the ghosts that no entry refers to. */
  public PartitionedMatrix<T> withoutUnusedGhosts() {
    if (ghosts.length == 0) {
      return this;
    }
    Csr pattern = local.pattern();
    boolean[] used = new boolean[pattern.columns];
    for (int p = 0; p < pattern.entries(); p++) {
      used[pattern.column[p]] = true;
    }
    int own = columns.size();
    return withGhosts(
        IntStream.range(own, used.length)
            .filter(j -> used[j])
            .mapToLong(this::globalColumn)
            .toArray());
  }

  /** Returns the global index of a local column. */
  public long globalColumn(int column) {
    int own = columns.size();
    return column < own ? columns.first() + column : ghosts[column - own];
  }

  private int localRow(long row) {
    return (int) (row - rows.first());
  }

  /** Renumbers the columns for another list of ghosts, which holds all that are used. */
  private PartitionedMatrix<T> withGhosts(long[] others) {
    Csr pattern = local.pattern();
    int own = columns.size();
    int[] column = Arrays.copyOf(pattern.column, pattern.entries());
    for (int p = 0; p < column.length; p++) {
      if (column[p] >= own) {
        column[p] = own + Arrays.binarySearch(others, ghosts[column[p] - own]);
      }
    }
    Csr renumbered = new Csr(pattern.rows, own + others.length, pattern.rowStart, column);
    return new PartitionedMatrix<>(
        rows, columns, new CsrMatrix<>(renumbered, local.values()), others);
  }

  private CsrMatrix<T> columnRange(int from, int to) {
    Csr pattern = local.pattern();
    int[] start = new int[pattern.rows + 1];
    int[] source = new int[pattern.entries()];
    int count = 0;
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        if (pattern.column[p] >= from && pattern.column[p] < to) {
          source[count++] = p;
        }
      }
      start[i + 1] = count;
    }
    int[] column = new int[count];
    for (int q = 0; q < count; q++) {
      column[q] = pattern.column[source[q]] - from;
    }
    Vector<T> values = field().space(count).zeros();
    values.gather(local.values(), source);
    return new CsrMatrix<>(new Csr(pattern.rows, to - from, start, column), values);
  }

  /** Sends entries to the owners of their rows, and returns the matrix that they make. */
  private PartitionedMatrix<T> deliver(
      List<Message<T>> outgoing, Partition down, Partition across) {
    List<Message<T>> arrived = ranks().exchange(field(), outgoing);
    return assemble(down, across, new long[0], arrived, down.size(), g -> (int) (g - down.first()));
  }

  private PartitionedMatrix<T> assemble(
      Partition down,
      Partition across,
      long[] knownGhosts,
      List<Message<T>> triplets,
      int rowCount,
      LongToIntFunction localRow) {
    long[] pairs = triplets.stream().flatMapToLong(m -> Arrays.stream(m.indices())).toArray();
    int count = pairs.length / 2;
    LongStream outside =
        IntStream.range(0, count).mapToLong(p -> pairs[2 * p + 1]).filter(g -> !across.holds(g));
    long[] all =
        LongStream.concat(Arrays.stream(knownGhosts), outside).distinct().sorted().toArray();
    int[] row = new int[count];
    int[] column = new int[count];
    for (int p = 0; p < count; p++) {
      long g = pairs[2 * p + 1];
      row[p] = localRow.applyAsInt(pairs[2 * p]);
      column[p] =
          across.holds(g)
              ? (int) (g - across.first())
              : across.size() + Arrays.binarySearch(all, g);
    }
    Vector<T> values = field().space(count).zeros();
    int at = 0;
    for (Message<T> message : triplets) {
      values.copyRange(at, message.values(), 0, message.values().size());
      at += message.values().size();
    }
    int width = across.size() + all.length;
    return new PartitionedMatrix<>(
        down, across, Assembly.fromTriplets(rowCount, width, row, column, values, count), all);
  }

  /** Returns some rows as a message with a global row and column for each value. */
  private static <T> Message<T> triplets(
      int rank,
      CsrMatrix<T> matrix,
      long[] globalRows,
      LongToIntFunction localRow,
      IntToLongFunction globalColumn) {
    int[] start = matrix.pattern().rowStart;
    int count =
        Arrays.stream(globalRows).mapToInt(localRow).map(i -> start[i + 1] - start[i]).sum();
    long[] pairs = new long[2 * count];
    int[] source = new int[count];
    int q = 0;
    for (long row : globalRows) {
      int i = localRow.applyAsInt(row);
      for (int p = start[i]; p < start[i + 1]; p++, q++) {
        pairs[2 * q] = row;
        pairs[2 * q + 1] = globalColumn.applyAsLong(matrix.pattern().column[p]);
        source[q] = p;
      }
    }
    Vector<T> values = matrix.field().space(count).zeros();
    values.gather(matrix.values(), source);
    return new Message<>(rank, pairs, values);
  }

  private static <T> CsrMatrix<T> stack(CsrMatrix<T> top, CsrMatrix<T> bottom) {
    int above = top.entries();
    int[] start = Arrays.copyOf(top.pattern().rowStart, top.rows() + bottom.rows() + 1);
    for (int i = 0; i <= bottom.rows(); i++) {
      start[top.rows() + i] = above + bottom.rowStart(i);
    }
    int[] column = Arrays.copyOf(top.pattern().column, above + bottom.entries());
    System.arraycopy(bottom.pattern().column, 0, column, above, bottom.entries());
    Vector<T> values = top.field().space(column.length).zeros();
    values.copyRange(0, top.values(), 0, above);
    values.copyRange(above, bottom.values(), 0, bottom.entries());
    return new CsrMatrix<>(new Csr(start.length - 1, top.columns(), start, column), values);
  }

  /** The positions, in a list of increasing indices, of those that one rank holds. */
  private record Run(int rank, int from, int to) {
    long[] of(long[] indices) {
      return Arrays.copyOfRange(indices, from, to);
    }
  }

  private static List<Run> byOwner(Partition partition, long[] indices) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < indices.length; from = to) {
      int rank = partition.owner(indices[from]);
      while (to < indices.length && partition.owner(indices[to]) == rank) {
        to++;
      }
      runs.add(new Run(rank, from, to));
    }
    return runs;
  }
}
