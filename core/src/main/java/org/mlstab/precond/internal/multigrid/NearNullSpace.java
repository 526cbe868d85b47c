package org.mlstab.precond.internal.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.Scaling;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Partition;
import org.mlstab.sparse.internal.Ranks.Message;

/**
 * The vectors B that a level's matrix nearly annihilates, and that every coarser level must hold
 * exactly. With none, B is the constant vector and each row is a node.
 *
 * @param nodeOf the node of each local row, counting from 0 and never decreasing
 */
record NearNullSpace<T>(List<Vector<T>> vectors, int[] nodeOf) {
  /** The tentative prolongator P₀ on this process, and the coarse B with P₀·B_coarse = B. */
  record Tentative<T>(CsrMatrix<T> prolongator, NearNullSpace<T> coarse) {}

  /** Returns the given vectors, or else one constant for each unknown of a node. */
  static <T> NearNullSpace<T> of(
      Field<T> field, Partition rows, int blockSize, List<Vector<T>> given) {
    if (blockSize == 1 && given.isEmpty()) {
      return new NearNullSpace<>(given, new int[0]);
    }
    long offset = rows.first() % blockSize;
    int[] nodeOf = new int[rows.size()];
    Arrays.setAll(nodeOf, i -> (int) ((offset + i) / blockSize));
    List<Vector<T>> vectors = new ArrayList<>(given);
    for (int k = 0; given.isEmpty() && k < blockSize; k++) {
      int unknown = k;
      vectors.add(
          field
              .space(rows.size())
              .vector(i -> (offset + i) % blockSize == unknown ? field.one() : field.zero()));
    }
    return new NearNullSpace<>(vectors, nodeOf);
  }

  boolean isConstant() {
    return vectors.isEmpty();
  }

  /** Cuts B into the aggregates, and takes a basis of each piece as the columns of P₀. */
  Tentative<T> tentative(Field<T> field, int rows, Aggregation aggregates) {
    if (!isConstant()) {
      return new Bases<>(this, field, aggregates).tentative();
    }
    int[] start = new int[rows + 1];
    int[] column = new int[rows];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      column[count] = aggregates.of(i);
      count += aggregates.of(i) == Aggregation.NONE ? 0 : 1;
      start[i + 1] = count;
    }
    Csr pattern = new Csr(rows, aggregates.count(), start, column);
    return new Tentative<>(new CsrMatrix<>(pattern, field.space(count).ones()), this);
  }

  /** Returns this after whole blocks of rows have been joined on fewer ranks. Collective. */
  NearNullSpace<T> joined(Field<T> field, Partition from, Partition to) {
    if (isConstant() || from.equals(to)) {
      return this;
    }
    int size = from.size();
    Vector<T> packed = field.space(size * vectors.size()).zeros();
    for (int k = 0; k < vectors.size(); k++) {
      packed.copyRange(k * size, vectors.get(k), 0, size);
    }
    long[] nodes = Arrays.stream(nodeOf).asLongStream().toArray();
    List<Message<T>> outgoing =
        size == 0 ? List.of() : List.of(new Message<>(to.owner(from.first()), nodes, packed));
    List<Vector<T>> all = vectors.stream().map(v -> field.space(to.size()).zeros()).toList();
    int[] allNodes = new int[to.size()];
    int at = 0;
    for (Message<T> block : from.ranks().exchange(field, outgoing)) {
      int length = block.indices().length;
      int firstNode = at == 0 ? 0 : allNodes[at - 1] + 1;
      for (int k = 0; k < all.size(); k++) {
        all.get(k).copyRange(at, block.values(), k * length, length);
      }
      for (long node : block.indices()) {
        allNodes[at++] = firstNode + (int) node;
      }
    }
    return new NearNullSpace<>(all, allNodes);
  }

  /** B = Q·R on each aggregate, by Gram–Schmidt with no square root. */
  private static final class Bases<T> {
    /** A vector of which less than this share is left depends on the earlier ones. */
    private static final double DEPENDENT = 1e-7;

    private final NearNullSpace<T> fine;
    private final Field<T> field;
    private final int width;
    private final double dependent;

    /** The rows of aggregate a are member[first[a]] up to member[first[a + 1]]. */
    private final int[] first;

    private final int[] member;

    /** Q, with {@code width} places for each fine row, and R, likewise for each coarse row. */
    private final Vector<T> q;

    private final Vector<T> r;

    /** Aggregate a has the coarse rows from coarseStart[a] up to coarseStart[a + 1]. */
    private final int[] coarseStart;

    private final Aggregation aggregates;

    Bases(NearNullSpace<T> fine, Field<T> field, Aggregation aggregates) {
      this.fine = fine;
      this.field = field;
      this.aggregates = aggregates;
      width = fine.vectors.size();
      dependent = Math.max(DEPENDENT, Math.min(0.1, 1e3 * field.unitRoundoff().toDouble()));
      int rows = fine.nodeOf.length;
      first = new int[aggregates.count() + 1];
      int[] grouped = IntStream.range(0, rows).filter(i -> aggregateOf(i) >= 0).toArray();
      Arrays.stream(grouped).forEach(i -> first[aggregateOf(i) + 1]++);
      Arrays.parallelPrefix(first, Integer::sum);
      member = new int[grouped.length];
      int[] next = first.clone();
      Arrays.stream(grouped).forEach(i -> member[next[aggregateOf(i)]++] = i);
      q = field.space(Math.multiplyExact(rows, width)).zeros();
      r = field.space((int) Math.min(rows, (long) aggregates.count() * width) * width).zeros();
      coarseStart = new int[first.length];
    }

    Tentative<T> tentative() {
      int[] coarseNode = new int[r.size() / width];
      for (int a = 0, node = 0; a < aggregates.count(); a++) {
        coarseStart[a + 1] = coarseStart[a] + orthogonalise(a);
        Arrays.fill(coarseNode, coarseStart[a], coarseStart[a + 1], node);
        node += coarseStart[a + 1] > coarseStart[a] ? 1 : 0;
      }
      int rows = fine.nodeOf.length;
      int[] start = new int[rows + 1];
      int[] column = new int[q.size()];
      int[] source = new int[q.size()];
      int count = 0;
      for (int i = 0; i < rows; i++) {
        int a = aggregateOf(i);
        for (int k = 0; a >= 0 && k < coarseStart[a + 1] - coarseStart[a]; k++) {
          if (!field.isZero(q.get(i * width + k))) {
            column[count] = coarseStart[a] + k;
            source[count++] = i * width + k;
          }
        }
        start[i + 1] = count;
      }
      Vector<T> values = field.space(count).zeros();
      values.gather(q, source);
      int size = coarseStart[aggregates.count()];
      List<Vector<T>> vectors =
          IntStream.range(0, width)
              .mapToObj(k -> field.space(size).vector(i -> r.get(i * width + k)))
              .toList();
      return new Tentative<>(
          new CsrMatrix<>(new Csr(rows, size, start, column), values),
          new NearNullSpace<>(vectors, Arrays.copyOf(coarseNode, size)));
    }

    /** Fills an aggregate's part of Q and R, and returns its rank. */
    private int orthogonalise(int a) {
      int[] rows = Arrays.copyOfRange(member, first[a], first[a + 1]);
      List<Vector<T>> basis = new ArrayList<>();
      List<T> squares = new ArrayList<>();
      for (int k = 0; k < width; k++) {
        Vector<T> v = field.space(rows.length).zeros();
        v.gather(fine.vectors.get(k), rows);
        Magnitude before = v.norm();
        for (int b = 0; b < basis.size(); b++) {
          T share = field.divide(basis.get(b).dot(v), squares.get(b));
          v.subtractScaled(share, basis.get(b));
          r.set((coarseStart[a] + b) * width + k, share);
        }
        Magnitude left = v.norm();
        if (basis.size() < rows.length && before.times(dependent).isBelow(left)) {
          int power = Scaling.power(field, left);
          Scaling.scale(v, -power);
          r.set((coarseStart[a] + basis.size()) * width + k, field.scale(field.one(), power));
          for (int m = 0; m < rows.length; m++) {
            q.set(rows[m] * width + basis.size(), v.get(m));
          }
          basis.add(v);
          squares.add(v.dot(v));
        }
      }
      return basis.size();
    }

    private int aggregateOf(int row) {
      return aggregates.of(fine.nodeOf[row]);
    }
  }
}
