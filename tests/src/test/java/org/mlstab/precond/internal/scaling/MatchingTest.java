package org.mlstab.precond.internal.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.parse;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.graph.MinHeap;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.precond.BuildContext;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;

class MatchingTest {
  /** Returns powers of two, so that products can be compared exactly. */
  private static CsrMatrix<Double> random(Random random, int order, double density) {
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, order, order);
    for (int k = 0; k < order * order; k++) {
      if (random.nextDouble() < density) {
        double value = random.nextInt(12) == 0 ? 0 : Math.scalb(-1.0, random.nextInt(21) - 10);
        builder.add(k / order, k % order, value);
      }
    }
    return CsrMatrix.of(builder.build());
  }

  /** Returns the best sum over all permutations, where a nonzero scores 1000 plus its exponent. */
  private static int bestScore(SparseMatrix<Double> a, int row, int usedColumns) {
    int best = 0;
    for (int j = 0; row < a.rows() && j < a.rows(); j++) {
      if ((usedColumns & 1 << j) == 0) {
        best = Math.max(best, score(a.get(row, j)) + bestScore(a, row + 1, usedColumns | 1 << j));
      }
    }
    return best;
  }

  private static int score(double entry) {
    return entry == 0 ? 0 : 1000 + Math.getExponent(entry);
  }

  @Test
  void findsTheStructuralRankAndTheLargestProduct() {
    Random random = new Random(1);
    int singular = 0;
    for (int trial = 0; trial < 400; trial++) {
      CsrMatrix<Double> a = random(random, 1 + trial % 7, 0.5);
      Matching matching = new Matching(new LogScales(a).balance());
      int[] rows = matching.rowOrder();
      assertThat(IntStream.of(rows).sorted().toArray()).isEqualTo(Permutation.identity(a.rows()));
      int best = bestScore(a, 0, 0);
      assertThat(a.rows() - matching.unmatchedRows().length).isEqualTo(Math.round(best / 1000f));
      if (matching.unmatchedRows().length == 0) {
        assertThat(IntStream.range(0, a.rows()).map(j -> score(a.get(rows[j], j))).sum())
            .isEqualTo(best);
      } else {
        singular++;
      }
    }
    assertThat(singular).isBetween(50, 300);
  }

  /** Such scales prove that no other permutation has a larger product. */
  @Test
  void scalesMakeMatchedEntriesOneAndNoOtherLarger() {
    Random random = new Random(2);
    for (int trial = 0; trial < 30; trial++) {
      CsrMatrix<Double> a = random(random, 40, 0.4);
      LogScales scales = new LogScales(a).balance();
      int[] rows = new Matching(scales).rowOrder();
      for (int j = 0; j < rows.length; j++) {
        int i = rows[j];
        assertThat(scales.scaled(i, a.pattern().find(i, j))).isZero();
        assertThat(IntStream.range(a.rowStart(i), a.rowStart(i + 1)))
            .allMatch(p -> scales.scaled(i, p) <= 0);
      }
    }
  }

  @Test
  void aTieLeavesTheDiagonalAlone() {
    CsrMatrix<Double> a = CsrMatrix.of(parse(DOUBLE, ". 1 1 .; 1 1 . .; 1 . . 1; . . 1 1"));
    assertThat(new Matching(new LogScales(a).balance()).rowOrder()).containsExactly(2, 1, 0, 3);
  }

  @Test
  void balancingFindsTheSameMatrixWhateverTheUnits() {
    CsrMatrix<Double> a =
        CsrMatrix.of(parse(DOUBLE, "3e-40 1e10 1e-20; 1 3e50 1e20; 1e-70 1e-20 3e-50"));
    LogScales scales = new LogScales(a).balance();
    for (int p = 0; p < 9; p++) {
      double expected = p % 4 == 0 ? 1 : 1 / 3.0;
      assertThat(Math.pow(2, scales.scaled(p / 3, p))).isCloseTo(expected, within(0.07));
    }
  }

  @Test
  void emptyRowsAndColumnsKeepTheirScale() {
    LogScales scales = new LogScales(CsrMatrix.of(parse(DOUBLE, "8 0 .; 1 . .; 0 . ."))).balance();
    assertThat(new double[] {scales.row[2], scales.column[1], scales.column[2]}).containsOnly(0);
    assertThat(scales.scaled(0, 0)).isZero();
    assertThat(scales.scaled(1, 2)).isZero();
  }

  @Test
  void theHeapSorts() {
    MinHeap heap = new MinHeap();
    for (int size = 1; size < 40; size++) {
      int[] items = new Random(size).ints(size, 0, 30).toArray();
      IntStream.of(items).forEach(item -> heap.push(item, item / 2.0));
      for (int item : IntStream.of(items).sorted().toArray()) {
        assertThat(heap.smallestKey()).isEqualTo(item / 2.0);
        assertThat(heap.pop()).isEqualTo(item);
      }
      assertThat(heap.isEmpty()).isTrue();
    }
  }

  @Test
  void balancingGoesOnUntilTheSumsAgree() {
    CsrMatrix<Double> a = CsrMatrix.of(parse(DOUBLE, "1 1 1; 1 1e-3 1e-3; 1 1e-3 2e-3"));
    LogScales scales = new LogScales(a).balance();
    // The first row and column can only sum like the others if their shared entry shrinks.
    assertThat(scales.scaled(0, 0)).isLessThan(-2.5);
  }

  @Test
  void favouringTheDiagonalKeepsEveryEntryAtMostOne() {
    LogScales scales =
        new LogScales(CsrMatrix.of(parse(DOUBLE, "1 1; 1 1"))).balance().favourDiagonal(4);
    assertThat(new double[] {scales.scaled(0, 0), scales.scaled(0, 1)}).containsExactly(0, -2);
  }

  @Test
  void aTieTakesTheFirstFreeColumn() {
    CsrMatrix<Double> a = CsrMatrix.of(parse(DOUBLE, ". . 1 1; . . 1 1; 1 1 . .; 1 1 . ."));
    assertThat(new Matching(new LogScales(a).balance()).rowOrder()).containsExactly(2, 3, 0, 1);
  }

  @Test
  void aMatrixIsMatchedOnceForEachWeightOfItsDiagonal() {
    CsrMatrix<Double> a = CsrMatrix.of(parse(DOUBLE, "1 3; 3 1"));
    Matching plain = Matching.of(a, 1, Checkpoint.NEVER);
    assertThat(plain.rowOrder()).containsExactly(1, 0);
    assertThat(Matching.of(a, 4, Checkpoint.NEVER).rowOrder()).containsExactly(0, 1);
    assertThat(Matching.of(a, 1, Checkpoint.NEVER)).isSameAs(plain);
  }

  @Test
  void aBuildContextHandsOutCopiesOfTheMatchingAndTheOrdering() {
    BuildContext context = BuildContext.unlimited();
    SparseMatrix<Double> arrow = parse(DOUBLE, "1 9 1 1; 9 1 . .; 1 . 9 .; 1 . . 9");
    Arrays.fill(context.matching(arrow), 0);
    Arrays.fill(context.ordering(arrow), 0);
    assertThat(context.matching(arrow)).containsExactly(1, 0, 2, 3);
    assertThat(context.ordering(arrow)).containsExactlyInAnyOrder(0, 1, 2, 3).startsWith(1, 2);
    SparseMatrix<Double> wide = parse(DOUBLE, "1 2");
    assertThatIllegalArgumentException().isThrownBy(() -> context.matching(wide));
    assertThatIllegalArgumentException().isThrownBy(() -> context.ordering(wide));
  }
}
