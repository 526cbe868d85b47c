package org.mlstab.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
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
}
