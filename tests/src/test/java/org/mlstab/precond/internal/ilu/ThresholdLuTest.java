package org.mlstab.precond.internal.ilu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.apply;
import static org.mlstab.precond.Matrices.error;
import static org.mlstab.precond.Matrices.grid;
import static org.mlstab.precond.Matrices.parse;
import static org.mlstab.precond.Matrices.ramp;
import static org.mlstab.precond.Matrices.scrambled;
import static org.mlstab.precond.Matrices.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

class ThresholdLuTest {
  private static ThresholdLu.Factors<Double> factor(
      SparseMatrix<Double> a, double drop, double fill) {
    return ThresholdLu.factor(CsrMatrix.of(a), drop, fill, () -> false);
  }

  @Test
  void theCapHoldsAndMoreFillGivesABetterInverse() {
    SparseMatrix<Double> a = grid(12, 4);
    Vector<Double> x = ramp(a.space());
    double last = 1;
    for (double fill : new double[] {1, 1.5, 2.5, 4}) {
      ThresholdLu.Factors<Double> factors = factor(a, 0, fill);
      assertThat((double) factors.entries())
          .isBetween(0.9 * fill * a.entries(), fill * a.entries());
      assertThat(factors.complete()).isFalse();
      double error = error(apply(factors.inverse(), a.times(x)), x);
      assertThat(error).isLessThan(last);
      last = error;
    }
    assertThat(factor(a, 0, 9).complete()).isTrue();
  }

  @Test
  void aCutRowRaisesTheToleranceForAWhile() {
    // Row 2 is cut at 1/4 of its largest entry, so row 3 drops below 0.025 and row 4 below 0.0225.
    String top = "4 . . 4 .; 1 4 . . .;";
    assertThat(
            factor(parse(DOUBLE, top + ". . 1 . 0.024; . . . 1 0.023; . . . . 1"), 0, 1).entries())
        .isEqualTo(8);
    assertThat(
            factor(parse(DOUBLE, top + ". . 1 . 0.026; . . . 1 0.023; . . . . 1"), 0, 1).entries())
        .isEqualTo(9);
    assertThat(
            factor(parse(DOUBLE, top + ". . 1 . 0.024; . . . 1 0.022; . . . . 1"), 0, 1).entries())
        .isEqualTo(7);
  }

  @Test
  void droppingZerosLeavesItComplete() {
    ThresholdLu.Factors<Double> factors = factor(parse(DOUBLE, "1 0; 0 1"), 0, 1);
    assertThat(factors.entries()).isEqualTo(2);
    assertThat(factors.complete()).isTrue();
    assertThat(factor(parse(DOUBLE, "1 0.01; 0 1"), 0.1, 1).complete()).isFalse();
  }

  @Test
  void aPivotIsNegligibleOnlyBesideItsOwnRow() {
    Vector<Double> b = vector(DOUBLE, "0 6e-30");
    assertThat(apply(factor(parse(DOUBLE, "1 .; 6e-30 6e-45"), 0, 1).inverse(), b).get(1))
        .isBetween(0.999e15, 1.001e15);
    assertThat(apply(factor(parse(DOUBLE, "1 .; 6e-30 6e-46"), 0, 1).inverse(), b).get(1))
        .isBetween(0.999, 1.001);
  }

  @Test
  void theRegularisedInverseGivesTheLeastSquaresAnswerOfLeastNorm() {
    Preconditioner lu = Preconditioner.ilut(0, 100).matched();
    LinearOperator<Double> inverse =
        new Tikhonov(lu).build(CsrMatrix.of(parse(DOUBLE, "1 1 .; 1024 1024 .; . . .")));
    assertThat(error(apply(inverse, vector(DOUBLE, "2 2048 5")), vector(DOUBLE, "1 1 0")))
        .isLessThan(1e-5);
    // The small singular value is 2^-33, which is δ, so half of that part is inverted.
    CsrMatrix<Double> a =
        CsrMatrix.of(
            parse(DOUBLE, "1 1; 1 1")
                .withValues(DOUBLE.space(4).vector(p -> p == 3 ? 1 + 0x1p-32 : 1)));
    assertThat(apply(new Tikhonov(lu).build(a), a.times(vector(DOUBLE, "1 -1"))).get(0))
        .isBetween(0.49, 0.51);
  }

  @Test
  void theRegularisedInverseOfASoundMatrixIsItsInverseWithItsAdjoint() {
    SparseMatrix<Complex> a = scrambled(ComplexField.get(), 9, 1);
    LinearOperator<Complex> inverse =
        new Tikhonov(Preconditioner.ilut(0, 100)).build(CsrMatrix.of(a));
    Vector<Complex> x = ramp(a.space());
    assertThat(error(apply(inverse, a.times(x)), x)).isLessThan(1e-12);
    assertThat(error(apply(inverse::applyAdjoint, apply(a::applyAdjoint, x)), x)).isLessThan(1e-12);
  }

  @Test
  void stopsWhenTold() {
    AtomicInteger rows = new AtomicInteger();
    assertThatThrownBy(
            () ->
                ThresholdLu.factor(
                    CsrMatrix.of(grid(3, 4)), 0, 1, () -> rows.incrementAndGet() == 3))
        .isInstanceOf(PreconditionerException.class)
        .hasMessage("ILUT was stopped in row 3");
  }

  @Test
  void aRowIsNestedIfTheOneBeforeHasAllItsColumns() {
    CsrMatrix<Double> upper =
        CsrMatrix.of(
            parse(
                DOUBLE,
                "1 . . 1 1 1; . 1 . 1 . 1; . . 1 . 1 .; . . . 1 1 .; . . . . 1 1; . . . . . 1"));
    FactorRows<Double> rows = new FactorRows<>(upper, upper.entries());
    rows.column = upper.pattern().column;
    for (int i = 0; i < 6; i++) {
      rows.pivot[i] = upper.rowStart(i);
      rows.endRow(i, upper.rowStart(i + 1));
    }
    assertThat(rows.nested).containsExactly(false, true, false, true, false, true);
  }

  /** The work limit and the sharing of room show only in which entries are kept. */
  @Test
  void cappedFactorsOfAnIndefiniteMatrixMatchTheirRecord() {
    SparseMatrix<Double> a = grid(9, 2.5);
    a = a.withValues(CsrMatrix.of(a).values().space().vector(p -> 3.0 * (p * p % 23 - 11.5)));
    Vector<Double> x = ramp(a.space());
    List<String> found = new ArrayList<>();
    for (double fill : new double[] {1, 1.7, 3}) {
      ThresholdLu.Factors<Double> factors = factor(a, 1e-3, fill);
      found.add(
          factors.entries() + ": " + Magnitude.of(error(apply(factors.inverse(), a.times(x)), x)));
    }
    assertThat(found).containsExactly("369: 5.85e+01", "624: 3.81e+02", "1101: 2.58e+00");
  }

  @Test
  void aRowThatJustFitsIsNotCut() {
    assertThat(factor(parse(DOUBLE, "1 1; 1 2"), 0, 1).complete()).isTrue();
  }

  /** Exchanging the columns fills the corner that is empty. */
  @Test
  void theDiagonalStaysThePivotDownToATwentiethOfTheRow() {
    assertThat(factor(parse(DOUBLE, "1 20; . 1"), 0, 9).entries()).isEqualTo(3);
    assertThat(factor(parse(DOUBLE, "1 21; . 1"), 0, 9).entries()).isEqualTo(4);
  }

  /** Taking the third column first would fill the second row. */
  @Test
  void theFirstOfEqualCandidatesBecomesThePivot() {
    assertThat(factor(parse(DOUBLE, ". 1 1; 1 . 1; 1 . ."), 0, 9).entries()).isEqualTo(6);
  }
}
