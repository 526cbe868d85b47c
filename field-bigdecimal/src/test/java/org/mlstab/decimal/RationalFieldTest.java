package org.mlstab.decimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class RationalFieldTest {
  private static final RationalField FIELD = RationalField.get();

  @Test
  void finiteDecimalsAreExactBothWays() {
    assertThat(FIELD.parse("-1.25e-1")).isEqualTo(BigFraction.of(-1, 8));
    assertThat(FIELD.withWrittenDigits(2).format(BigFraction.of(1, -1250 * 64)))
        .isEqualTo("-0.0000125");
    assertThat(FIELD.withWrittenDigits(5).format(BigFraction.of(2, 3))).isEqualTo("0.66667");
    assertThat(FIELD.scale(BigFraction.of(3), -2)).isEqualTo(BigFraction.of(3, 4));
  }

  @Test
  void conversionKeepsMoreDigitsThanAreWritten() {
    BigDecimalField wide = BigDecimalField.of(300);
    assertThat(wide.convert(FIELD, BigFraction.of(1, 3))).isEqualTo("0." + "3".repeat(300));
    assertThat(FIELD.convert(wide, new BigDecimal("0.3"))).isEqualTo(BigFraction.of(3, 10));
  }

  @Test
  void longFractionsAgreeWithTheLibrary() {
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      BigInteger[] f = new BigInteger[5];
      Arrays.setAll(f, k -> new BigInteger(random.nextInt(700), random).add(BigInteger.ONE));
      BigFraction a = BigFraction.of(f[0].multiply(f[1]), f[2].multiply(f[3]).negate());
      BigFraction b = BigFraction.of(f[2].multiply(f[4]), f[3].multiply(f[trial % 5]));
      assertThat(FIELD.add(a, b)).isEqualTo(a.add(b));
      assertThat(FIELD.subtract(FIELD.add(a, b), b)).isEqualTo(a);
      assertThat(FIELD.subtract(a, a)).isEqualTo(BigFraction.ZERO);
      assertThat(FIELD.multiply(a, b)).isEqualTo(a.multiply(b));
      assertThat(FIELD.divide(b, a)).isEqualTo(b.divide(a));
      assertThat(FIELD.multiply(a, b).divide(f[0])).isEqualTo(a.multiply(b).divide(f[0]));
      assertThat(FIELD.multiply(a, FIELD.zero())).isEqualTo(BigFraction.ZERO);
    }
  }

  @Test
  void aSolveIsExactOrStopsAtTheSizeLimit() {
    assertThat(solveHilbert(FIELD))
        .containsExactly(BigFraction.of(3), BigFraction.of(-24), BigFraction.of(30));
    assertThatThrownBy(() -> solveHilbert(FIELD.withSizeLimit(5)))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("size limit of 5 digits");
    assertThatThrownBy(() -> FIELD.parse("1e999999999")).hasMessageContaining("size limit");
  }

  private static List<BigFraction> solveHilbert(RationalField field) {
    SparseMatrixBuilder<BigFraction> builder = SparseMatrix.builder(field, 3, 3);
    for (int k = 0; k < 9; k++) {
      builder.add(k / 3, k % 3, BigFraction.of(1, k / 3 + k % 3 + 1));
    }
    return Solver.mlBiCGStab(2)
        .preconditioner(Preconditioner.none())
        .tolerance(1e-300)
        .solve(builder.build(), field.space(3).ones())
        .orThrow()
        .toList();
  }
}
