package org.mlstab.precond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.RATIONAL;
import static org.mlstab.precond.Matrices.apply;
import static org.mlstab.precond.Matrices.error;
import static org.mlstab.precond.Matrices.parse;
import static org.mlstab.precond.Matrices.ramp;
import static org.mlstab.precond.Matrices.scrambled;
import static org.mlstab.precond.Matrices.vector;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.kernel.Csr;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

class TransformedTest {
  /** Keeps the matrix that it is given, and has no adjoint. */
  private static final class Spy implements Preconditioner {
    SparseMatrix<?> seen;

    @Override
    public String name() {
      return "spy";
    }

    @Override
    public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
      seen = matrix;
      return (x, y) -> y.copyFrom(x);
    }

    double size(int i, int j) {
      return sizeIn(seen, i, j);
    }

    private static <T> double sizeIn(SparseMatrix<T> matrix, int i, int j) {
      return matrix.field().magnitude(matrix.get(i, j)).toDouble();
    }
  }

  private final Spy spy = new Spy();

  @Test
  void equilibrationUndoesAnyUnits() {
    spy.equilibrated().build(parse(DOUBLE, "1e-200 1e-50; 1e100 -1e250"));
    checkAllWithin(2);
    spy.equilibrated().build(parse(BigDecimalField.of(20), "1e-2000 1e-50; 1e1000 -1e2950"));
    checkAllWithin(10);
    spy.equilibrated().build(parse(BinaryFloatField.half(), "1e-4 1e-1; 30 -30000"));
    checkAllWithin(2);
  }

  private void checkAllWithin(double factor) {
    for (int k = 0; k < 4; k++) {
      assertThat(spy.size(k / 2, k % 2)).isBetween(1 / factor, factor);
    }
  }

  @Test
  void rowsAndColumnsShareTheRangeSoThatNeitherFactorOverflows() {
    for (String text :
        List.of("1e-320 .; . 1e-310", "1e300 .; . 1e-310", "1e300 1e-310; 1e300 -1e-310")) {
      spy.equilibrated().build(parse(DOUBLE, text));
      assertThat(spy.size(0, 0)).as(text).isBetween(0.5, 2.0);
    }
    SparseMatrix<Double> tiny = parse(DOUBLE, "1e-320");
    assertThat(apply(spy.equilibrated().build(tiny), vector(DOUBLE, "1e-320")).get(0))
        .isBetween(0.5, 2.0);
  }

  @Test
  void factorsStayWithinASmallField() {
    Field<Double> half = BinaryFloatField.half();
    SparseMatrix<Double> chain = parse(half, "1e-7 . .; 60000 1e-7 .; . 60000 1e-7");
    LinearOperator<Double> scaling = spy.matched().build(chain);
    assertThat(apply(scaling, chain.space().zeros()).toList()).containsOnly(0.0);
  }

  @Test
  void scalingTheMatrixByAPowerOfTwoChangesNoEntry() {
    SparseMatrix<Double> a = scrambled(DOUBLE, 9, 4);
    spy.matched().build(a);
    List<?> plain = CsrMatrix.of(spy.seen).values().toList();
    for (int power : new int[] {-601, 37, 600}) {
      spy.matched()
          .build(
              a.withValues(DOUBLE.space(a.entries()).vector(p -> Math.scalb(a.valueAt(p), power))));
      assertThat(CsrMatrix.of(spy.seen).values().toList()).isEqualTo(plain);
    }
  }

  @Test
  void matchingLetsJacobiInvertAPermutation() {
    SparseMatrix<Double> a = parse(DOUBLE, ". 2 .; . . 1e-30; 5e9 . .");
    Vector<Double> x = ramp(a.space());
    assertThat(error(apply(Preconditioner.jacobi().matched().build(a), a.times(x)), x))
        .isLessThan(1e-15);
  }

  @Test
  void aWeightedDiagonalMovesOnlyForALargerGain() {
    SparseMatrix<Double> a = parse(DOUBLE, "1 8; -8 1");
    spy.matched(9).build(a);
    assertThat(spy.size(0, 0)).isLessThan(spy.size(0, 1));
    spy.matched(7).build(a);
    assertThat(spy.size(0, 0)).isGreaterThan(spy.size(0, 1));
    for (double weight : new double[] {0.9, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> spy.matched(weight)).hasMessageContaining("weight");
    }
  }

  @Test
  void reorderingLetsIlu0InvertAnArrow() {
    var a = parse(RATIONAL, "9 1 2 3; 1 4 . .; 2 . 5 .; 1 . . 6");
    var x = ramp(a.space());
    assertThat(error(apply(Preconditioner.ilu0().build(a), a.times(x)), x)).isPositive();
    assertThat(error(apply(Preconditioner.ilu0().reordered().build(a), a.times(x)), x)).isZero();
  }

  @Test
  void matricesOnOnePatternShareThePermutedPatternWhileTheMatchingHolds() {
    SparseMatrix<Double> a = parse(DOUBLE, "1 9 1; 1 1 9; 9 1 1");
    spy.matched().build(a);
    Csr first = CsrMatrix.of(spy.seen).pattern();
    spy.matched().build(a.withValues(vector(DOUBLE, "1 8 1 1 1 7 6 1 1")));
    assertThat(CsrMatrix.of(spy.seen).pattern()).isSameAs(first);
    spy.matched().build(a.withValues(vector(DOUBLE, "1 1 9 9 1 1 1 9 1")));
    assertThat(spy.size(0, 0)).isGreaterThan(4 * spy.size(0, 1));
    spy.matched().build(a.withValues(vector(DOUBLE, "9 1 1 1 9 1 1 1 9")));
    assertThat(CsrMatrix.of(spy.seen).pattern()).isSameAs(CsrMatrix.of(a).pattern());
  }

  @Test
  void claimsNoAdjointThatTheInnerOperatorLacks() {
    SparseMatrix<Double> a = parse(DOUBLE, ". 2; 1 .");
    LinearOperator<Double> inverse = spy.matched().build(a);
    assertThat(inverse.hasAdjoint()).isFalse();
    assertThat(apply(inverse, a.times(ramp(a.space()))).toList()).containsExactly(1.0, 2.0);
  }

  @Test
  void aFailureSaysWhoseRowItNames() {
    assertThatThrownBy(
            () -> Preconditioner.jacobi().reordered().equilibrated().build(parse(DOUBLE, "0")))
        .isInstanceOf(PreconditionerException.class)
        .hasMessageEndingWith("row 1 of the reordered matrix");
  }

  @Test
  void aMatrixWithNoRowsIsFine() {
    SparseMatrix<Double> empty = SparseMatrix.builder(DOUBLE, 0, 0).build();
    assertThat(apply(Preconditioner.ilut().build(empty), empty.space().zeros()).size()).isZero();
  }

  @Test
  void decimalScalingRoundsToTheNearestPowerOfTen() {
    Field<BigDecimal> field = BigDecimalField.of(20);
    for (int k = 1; k < 200; k += 3) {
      spy.equilibrated().build(parse(field, k + "e" + 7 * k + " .; . 3"));
      assertThat(spy.size(0, 0)).isBetween(0.316, 3.17);
      assertThat(spy.size(1, 1)).isBetween(0.316, 3.17);
    }
  }

  @Test
  void columnsOfVeryDifferentSizeAreCentredInTheRange() {
    Field<Double> half = BinaryFloatField.half();
    for (String text :
        List.of("30000 1e-4; 30000 -1e-4", "1e-5 1e-4; 600.0 -6000", "1e-7 .; . 1e-6")) {
      spy.equilibrated().build(parse(half, text));
      assertThat(spy.size(1, 1)).as(text).isBetween(0.5, 2.0);
      assertThat(spy.size(0, 0)).as(text).isBetween(0.5, 2.0);
    }
  }

  /** Entries 2^(e + i·down + j·across) can all be brought to 1 by factors that half can hold. */
  @Test
  void equilibrationIsExactWheneverTheFactorsFitTheField() {
    Field<Double> half = BinaryFloatField.half();
    SparseMatrix<Double> full = parse(half, "1 1; 1 1");
    for (int corner : new int[] {-24, -9, 0, 15}) {
      for (int k = 0; k < 49; k++) {
        int down = 9 * (k / 7 - 3);
        int across = 9 * (k % 7 - 3);
        int[] powers = {corner, corner + across, corner + down, corner + down + across};
        if (IntStream.of(powers).allMatch(power -> power >= -24 && power <= 15)) {
          spy.equilibrated()
              .build(full.withValues(half.space(4).vector(p -> Math.scalb(1.0, powers[p]))));
          checkAllWithin(1);
        }
      }
    }
  }
}
