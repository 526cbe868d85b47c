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
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.sparse.SparseMatrix;

class IlutTest {
  private static final double ALL = Double.POSITIVE_INFINITY;

  /** Each row gives the product L·U, worked out by hand, that the factorisation must invert. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fill is kept                   | 0     | 9   | 4 1 1; 1 4 .; 1 . 4       | 4 1 1; 1 4 .; 1 . 4
          small fill is dropped          | 0.125 | 9   | 4 1 1; 1 4 .; 1 . 4       | 4 1 1; 1 4 0.25; 1 0.25 4
          an entry at the bound stays    | 0.25  | 9   | 4 1; 1 4                  | 4 1; 1 4
          entries below the bound go     | 0.3   | 9   | 4 1; 1 4                  | 4 .; . 4
          each row has its own bound     | 0.1   | 9   | 4000 100; 0.001 0.004     | 4000 .; 0.001 0.004
          L is judged before division    | 0.1   | 9   | 1000 .; 1 4               | 1000 .; 1 4
          a shrunken row keeps its U     | 0.1   | 9   | 1 . .; 100 1 0.5; . . 1   | 1 . .; 100 1 0.5; . . 1
          a grown row keeps its U        | 0.1   | 9   | 1 8 .; 1 . 0.125; . . 1   | 1 8 .; 1 . 0.125; . . 1
          an absent diagonal is swapped  | 0     | 9   | . 2 .; . . 3; 5 . .       | . 2 .; . . 3; 5 . .
          a tiny diagonal is swapped     | 0.1   | 9   | 1 32; 8 .                 | . 32; 8 .
          a modest diagonal stays        | 0.1   | 9   | 1 16; 8 .                 | 1 16; 8 .
          a zero pivot becomes the max   | 0     | 9   | 1 1; 6 6                  | 1 1; 6 12
          an empty row gets a unit pivot | 0     | 9   | 2 1; . .                  | 2 1; . 1
          so does a row of zeros         | 0     | 9   | 0 0; 3 2                  | 1 .; 3 2
          the cap cuts the smallest      | 0     | 1   | 4 1 2; 1 4 .; . . 1       | 4 1 2; 1 4 0.5; . . 1
          unused room is saved           | 0     | 1.3 | 4 1 2; 1 4 .; . . 1       | 4 1 2; 1 4 .; . . 1
          """)
  void invertsTheExpectedProduct(String rule, double drop, double fill, String a, String product) {
    SparseMatrix<BigFraction> m = parse(RATIONAL, product);
    LinearOperator<BigFraction> inverse = Preconditioner.ilut(drop, fill).build(parse(RATIONAL, a));
    Vector<BigFraction> x = ramp(m.space());
    assertThat(apply(inverse, m.times(x)).toList()).isEqualTo(x.toList());
  }

  static Stream<Preconditioner> completeFactorisations() {
    Preconditioner lu = Preconditioner.ilut(0, ALL);
    return Stream.of(lu, lu.equilibrated(), lu.matched(), lu.reordered(), lu.reordered().matched());
  }

  @ParameterizedTest
  @MethodSource("completeFactorisations")
  void withoutDroppingItIsTheExactInverseAndItsAdjoint(Preconditioner preconditioner) {
    for (int order = 1; order <= 12; order++) {
      checkInverse(preconditioner, scrambled(ComplexExtension.of(RATIONAL), order, order), 0);
    }
  }

  @Test
  void worksInEveryField() {
    for (Field<?> field :
        List.<Field<?>>of(
            DOUBLE,
            ComplexField.get(),
            DoubleDoubleField.get(),
            ComplexExtension.of(DoubleDoubleField.get()),
            BigDecimalField.of(40),
            BinaryFloatField.half())) {
      double bound = 50 * field.unitRoundoff().toDouble();
      checkInverse(
          Preconditioner.ilut(0, ALL).reordered().matched(), scrambled(field, 30, 1), bound);
    }
  }

  private static <T> void checkInverse(
      Preconditioner preconditioner, SparseMatrix<T> a, double bound) {
    LinearOperator<T> inverse = preconditioner.build(a);
    Vector<T> x = ramp(a.space());
    assertThat(error(apply(inverse, a.times(x)), x)).isLessThanOrEqualTo(bound);
    assertThat(inverse.hasAdjoint()).isTrue();
    assertThat(error(apply(inverse::applyAdjoint, apply(a::applyAdjoint, x)), x))
        .isLessThanOrEqualTo(bound);
  }

  @Test
  void entriesBeyondTheRangeOfDoubleAreScaledAndKept() {
    Field<BigDecimal> field = BigDecimalField.of(30);
    SparseMatrix<BigDecimal> a = parse(field, "1e-900 3e4000 .; 2e-5000 1e-101 1; . 1e900 2e1002");
    Vector<BigDecimal> x = vector(field, "1e4900 1 1e-101");
    Vector<BigDecimal> found = apply(Preconditioner.ilut().build(a), a.times(x));
    for (int i = 0; i < 3; i++) {
      assertThat(field.divide(found.get(i), x.get(i)).doubleValue())
          .isBetween(1 - 1e-15, 1 + 1e-15);
    }
    checkInverse(Preconditioner.ilut(0, ALL), parse(RATIONAL, "1 1e-400; 1e-400 1"), 0);
  }

  @Test
  void pivotsAreSizedInTheFieldsOwnPrecision() {
    Field<BigDecimal> field = BigDecimalField.of(1000);
    String nearOne = "1." + "0".repeat(399) + "1";
    for (String rows : List.of("1 1; 1 " + nearOne, "1 1 1; 1 1 " + nearOne + "; . 1e-400 .")) {
      SparseMatrix<BigDecimal> a = parse(field, rows);
      Vector<BigDecimal> x = ramp(a.space());
      Vector<BigDecimal> found = apply(Preconditioner.ilut(0, ALL).build(a), a.times(x));
      found.subtractScaled(field.one(), x);
      assertThat(found.norm().log10()).isLessThan(-590);
    }
  }

  @Test
  void overflowNamesTheRow() {
    Field<Double> half = BinaryFloatField.half();
    for (String text : List.of("1 16; 60000 1", "0.001 .; 60000 60000")) {
      assertThatThrownBy(() -> Preconditioner.ilut(0, ALL).build(parse(half, text)))
          .isInstanceOf(PreconditionerException.class)
          .hasMessage("ILUT found an entry that overflows in row 2");
    }
  }

  @Test
  void refusesBadArguments() {
    for (double drop : new double[] {-1e-9, 1.01, Double.NaN}) {
      assertThatThrownBy(() -> Preconditioner.ilut(drop, 2)).hasMessageContaining("drop tolerance");
    }
    assertThatThrownBy(() -> Preconditioner.ilut(0, 0.99)).hasMessageContaining("0.99");
    for (Preconditioner preconditioner :
        List.of(Preconditioner.ilut(1, 1), Preconditioner.ilut())) {
      assertThatThrownBy(() -> preconditioner.build(parse(DOUBLE, "1 2")))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("square");
    }
  }

  @Test
  void describesItself() {
    assertThat(Preconditioner.ilut().name()).isEqualTo("ilut");
    assertThat(Preconditioner.ilut()).hasToString("ilut(1.0E-4, 20.0), reordered, matched");
    assertThat(Preconditioner.ilut(0.5, 2)).hasToString("ilut(0.5, 2.0)");
    assertThat(Preconditioner.jacobi().equilibrated().description())
        .isEqualTo("jacobi, equilibrated");
  }
}
