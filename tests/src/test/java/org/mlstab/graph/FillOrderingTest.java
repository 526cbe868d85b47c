package org.mlstab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

class FillOrderingTest {
  private static void assertDescribesItsFactor(Csr pattern, FillOrdering ordering) {
    assertThat(IntStream.of(ordering.order()).sorted().toArray())
        .isEqualTo(IntStream.range(0, pattern.rows).toArray());
    BitSet[] below = Patterns.factor(pattern, ordering.order());
    int[] parents = ordering.parents();
    assertThat(parents).isEqualTo(Stream.of(below).mapToInt(c -> c.nextSetBit(0)).toArray());
    assertThat(ordering.columnCounts())
        .isEqualTo(Stream.of(below).mapToInt(c -> c.cardinality() + 1).toArray());
    assertThat(ordering.entries())
        .isEqualTo(Stream.of(below).mapToLong(c -> 2L * c.cardinality() + 1).sum());
    // In a postorder, no step between a node and its parent has a parent beyond them.
    assertThat(IntStream.range(0, parents.length))
        .allMatch(
            k ->
                IntStream.range(k, parents[k])
                    .allMatch(j -> parents[j] >= 0 && parents[j] <= parents[k]));
  }

  @Test
  void theTreeAndCountsAreThoseOfTheFactor() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Csr pattern = Patterns.random(1 + random.nextInt(80), 1 + trial % 6, random);
      assertDescribesItsFactor(pattern, FillOrdering.of(pattern, Checkpoint.NEVER));
    }
    Csr twins = Patterns.grid(2, 9, 3);
    assertDescribesItsFactor(twins, FillOrdering.of(twins, Checkpoint.NEVER));
  }

  private static EliminationTree dissected(Csr pattern, int threads) {
    Graph graph = Graph.of(pattern, Checkpoint.NEVER);
    int[] order = NestedDissection.order(graph, threads, Checkpoint.NEVER);
    assertThat(IntStream.of(order).distinct().count()).isEqualTo(pattern.rows);
    return EliminationTree.of(graph, order, Checkpoint.NEVER);
  }

  /** The nearest neighbours of jittered points in a cube: a mesh with no planes to follow. */
  private static Csr irregularMesh(int m) {
    int n = m * m * m;
    double[] jitter = new Random(5).doubles(3L * n, 0, 1.5).toArray();
    return Patterns.of(
        n,
        i ->
            IntStream.range(0, 125)
                .map(k -> i + (k % 5 - 2) + m * (k / 5 % 5 - 2) + m * m * (k / 25 - 2))
                .filter(j -> j >= 0 && j < n && squaredDistance(i, j, m, jitter) < 2.2));
  }

  private static double squaredDistance(int i, int j, int m, double[] jitter) {
    double sum = 0;
    for (int axis = 0, stride = 1; axis < 3; axis++, stride *= m) {
      double gap = i / stride % m + jitter[3 * i + axis] - j / stride % m - jitter[3 * j + axis];
      sum += gap * gap;
    }
    return sum;
  }

  @Test
  void aLargeCubeIsDissectedAndASquareIsNotWorthIt() {
    FillOrdering cube = FillOrdering.of(Patterns.grid(3, 36, 1), Checkpoint.NEVER);
    assertThat(cube.name()).isEqualTo("nested dissection");
    assertThat(cube.operations()).as("METIS 5.1 needs 1.7e10").isLessThan(1.1e10);
    FillOrdering square = FillOrdering.of(Patterns.grid(2, 300, 1), Checkpoint.NEVER);
    assertThat(square.name()).isEqualTo("minimum degree");
    assertThat(square.operations()).as("AMD 2.4 needs 9.2e8").isLessThan(6e8);
  }

  @Test
  void dissectionBeatsMinimumDegreeOnAnIrregularMeshWithAnyThreads() {
    Csr mesh = irregularMesh(22);
    EliminationTree tree = dissected(mesh, 1);
    int[] greedy = FillOrdering.minimumDegree(mesh, Checkpoint.NEVER);
    Graph graph = Graph.of(mesh, Checkpoint.NEVER);
    assertThat(tree.operations())
        .isLessThan(0.8 * EliminationTree.of(graph, greedy, Checkpoint.NEVER).operations());
    assertThat(dissected(mesh, 3).order()).isEqualTo(tree.order());
  }

  @Test
  void dissectionCopesWithPiecesHubsAndCliques() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      dissected(Patterns.random(100 + random.nextInt(900), 1 + trial % 5, random), 1);
    }
    Csr arrow = Patterns.of(900, i -> IntStream.of(i, 17));
    assertThat(dissected(arrow, 1).entries()).isEqualTo(3 * 900 - 2);
    Csr cliques = Patterns.of(1000, i -> IntStream.range(i / 200 * 200, i));
    assertThat(dissected(cliques, 1).entries()).isEqualTo(5 * 200 * 200);
    assertThat(FillOrdering.of(Patterns.of(0, IntStream::of), Checkpoint.NEVER).order()).isEmpty();
  }

  @Test
  void aStoppedOrderingIsNotKeptAndAFinishedOneIs() {
    Csr cube = Patterns.grid(3, 30, 1);
    Checkpoint halfway =
        (phase, done) -> {
          if (done > 0.5) {
            throw new CancellationException(phase);
          }
        };
    assertThatThrownBy(() -> FillOrdering.of(cube, 2, halfway)).hasMessage("ordering");
    assertThatThrownBy(() -> FillOrdering.minimumDegree(cube, halfway)).hasMessage("ordering");
    FillOrdering ordering = FillOrdering.of(cube, Checkpoint.NEVER);
    assertThat(FillOrdering.of(cube, halfway)).isSameAs(ordering);
  }

  @Test
  void theEstimateIsNearTheTruthOnGridsAndDoubtsANetwork() {
    for (Csr grid :
        List.of(Patterns.grid(2, 120, 1), Patterns.grid(2, 50, 3), Patterns.grid(3, 25, 1))) {
      FillEstimate estimate = FillEstimate.of(grid, Checkpoint.NEVER);
      FillOrdering truth = FillOrdering.of(grid, Checkpoint.NEVER);
      assertThat(estimate.isMeshLike()).isTrue();
      assertThat(estimate.operations() / truth.operations()).isBetween(0.4, 2.0);
      assertThat(estimate.entries() / truth.entries()).isBetween(0.5, 1.5);
    }
    Csr hubs = Patterns.of(5000, i -> IntStream.of(i / 50));
    assertThat(FillEstimate.of(hubs, Checkpoint.NEVER).isMeshLike()).isFalse();
  }

  @Test
  void aNarrowBandKeepsItsOrder() {
    Csr band = Patterns.grid(1, 100, 2);
    FillOrdering ordering = FillOrdering.of(band, Checkpoint.NEVER);
    assertThat(ordering.name()).isEqualTo("natural order");
    assertThat(ordering.entries()).isEqualTo(band.entries());
    assertDescribesItsFactor(band, ordering);
  }
}
