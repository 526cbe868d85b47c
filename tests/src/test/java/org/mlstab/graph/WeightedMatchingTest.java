package org.mlstab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

class WeightedMatchingTest {
  private static final int ZERO = Integer.MIN_VALUE;

  /** Returns the sizes that a function of row and column gives in 1024ths. */
  private static double[] sizes(Csr pattern, IntBinaryOperator size) {
    double[] sizes = new double[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int value = size.applyAsInt(i, pattern.column[p]);
        sizes[p] = value == ZERO ? Double.NEGATIVE_INFINITY : value / 1024.0;
      }
    }
    return sizes;
  }

  /** Matches, and checks that the scales prove the matching as good as it claims. */
  private static WeightedMatching proven(Csr pattern, double[] sizes, int unmatched) {
    WeightedMatching matching = WeightedMatching.of(pattern, sizes, Checkpoint.NEVER);
    assertThat(matching.unmatchedRows()).hasSize(unmatched);
    int[] rows = matching.rowOrder();
    assertThat(IntStream.of(rows).distinct().count()).isEqualTo(pattern.rows);
    double largest = Double.NEGATIVE_INFINITY;
    double leastMatched = 0;
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        double scaled = sizes[p] + matching.rowScales()[i] + matching.columnScales()[j];
        largest = Math.max(largest, scaled);
        leastMatched = Math.min(leastMatched, matching.rowOf[j] == i ? scaled : 0);
      }
    }
    assertThat(unmatched > 0 || largest <= 0).isTrue();
    assertThat(leastMatched).isGreaterThanOrEqualTo(-matching.slack());
    return matching;
  }

  @Test
  void theWorkPerEntryStaysBoundedOnIndefiniteGrids() {
    Random random = new Random(1);
    for (int m : new int[] {100, 200}) {
      Csr grid = Patterns.grid(2, m, 1);
      IntBinaryOperator nearTies = (i, j) -> i == j ? ZERO : random.nextInt(4) + j / m / 4;
      IntBinaryOperator disorder = (i, j) -> i == j ? 500 - random.nextInt(3000) : 0;
      IntBinaryOperator drift = (i, j) -> i == j ? -2000 : Integer.signum(j - i) * 300;
      for (IntBinaryOperator size : new IntBinaryOperator[] {nearTies, disorder, drift}) {
        WeightedMatching matching = proven(grid, sizes(grid, size), 0);
        assertThat(matching.work()).isLessThan(100L * grid.entries());
      }
    }
  }

  @Test
  void roundedSizesStillGiveTheStructuralRank() {
    // An odd grid has one point more of one colour, and no diagonal to make up for it.
    Csr grid = Patterns.grid(2, 151, 1);
    Random random = new Random(2);
    IntBinaryOperator size = (i, j) -> i == j ? ZERO : random.nextInt(99) + (j > i ? 200 : 0);
    assertThat(proven(grid, sizes(grid, size), 1).slack()).isPositive();
  }

  @Test
  void aCheckpointEndsIt() {
    Csr grid = Patterns.grid(2, 100, 1);
    Checkpoint halfway =
        (phase, done) -> {
          if (done > 0.5) {
            throw new CancellationException(phase);
          }
        };
    Random random = new Random(3);
    double[] sizes = sizes(grid, (i, j) -> random.nextInt(1000));
    assertThatThrownBy(() -> WeightedMatching.of(grid, sizes, halfway)).hasMessage("matching");
  }

  @Test
  void strongComponentsAreTheSetsThatReachEachOther() {
    Random random = new Random(4);
    for (int trial = 0; trial < 200; trial++) {
      int n = 1 + random.nextInt(25);
      Csr pattern = Patterns.random(n, 3, random);
      int[] rows = Graph.sortedBy(random.ints(n, 0, 99).toArray());
      boolean[][] reaches = new boolean[n][n];
      for (int k = 0; k < n * n; k++) {
        reaches[k / n][k % n] = k / n == k % n || pattern.find(rows[k / n], k % n) >= 0;
      }
      for (int k = 0; k < n * n * n; k++) {
        int via = k / n / n;
        reaches[k / n % n][k % n] |= reaches[k / n % n][via] && reaches[via][k % n];
      }
      StrongComponents components = StrongComponents.of(pattern, rows, Checkpoint.NEVER);
      int[] block = components.blockOf();
      assertThat(IntStream.of(block).distinct().count()).isEqualTo(components.count());
      assertThat(IntStream.range(0, n * n))
          .allMatch(k -> !reaches[k / n][k % n] || block[k / n] <= block[k % n])
          .allMatch(
              k ->
                  (reaches[k / n][k % n] && reaches[k % n][k / n])
                      == (block[k / n] == block[k % n]));
    }
  }
}
