package org.mlstab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.grid;
import static org.mlstab.precond.Matrices.scrambled;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.precond.internal.scaling.Permutation;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;

class MinimumDegreeTest {
  private static BitSet[] graph(SparseMatrix<?> a) {
    BitSet[] graph = Stream.generate(BitSet::new).limit(a.rows()).toArray(BitSet[]::new);
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        graph[i].set(a.columnAt(p));
        graph[a.columnAt(p)].set(i);
      }
      graph[i].clear(i);
    }
    return graph;
  }

  /** Joins a node's neighbours, and returns their number: the entries of its column of L. */
  private static int eliminate(BitSet[] graph, int node) {
    for (int i : graph[node].stream().toArray()) {
      graph[i].or(graph[node]);
      graph[i].clear(i);
      graph[i].clear(node);
    }
    return graph[node].cardinality();
  }

  private static int[] order(SparseMatrix<?> a) {
    int[] order = FillOrdering.minimumDegree(CsrMatrix.of(a).pattern(), Checkpoint.NEVER);
    assertThat(IntStream.of(order).sorted().toArray()).isEqualTo(Permutation.identity(a.rows()));
    return order;
  }

  private static int entriesOfL(SparseMatrix<?> a) {
    BitSet[] graph = graph(a);
    return IntStream.of(order(a)).map(node -> eliminate(graph, node)).sum();
  }

  private static int entriesByExactDegrees(SparseMatrix<?> a) {
    BitSet[] graph = graph(a);
    List<Integer> left = new ArrayList<>(IntStream.range(0, a.rows()).boxed().toList());
    int entries = 0;
    while (!left.isEmpty()) {
      Integer node = Collections.min(left, Comparator.comparingInt(i -> graph[i].cardinality()));
      left.remove(node);
      entries += eliminate(graph, node);
    }
    return entries;
  }

  @Test
  void aTreeFillsNothingWhicheverTriangleHoldsItsEdges() {
    Random random = new Random(1);
    for (int order = 1; order < 60; order++) {
      SparseMatrixBuilder<Double> tree = SparseMatrix.builder(DOUBLE, order, order);
      for (int i = 1; i < order; i++) {
        int parent = random.nextInt(i);
        boolean lower = random.nextBoolean();
        tree.add(lower ? i : parent, lower ? parent : i, 1.0);
      }
      assertThat(entriesOfL(tree.build())).isEqualTo(order - 1);
    }
  }

  @Test
  void fillsAboutAsLittleAsExactDegreesDo() {
    for (SparseMatrix<Double> a :
        List.of(grid(12, 4), grid(25, 4), scrambled(DOUBLE, 60, 1), scrambled(DOUBLE, 300, 2))) {
      assertThat((double) entriesOfL(a)).isLessThan(1.04 * entriesByExactDegrees(a));
    }
  }

  /** A slip in a degree bound or a merge still gives an order, so only the figures show it. */
  @Test
  void fillsWhatItDidWhenItWasComparedWithExactDegrees() {
    assertThat(Stream.of(grid(25, 4), scrambled(DOUBLE, 300, 2)).map(MinimumDegreeTest::entriesOfL))
        .containsExactly(5933, 12673);
  }

  @Test
  void denseRowsAndColumnsComeLast() {
    int order = 400;
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, order, order);
    for (int i = 0; i < order; i++) {
      builder.add(i, i, 1.0);
      builder.add(7, i, 1.0);
      builder.add(i, 3, 1.0);
    }
    SparseMatrix<Double> a = builder.build();
    assertThat(order(a)).endsWith(3, 7);
    assertThat(entriesOfL(a)).isEqualTo(2 * order - 3);
  }

  @Test
  void theUnknownsOfOneNodeStayTogether() {
    SparseMatrix<Double> nodes = grid(9, 4);
    SparseMatrixBuilder<Double> blocks = SparseMatrix.builder(DOUBLE, 162, 162);
    for (int i = 0; i < 81; i++) {
      for (int p = nodes.rowStart(i); p < nodes.rowStart(i + 1); p++) {
        for (int k = 0; k < 4; k++) {
          blocks.add(i + 81 * (k / 2), nodes.columnAt(p) + 81 * (k % 2), 1.0);
        }
      }
    }
    int[] order = order(blocks.build());
    long together = IntStream.range(1, 162).filter(k -> order[k] % 81 == order[k - 1] % 81).count();
    assertThat(together).isGreaterThan(65);
  }

  @Test
  void theOrderDependsOnlyOnTheSymmetricPatternOffTheDiagonal() {
    SparseMatrix<Double> full = grid(9, 4);
    SparseMatrixBuilder<Double> upper = SparseMatrix.builder(DOUBLE, 81, 81);
    for (int i = 0; i < 81; i++) {
      for (int p = full.rowStart(i); p < full.rowStart(i + 1); p++) {
        if (full.columnAt(p) > i) {
          upper.add(i, full.columnAt(p), 1.0);
        }
      }
    }
    assertThat(order(upper.build())).isEqualTo(order(full));
  }

  @Test
  void aRowIsDenseBeyondTenTimesTheRootOfTheOrder() {
    for (int neighbours : new int[] {110, 111}) {
      SparseMatrixBuilder<Double> star = SparseMatrix.builder(DOUBLE, 121, 121);
      IntStream.rangeClosed(1, neighbours).forEach(j -> star.add(0, j, 1.0));
      // A ring of greater degree than the hub ends up with.
      IntStream.range(0, 5).forEach(k -> star.add(115 + k, 115 + (k + 1) % 5, 1.0));
      assertThat(order(star.build())[120] == 0).isEqualTo(neighbours > 110);
    }
  }
}
