package org.mlstab.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.decimal.RationalField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;

class SparseMatrixTest {
  private static final DoubleField REAL = DoubleField.get();

  /** [4 0 1; 0 0 0; 2 3 0], whose middle row holds an explicit zero. */
  private final SparseMatrix<Double> a =
      SparseMatrix.fromCsr(
          3, 3, new int[] {0, 2, 3, 5}, new int[] {0, 2, 1, 0, 1}, REAL.vector(4, 1, 0, 2, 3));

  @Test
  void valuesMayComeInAnyStorage() {
    Vector<Double> values = VectorSpace.reference(DoubleField.get(), 2).vector(List.of(2.0, 4.0));
    SparseMatrix<Double> a =
        SparseMatrix.fromCsr(2, 2, new int[] {0, 1, 2}, new int[] {0, 1}, values);
    for (SparseMatrix<Double> matrix : List.of(a, a.withValues(values))) {
      Vector<Double> x = a.space().zeros();
      Preconditioner.ilu0().build(matrix).apply(a.space().ones(), x);
      assertThat(x.toList()).containsExactly(0.5, 0.25);
    }
  }

  @Test
  void entriesAreReadByPlaceAndByPosition() {
    assertThat(describe(a)).isEqualTo("0:0=4.0 0:2=1.0 1:1=0.0 2:0=2.0 2:1=3.0");
    assertThat(List.of(a.get(0, 2), a.get(0, 1))).containsExactly(1.0, 0.0);
    assertThat(a).hasToString("3×3 matrix with 5 entries");
  }

  @Test
  void everyFactorySortsAndSumsRepeats() {
    Vector<Double> values = REAL.vector(1, 1, 3, 0, 3, 2);
    int[] rows = {0, 0, 0, 1, 2, 2};
    int[] columns = {0, 2, 0, 1, 1, 0};
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(REAL, 3, 3);
    IntStream.of(5, 0, 3, 1, 4, 2).forEach(p -> builder.add(rows[p], columns[p], values.get(p)));
    assertThat(
            List.of(
                builder.build(),
                SparseMatrix.fromTriplets(3, 3, rows, columns, values),
                SparseMatrix.fromCsr(3, 3, new int[] {0, 3, 4, 6}, columns, values)))
        .map(SparseMatrixTest::describe)
        .containsOnly(describe(a));
    assertThat(columns).containsExactly(0, 2, 0, 1, 1, 0);
    assertThat(values.toList()).containsExactly(1.0, 1.0, 3.0, 0.0, 3.0, 2.0);
  }

  @Test
  void matrixIsIndependentOfWhatItWasMadeFrom() {
    int[] columns = {0};
    Vector<Double> values = REAL.vector(5);
    SparseMatrix<Double> made = SparseMatrix.fromCsr(1, 2, new int[] {0, 1}, columns, values);
    SparseMatrix<Double> revalued = made.withValues(values);
    columns[0] = 1;
    values.fill(7.0);
    assertThat(List.of(describe(made), describe(revalued))).containsOnly("0:0=5.0");
  }

  @Test
  void builderGrowsAndMayBeUsedAgain() {
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(REAL, 1, 1);
    IntStream.rangeClosed(1, 100).forEach(k -> builder.add(0, 0, (double) k));
    SparseMatrix<Double> first = builder.build();
    assertThat(builder.add(0, 0, 1.0).build().get(0, 0)).isEqualTo(5051);
    assertThat(first.get(0, 0)).isEqualTo(5050);
  }

  @Test
  void productsAndResidual() {
    Vector<Double> x = REAL.vector(1, 2, 3);
    Vector<Double> y = a.times(x);
    assertThat(y.toList()).containsExactly(7.0, 0.0, 8.0);
    a.applyAdjoint(x, y);
    assertThat(y.toList()).containsExactly(10.0, 9.0, 1.0);
    a.residual(REAL.vector(10, 10, 10), x, y);
    assertThat(y.toList()).containsExactly(3.0, 10.0, 2.0);
  }

  @ParameterizedTest
  @EnumSource(Kernels.class)
  void residualSurvivesCancellation(Kernels kernels) {
    DoubleField field = REAL.withKernels(kernels);
    SparseMatrix<Double> ones =
        SparseMatrix.fromCsr(1, 3, new int[] {0, 3}, new int[] {0, 1, 2}, field.vector(1, 1, 1));
    Vector<Double> r = field.vector(0);
    ones.residual(field.vector(3), field.vector(1e17, 1, -1e17), r);
    assertThat(r.get(0)).isEqualTo(2);
  }

  @Test
  void conversionAndCopyKeepThePattern() {
    assertThat(describe(a.convertTo(RationalField.get())))
        .isEqualTo("0:0=4 0:2=1 1:1=0 2:0=2 2:1=3");
    assertThat(describe(a.copy())).isEqualTo(describe(a));
  }

  @Test
  void badArraysAreRefusedByName() {
    Vector<Double> two = REAL.vector(1, 2);
    int[] columns = {0, 1};
    refuses(() -> SparseMatrix.builder(REAL, -1, 2), "-1×2");
    refuses(() -> SparseMatrix.builder(REAL, 2, 2).add(2, 0, 1.0), "(2, 0)", "2×2");
    refuses(() -> a.get(0, -1), "(0, -1)");
    refuses(() -> SparseMatrix.fromCsr(2, 2, new int[] {0, 2}, columns, two), "needs 3 entries");
    refuses(() -> SparseMatrix.fromCsr(1, 2, new int[] {1, 2}, columns, two), "rowStart[0]");
    refuses(() -> SparseMatrix.fromCsr(1, 2, new int[] {0, 1}, columns, two), "ends at 1");
    refuses(() -> SparseMatrix.fromCsr(2, 2, new int[] {0, 3, 2}, columns, two), "decreases");
    refuses(() -> SparseMatrix.fromCsr(1, 1, new int[] {0, 2}, columns, two), "(0, 1)");
    refuses(() -> SparseMatrix.fromTriplets(2, 2, new int[] {0}, columns, two), "1 row indices");
    refuses(() -> a.withValues(two), "expected 5 values");
    refuses(() -> a.withValues(REAL.vector(1, 1, 1, Double.NaN, 1)), "row 3, column 1");
    Vector<Double> huge = REAL.vector(1e308, 1e308);
    refuses(() -> SparseMatrix.fromTriplets(1, 1, new int[2], new int[2], huge), "infinity");
  }

  @Test
  void badOperandsAreRefused() {
    Vector<Double> x = a.space().ones();
    refuses(() -> a.apply(x, x), "different vectors");
    refuses(() -> a.apply(REAL.vector(1), x), "sizes 1 and 3");
    refuses(() -> a.applyAdjoint(x, REAL.vector(1)), "sizes 3 and 1");
    refuses(() -> a.residual(x, x.copy(), x), "different vectors");
  }

  private static String describe(SparseMatrix<?> matrix) {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int p = matrix.rowStart(i); p < matrix.rowStart(i + 1); p++) {
        entries.add(i + ":" + matrix.columnAt(p) + "=" + matrix.valueAt(p));
      }
    }
    return String.join(" ", entries);
  }

  static void refuses(Runnable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContainingAll(words);
  }
}
