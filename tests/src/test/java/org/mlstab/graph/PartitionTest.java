package org.mlstab.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

class PartitionTest {
  @Test
  void aShuffledGridIsCutNearlyAsWellAsIntoSquares() {
    int m = 60;
    Csr grid = Patterns.grid(2, m, 1);
    int[] order = Graph.sortedBy(new Random(1).ints(m * m, 0, 9999).toArray());
    int[] place = Graph.invert(order);
    Csr shuffled =
        Patterns.of(
            m * m,
            i ->
                IntStream.range(grid.rowStart[order[i]], grid.rowStart[order[i] + 1])
                    .map(p -> place[grid.column[p]]));
    int[] squares =
        IntStream.of(order).map(point -> point % m / 15 + 4 * (point / m / 15)).toArray();
    assertThat(Partition.cut(shuffled, squares)).isEqualTo(2 * 6 * m);
    assertThat(Partition.of(shuffled, 16, Checkpoint.NEVER).cut()).isLessThan(2 * 6 * m * 5 / 4);
  }

  @Test
  void partsAreBalancedWhateverTheGraph() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      int n = 1 + random.nextInt(trial % 2 == 0 ? 12 : 900);
      int parts = 1 + random.nextInt(9);
      Csr pattern = Patterns.random(n, trial % 5, random);
      Partition partition = Partition.of(pattern, parts, Checkpoint.NEVER);
      double mean = (double) n / parts;
      assertThat(IntStream.of(partition.sizes()).sum()).isEqualTo(n);
      assertThat(IntStream.of(partition.sizes()))
          .allMatch(size -> Math.abs(size - mean) <= 1 + 0.02 * mean && (size > 0 || n < parts));
      assertThat(IntStream.of(partition.order()).map(i -> partition.partOf()[i]).toArray())
          .isSorted();
    }
  }
}
