package org.mlstab.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.support.SharedData;

class ModelProblemsTest {
  private static final DoubleField REAL = DoubleField.get();
  private static final ComplexField COMPLEX = ComplexField.get();

  @Test
  void convdiffCouplesEachPointToItsSixNeighbours() {
    for (int m = 1; m <= 4; m++) {
      SparseMatrix<Double> a = ModelProblems.convdiff(m, "0.25").matrix(REAL);
      assertThat(a.rows()).isEqualTo(m * m * m);
      assertThat(a.entries()).isEqualTo(7 * m * m * m - 6 * m * m);
      for (int i = 0; i < a.rows(); i++) {
        for (int j = 0; j < a.rows(); j++) {
          int steps = stepsBetween(i, j, m);
          double neighbour = j < i ? -1.25 : -0.75;
          assertThat(a.get(i, j)).isEqualTo(steps == 0 ? 6 : steps == 1 ? neighbour : 0);
        }
      }
    }
  }

  @Test
  void helmholtzIsDampedOnItsDiagonal() {
    SparseMatrix<Complex> a = ModelProblems.helmholtz(4, "0.5", "0.125").matrix(COMPLEX);
    assertThat(a.entries()).isEqualTo(5 * 16 - 4 * 4);
    for (int i = 0; i < 16; i++) {
      for (int j = 0; j < 16; j++) {
        Complex expected =
            i == j
                ? Complex.ofCartesian(3.75, 0.03125)
                : Complex.ofCartesian(stepsBetween(i, j, 4) == 1 ? -1 : 0, 0);
        assertThat(a.get(i, j).subtract(expected).abs()).isZero();
      }
    }
  }

  @Test
  void decimalParametersKeepEveryDigit() {
    Field<BigDecimal> field = BigDecimalField.of(50);
    assertThat(ModelProblems.convdiff(2, "0.3").matrix(field).get(1, 0))
        .isEqualByComparingTo("-1.3");
    assertThat(ModelProblems.helmholtz(2, "0.3", "0.0").matrix(field).get(0, 0))
        .isEqualByComparingTo("3.91");
  }

  @Test
  void floquetMatchesItsFile() throws IOException {
    SparseMatrix<Complex> expected =
        MatrixFiles.read(SharedData.path("matrices/floquet2534.mtx.gz"), COMPLEX);
    SparseMatrix<Complex> a = ModelProblems.floquet().matrix(COMPLEX);
    assertThat(Arrays.equals(rowStarts(a), rowStarts(expected))).isTrue();
    assertThat(IntStream.range(0, a.entries()).filter(p -> a.columnAt(p) != expected.columnAt(p)))
        .isEmpty();
    double worst =
        IntStream.range(0, a.entries())
            .mapToDouble(
                p -> a.valueAt(p).subtract(expected.valueAt(p)).abs() / expected.valueAt(p).abs())
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(1e-13);
  }

  @Test
  void aBlockOfRowsIsThatPartOfTheMatrix() {
    for (ModelProblem problem :
        List.of(ModelProblems.convdiff(3, "0.5"), ModelProblems.helmholtz(4, "1", "2"))) {
      SparseMatrix<Complex> whole = problem.matrix(COMPLEX);
      for (int from = 0; from <= problem.order(); from++) {
        for (int to = from; to <= problem.order(); to++) {
          assertBlock(problem, whole, from, to);
        }
      }
    }
    SparseMatrix<Complex> floquet = ModelProblems.floquet().matrix(COMPLEX);
    assertBlock(ModelProblems.floquet(), floquet, 179, 183);
    assertBlock(ModelProblems.floquet(), floquet, 2351, 2355);
  }

  @Test
  void theLargestGridGivesItsLastRowsButNotAllAtOnce() {
    ModelProblem problem = ModelProblems.convdiff(1290, "0.5");
    SparseMatrix<Double> last = problem.rows(REAL, problem.order() - 2, problem.order());
    assertThat(last.entries()).isEqualTo(5 + 4);
    assertThat(last.get(1, problem.order() - 1)).isEqualTo(6);
    assertRefused(() -> problem.matrix(REAL), "more than one process can index");
  }

  @Test
  void badParametersAreNamed() {
    assertRefused(() -> ModelProblems.convdiff(0, "0.5"), "m must be from 1 to 1290");
    assertRefused(() -> ModelProblems.helmholtz(46341, "1", "0"), "m must be from 1 to 46340");
    assertRefused(() -> ModelProblems.convdiff(2, "NaN"), "peclet must be a decimal");
    assertRefused(() -> ModelProblems.helmholtz(2, "1", "x1"), "damping must be a decimal");
    assertRefused(
        () -> ModelProblems.helmholtz(2, "1e200", "0").matrix(REAL), "too large for double");
    assertRefused(() -> ModelProblems.helmholtz(2, "1", "0.05").matrix(REAL), "is complex");
    assertRefused(() -> ModelProblems.floquet().matrix(REAL), "is complex");
    assertRefused(() -> ModelProblems.convdiff(2, "0").rows(REAL, 3, 9), "not within the 8 rows");
  }

  private static void assertRefused(Runnable action, String message) {
    assertThatThrownBy(action::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  private static void assertBlock(
      ModelProblem problem, SparseMatrix<Complex> whole, int from, int to) {
    SparseMatrix<Complex> block = problem.rows(COMPLEX, from, to);
    int offset = whole.rowStart(from);
    assertThat(block.columns()).isEqualTo(problem.order());
    assertThat(rowStarts(block))
        .isEqualTo(IntStream.rangeClosed(from, to).map(i -> whole.rowStart(i) - offset).toArray());
    assertThat(IntStream.range(0, block.entries()))
        .allMatch(
            p ->
                block.columnAt(p) == whole.columnAt(offset + p)
                    && block.valueAt(p).equals(whole.valueAt(offset + p)));
  }

  private static int[] rowStarts(SparseMatrix<?> a) {
    return IntStream.rangeClosed(0, a.rows()).map(a::rowStart).toArray();
  }

  private static int stepsBetween(int i, int j, int m) {
    return Math.abs(i % m - j % m)
        + Math.abs(i / m % m - j / m % m)
        + Math.abs(i / m / m - j / m / m);
  }
}
