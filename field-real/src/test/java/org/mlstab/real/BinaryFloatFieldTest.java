package org.mlstab.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;

class BinaryFloatFieldTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void singleHasTheBitsOfFloat() {
    BinaryFloatField single = BinaryFloatField.single();
    float[] special = {
      0f,
      -0f,
      1f,
      Float.MIN_VALUE,
      Float.MIN_NORMAL,
      Float.MAX_VALUE,
      Float.NEGATIVE_INFINITY,
      Float.NaN
    };
    for (int trial = 0; trial < 100_000; trial++) {
      float a = trial < 64 ? special[trial / 8] : Float.intBitsToFloat(random.nextInt());
      float near = Float.intBitsToFloat(Float.floatToIntBits(a) ^ random.nextInt(1 << 28));
      float b =
          trial < 64
              ? special[trial % 8]
              : trial % 2 == 0 ? near : Float.intBitsToFloat(random.nextInt());
      double x = a;
      double y = b;
      List<Double> actual =
          List.of(
              single.add(x, y), single.subtract(x, y), single.multiply(x, y), single.divide(x, y));
      List<Double> expected =
          List.of((double) (a + b), (double) (a - b), (double) (a * b), (double) (a / b));
      assertThat((Object) actual).as("%s and %s", a, b).isEqualTo(expected);
    }
  }

  @Test
  void everyWidthRoundsTheExactResultOnce() {
    MathContext ample = new MathContext(80);
    for (int bits = 2; bits <= 53; bits++) {
      BinaryFloatField nearest = BinaryFloatField.of(bits);
      for (int trial = 0; trial < 60; trial++) {
        double a = nearest.fromDouble(Math.scalb(random.nextDouble(-1, 1), random.nextInt(70)));
        double b = nearest.fromDouble(Math.scalb(random.nextDouble(-1, 1), random.nextInt(70)));
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.DOWN)) {
          BinaryFloatField field =
              mode == RoundingMode.DOWN ? nearest.withRoundingTowardZero() : nearest;
          assertThat(field.add(a, b)).isEqualTo(round(x.add(y), bits, mode), within(0.0));
          assertThat(field.multiply(a, b)).isEqualTo(round(x.multiply(y), bits, mode));
          assertThat(field.divide(a, b)).isEqualTo(round(x.divide(y, ample), bits, mode));
          BigDecimal sum = x.multiply(y).add(x.multiply(x)).add(y);
          assertThat(field.sumOfProducts(List.of(a, a, b), List.of(b, a, 1.0)))
              .isEqualTo(round(sum, bits, RoundingMode.UP));
        }
      }
    }
  }

  @Test
  void fiftyThreeBitsAreDoubleOverTheWholeRange() {
    BinaryFloatField field = BinaryFloatField.of(53);
    for (int trial = 0; trial < 50_000; trial++) {
      double a = Double.longBitsToDouble(random.nextLong() >>> (trial % 3 == 0 ? 10 : 0));
      double b =
          trial % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextDouble(-4, 4);
      assertThat((Object) List.of(field.add(a, b), field.multiply(a, b), field.divide(a, b)))
          .isEqualTo(List.of(a + b, a * b, a / b));
    }
  }

  @Test
  void inputIsNotRoundedTwice() {
    BinaryFloatField half = BinaryFloatField.half();
    assertThat(half.parse("2049")).isEqualTo(2048);
    assertThat(half.parse("2049.00000000000000000001")).isEqualTo(2050);
    assertThat(half.parse("-2050.99999999999999999999")).isEqualTo(-2050);
    assertThat(half.convert(DoubleDoubleField.get(), DD.ofSum(2049, 1e-30))).isEqualTo(2050);
    assertThat(half.withRoundingTowardZero().parse("2049.9")).isEqualTo(2050);
  }

  @Test
  void presetsHaveTheirRealRanges() {
    BinaryFloatField half = BinaryFloatField.half();
    assertThat(half.parse("65519.99999999999999999")).isEqualTo(65504);
    assertThatThrownBy(() -> half.parse("65520"))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("too large for half");
    assertThat(half.add(65504.0, 16.0)).isInfinite();
    assertThat(half.withRoundingTowardZero().multiply(-65504.0, 2.0)).isEqualTo(-65504);
    assertThat(half.multiply(0x1p-14, 0x1p-10)).isEqualTo(0x1p-24);
    assertThat(half.scale(1.0, -25)).isZero();
    assertThat(BinaryFloatField.bfloat16().fromDouble(0x1.1p-134)).isEqualTo(0x1p-133);
    assertThat(
            BinaryFloatField.of(53)
                .withRoundingTowardZero()
                .add(Double.MAX_VALUE, Double.MAX_VALUE))
        .isEqualTo(Double.MAX_VALUE);
    assertThatThrownBy(() -> BinaryFloatField.of(54)).hasMessageContaining("54");
    assertThatThrownBy(() -> half.parse("1.5f")).isInstanceOf(NumberFormatException.class);
  }

  @Test
  void residualsNeitherCancelNorUnderflow() {
    BinaryFloatField half = BinaryFloatField.half();
    assertThat(half.sumOfProducts(List.of(6e4, 0x1p-24, -6e4), List.of(6e4, -0x1p-24, 6e4)))
        .isEqualTo(-0x1p-24);
    assertThat(half.sumOfProducts(List.of(3.0, -1.0), List.of(2.0, 6.0))).isZero();
    assertThat(
            BinaryFloatField.of(53)
                .sumOfProducts(List.of(Double.MIN_VALUE), List.of(Double.MIN_VALUE)))
        .isEqualTo(Double.MIN_VALUE);
  }

  @Test
  void stochasticRoundingIsUnbiasedAndSeeded() {
    List<Double> sums = stochasticSums(7);
    assertThat(Set.copyOf(sums)).containsOnly(2048.0, 2050.0);
    // The standard deviation of the mean is 0.006.
    assertThat(sums.stream().mapToDouble(v -> v).average().orElseThrow())
        .isEqualTo(2048.5, within(0.025));
    assertThat(sums.equals(stochasticSums(7))).isTrue();
    assertThat(sums.equals(stochasticSums(8))).isFalse();
    assertThat(BinaryFloatField.half().withStochasticRounding(7).add(1.0, 2.0)).isEqualTo(3);
  }

  private static List<Double> stochasticSums(long seed) {
    BinaryFloatField field = BinaryFloatField.half().withStochasticRounding(seed);
    return Stream.generate(() -> field.add(2048.0, 0.5)).limit(20_000).toList();
  }

  private static double round(BigDecimal exact, int bits, RoundingMode mode) {
    int exponent = Math.getExponent(exact.doubleValue());
    if (exact.signum() == 0) {
      return 0;
    }
    exponent -= exact.abs().compareTo(new BigDecimal(Math.scalb(1.0, exponent))) < 0 ? 1 : 0;
    double unit = Math.scalb(1.0, exponent - bits + 1);
    return exact.divide(new BigDecimal(unit), 0, mode).longValueExact() * unit;
  }
}
