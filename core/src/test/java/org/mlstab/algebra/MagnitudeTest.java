package org.mlstab.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MagnitudeTest {
  private static final Magnitude INFINITY = Magnitude.of(Double.POSITIVE_INFINITY);
  private static final Magnitude NAN = Magnitude.of(Double.NaN);
  private static final double[] VALUES = {
    0, 1e-100, 0.3, 1, 1.5, 2, 7e99, Double.POSITIVE_INFINITY, Double.NaN
  };

  @Test
  void arithmeticIsThatOfDoublesWithinTheirRange() {
    agrees(Magnitude::plus, Double::sum);
    agrees(Magnitude::times, (x, y) -> x * y);
    agrees(Magnitude::dividedBy, (x, y) -> x / y);
    agrees(Magnitude::max, Math::max);
    agrees(Magnitude::hypot, (x, y) -> Math.sqrt(x * x + y * y));
    agrees((x, y) -> x.sqrt(), (x, y) -> Math.sqrt(x));
  }

  @Test
  void orderIsThatOfDoublesAndNanPassesNoTest() {
    for (double x : VALUES) {
      for (double y : VALUES) {
        Magnitude left = Magnitude.of(x);
        Magnitude right = Magnitude.of(y);
        assertThat(Integer.signum(left.compareTo(right))).isEqualTo(Double.compare(x, y));
        assertThat(left.equals(right)).isEqualTo(Double.compare(x, y) == 0);
        if (!Double.isNaN(y)) {
          assertThat(left.isAtMost(right)).isEqualTo(Double.isFinite(x) && x <= y);
          assertThat(left.isBelow(right)).isEqualTo(x < y);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 3e-320, Double.MIN_NORMAL, -0.75, Double.MAX_VALUE})
  void doublesAreHeldExactly(double value) {
    Magnitude size = Magnitude.of(value);
    assertThat(size.toDouble()).isEqualTo(Math.abs(value));
    assertThat(size.significand()).isGreaterThanOrEqualTo(1).isLessThan(2);
    assertThat(Magnitude.of(size.significand(), size.exponent()))
        .isEqualTo(size)
        .hasSameHashCodeAs(size);
  }

  @Test
  void exponentOutrangesADouble() {
    Magnitude tiny = Magnitude.of(3, -5000);
    Magnitude huge = Magnitude.ONE.dividedBy(tiny);
    assertThat(tiny.hypot(Magnitude.of(4, -5000))).isEqualTo(Magnitude.of(5, -5000));
    assertThat(tiny.times(tiny).sqrt()).isEqualTo(tiny);
    assertThat(huge.plus(tiny)).isEqualTo(huge).isLessThan(INFINITY);
    assertThat(Magnitude.ZERO.plus(tiny)).isEqualTo(tiny).isGreaterThan(Magnitude.ZERO);
    assertThat(tiny.toDouble()).isZero();
    assertThat(huge.toDouble()).isInfinite();
    assertThat(List.of(huge.isFinite(), tiny.isZero(), NAN.isFinite()))
        .containsExactly(true, false, false);
  }

  @ParameterizedTest
  @ValueSource(ints = {-100_001, -400, -308, -7, 0, 22, 309, 100_001})
  void powersOfTenKeepTheirLogarithm(int power) {
    assertThat(Magnitude.powerOfTen(power).log10()).isCloseTo(power, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.00e+00",
    "0e-999, 0.00e+00",
    "1e-7, 1.00e-07",
    "+.5, 5.00e-01",
    "1.5e-400, 1.50e-400",
    "25E399, 2.50e+400",
    "9.999e-401, 1.00e-400",
    "3e-320, 3.00e-320"
  })
  void textIsReadAndWritten(String text, String written) {
    assertThat(Magnitude.parse(text)).hasToString(written);
  }

  @Test
  void zerosAfterThePointDoNotUnderflow() {
    String tiny = "0." + "0".repeat(399) + "25";
    assertThat(Magnitude.parse(tiny)).hasToString("2.50e-400");
    assertThat(Magnitude.parse(tiny + "e-10")).hasToString("2.50e-410");
    assertThat(Magnitude.parse("0.000")).isEqualTo(Magnitude.ZERO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "NaN", "Infinity", "1e", "1,5", "1f", "0x1p3", " 1"})
  void otherTextIsRefused(String text) {
    assertThatThrownBy(() -> Magnitude.parse(text))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageContaining("'" + text + "'");
  }

  private static void agrees(BinaryOperator<Magnitude> own, DoubleBinaryOperator expected) {
    for (double x : VALUES) {
      for (double y : VALUES) {
        assertThat(own.apply(Magnitude.of(x), Magnitude.of(y)))
            .as("of %s and %s", x, y)
            .isEqualTo(Magnitude.of(expected.applyAsDouble(x, y)));
      }
    }
  }
}
