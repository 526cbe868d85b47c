package org.mlstab.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.WideFloat;
import org.mlstab.real.WideFloatField;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** The small binary formats against a table of their codes, the wide ones against rationals. */
class CorrectRoundingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final List<DoubleBinaryOperator> OPERATIONS =
      List.of((a, b) -> a + b, (a, b) -> a - b, (a, b) -> a * b, (a, b) -> a / b);

  private final Random random = new Random(1);

  /** The values of the codes 0 to count; the last is the first that is not a finite number. */
  private record Codes(double[] values, double beyond) {
    static Codes of(int bits, int exponentBits, int count, double beyond) {
      int bias = (1 << (exponentBits - 1)) - 1;
      int unit = 1 << (bits - 1);
      return new Codes(
          IntStream.rangeClosed(0, count)
              .mapToDouble(
                  code ->
                      Math.scalb(
                          (double) (code < unit ? code : unit + code % unit),
                          Math.max(code / unit, 1) - bias - bits + 1))
              .toArray(),
          beyond);
    }

    /** A double has over twice the bits of these formats, so it may stand for the exact result. */
    double round(double exact, int direction) {
      int last = values.length - 1;
      double size = Math.abs(exact);
      if (!Double.isFinite(exact)) {
        return exact * beyond;
      }
      int code = Arrays.binarySearch(values, size);
      if (code < 0) {
        code = -code - 2;
        double past = code == last ? 1 : 2 * size - values[code] - values[code + 1];
        code +=
            direction > 0 || (direction == 0 && (past > 0 || (past == 0 && code % 2 == 1))) ? 1 : 0;
      }
      return Math.copySign(
          code < last ? values[code] : direction < 0 ? values[last - 1] : beyond, exact);
    }

    double[] signed() {
      return Arrays.stream(values, 0, values.length - 1)
          .flatMap(v -> Arrays.stream(new double[] {v, -v}))
          .toArray();
    }
  }

  private static <T> List<BinaryOperator<T>> operations(Field<T> field) {
    return List.of(field::add, field::subtract, field::multiply, field::divide);
  }

  @Test
  void everyPairOfEightBitNumbersRoundsOnceInEachMode() {
    checkAll(BinaryFloatField.fp8E4m3(), Codes.of(4, 4, 127, Double.NaN));
    checkAll(BinaryFloatField.fp8E5m2(), Codes.of(3, 5, 124, INFINITY));
    checkAll(BinaryFloatField.of(4, 2), Codes.of(4, 2, 24, INFINITY));
    Codes small = Codes.of(3, 3, 28, INFINITY);
    checkPairs(WideFloatField.of(3, 3), small, small.signed(), 0);
    checkPairs(WideFloatField.of(3, 3).withRoundingTowardZero(), small, small.signed(), -1);
  }

  @Test
  void everyHalfRoundsOnceAgainstAnother() {
    Codes codes = Codes.of(11, 5, 31 << 10, INFINITY);
    double[] all = codes.signed();
    List<BinaryOperator<Double>> own = operations(BinaryFloatField.binary16());
    for (double a : all) {
      double b = all[random.nextInt(all.length)];
      for (int k = 0; k < 4; k++) {
        assertEquals(codes.round(OPERATIONS.get(k).applyAsDouble(a, b), 0), own.get(k).apply(a, b));
      }
    }
  }

  private static void checkAll(BinaryFloatField field, Codes codes) {
    double[] all = codes.signed();
    checkPairs(field, codes, all, 0);
    checkPairs(field.withRoundingTowardZero(), codes, all, -1);
    List<BinaryOperator<Double>> stochastic = operations(field.withStochasticRounding(3));
    List<BinaryOperator<Double>> saturating = operations(field.withSaturation());
    for (int i = 0; i < all.length * all.length * 4; i++) {
      double a = all[i / 4 % all.length];
      double b = all[i / 4 / all.length];
      double exact = OPERATIONS.get(i % 4).applyAsDouble(a, b);
      Double drawn = stochastic.get(i % 4).apply(a, b);
      assertEquals(codes.round(exact, drawn.equals(codes.round(exact, -1)) ? -1 : 1), drawn);
      assertEquals(
          codes.round(exact, Double.isFinite(codes.round(exact, 0)) ? 0 : -1),
          saturating.get(i % 4).apply(a, b));
    }
  }

  private static <T> void checkPairs(Field<T> field, Codes codes, double[] all, int direction) {
    List<BinaryOperator<T>> own = operations(field);
    for (double a : all) {
      for (double b : all) {
        for (int k = 0; k < 4; k++) {
          assertEquals(
              codes.round(OPERATIONS.get(k).applyAsDouble(a, b), direction),
              field.toDouble(own.get(k).apply(field.fromDouble(a), field.fromDouble(b))),
              () -> field + ": " + a + " and " + b);
        }
      }
    }
  }

  @Test
  void overflowIsNeverHiddenInInputOrResiduals() {
    BinaryFloatField field = BinaryFloatField.fp8E4m3().withSaturation();
    assertThat(field.parse("464")).isEqualTo(448);
    assertThatThrownBy(() -> field.parse("464.00000000000000000001"))
        .hasMessageContaining("too large for fp8-e4m3:saturate, which ends at 448");
    assertThat(field.sumOfProducts(List.of(448.0), List.of(2.0))).isNaN();
    WideFloatField quad = WideFloatField.binary128();
    assertThat(quad.format(quad.parse("1.189731495357231765085759326628007e4932")))
        .isEqualTo("1.18973149535723176508575932662800702E+4932");
    assertThatThrownBy(() -> quad.parse("1.2e4932"))
        .hasMessageContaining("too large for binary128");
    assertThatThrownBy(() -> quad.parse("1e999999999")).isInstanceOf(ArithmeticException.class);
    assertThat(quad.parse("6e-4966")).isEqualTo(quad.scale(quad.one(), -16494));
    assertThat(quad.parse("1e-999999999")).isEqualTo(quad.zero());
  }

  @Test
  void wideFormatsRoundTheExactRationalOnce() {
    for (int bits : new int[] {5, 54, 63, 64, 65, 113, 126, 127, 128, 129, 237}) {
      WideFloatField nearest = WideFloatField.of(bits);
      for (int trial = 0; trial < 150; trial++) {
        WideFloat a = draw(nearest, 0);
        WideFloat b = draw(nearest, random.nextInt(trial % 2 == 0 ? 3 : 2 * bits + 100));
        BigFraction x = exact(a);
        BigFraction y = exact(b);
        List<BigFraction> results = List.of(x.add(y), x.subtract(y), x.multiply(y), x.divide(y));
        int direction = trial % 3 == 0 ? -1 : 0;
        WideFloatField field = direction < 0 ? nearest.withRoundingTowardZero() : nearest;
        for (int k = 0; k < 4; k++) {
          assertRounded(results.get(k), operations(field).get(k).apply(a, b), bits, direction);
        }
        assertRounded(
            x.multiply(x).subtract(y.multiply(y)).add(y),
            field.sumOfProducts(List.of(a, b, b), List.of(a, field.negate(b), field.one())),
            bits,
            1);
        assertEquals(a, field.parse(field.format(a)));
        assertEquals(Double.parseDouble(b.toString()), b.doubleValue());
      }
    }
  }

  @Test
  void twoWordsGiveTheBitsOfBigIntegers() {
    for (int bits : new int[] {24, 64, 65, 113, 127}) {
      WideFloatField field = WideFloatField.of(bits);
      WideFloatField ample = WideFloatField.of(1000);
      for (int trial = 0; trial < 4000; trial++) {
        WideFloat a = draw(field, random.nextInt(trial % 2 == 0 ? 2 : 200));
        WideFloat b = draw(field, random.nextInt(trial % 2 == 0 ? 2 : 200));
        assertEquals(field.round(ample.add(a, b)), field.add(a, b));
        assertEquals(field.round(ample.subtract(a, b)), field.subtract(a, b));
        assertEquals(field.round(ample.multiply(a, b)), field.multiply(a, b));
      }
    }
  }

  @Test
  void thePackedSpaceSolvesWithTheBitsOfTheReferenceSpace() {
    // With five exponent bits, subnormals are common.
    for (WideFloatField format : List.of(WideFloatField.binary128(), WideFloatField.of(60, 5))) {
      List<List<WideFloat>> answers = new ArrayList<>();
      for (Kernels kernels : List.of(Kernels.SCALAR, Kernels.REFERENCE)) {
        SparseMatrix<WideFloat> a =
            ModelProblems.convdiff(3, "0.3").matrix(format.withKernels(kernels));
        assertThat(a.space().kernels()).isEqualTo(kernels);
        Solver solver = Solver.mlBiCGStab(3).asPublished().preconditioner(Preconditioner.ilu0());
        answers.add(solver.solve(a, a.space().ones()).x().toList());
      }
      assertEquals(answers.get(1), answers.get(0));
    }
  }

  @Test
  void wideStochasticRoundingIsUnbiased() {
    for (int bits : new int[] {113, 237}) {
      WideFloatField field = WideFloatField.of(bits).withStochasticRounding(5);
      WideFloat quarter = field.scale(field.one(), -bits - 1);
      List<WideFloat> sums = new ArrayList<>();
      IntStream.range(0, 10_000).forEach(i -> sums.add(field.add(field.one(), quarter)));
      // The standard deviation is 43.
      assertThat(sums.stream().filter(field.one()::equals).count()).isCloseTo(7500, within(200L));
    }
  }

  @Test
  void aResidualSeesTermsFarBelowItsLastPlace() {
    WideFloatField field = WideFloatField.of(60, 30);
    WideFloat one = field.one();
    WideFloat tiny = field.scale(one, -500_000_000);
    assertEquals(
        field.add(one, field.scale(one, -59)),
        field.sumOfProducts(List.of(one, tiny), List.of(one, tiny)));
    assertEquals(one, field.sumOfProducts(List.of(one, tiny), List.of(one, field.negate(tiny))));
  }

  @Test
  void theFiftyFourthBitSurvivesConversion() {
    WideFloatField field = WideFloatField.of(54).withRoundingTowardZero();
    assertThat(BigDecimalField.of(30).convert(field, field.parse("9007199254740993")))
        .isEqualByComparingTo("9007199254740993");
  }

  /** Long runs of equal bits bring on carries, cancellation and ties. */
  private WideFloat draw(WideFloatField field, int below) {
    int bits = field.bits();
    BigInteger size = random.nextInt(3) == 0 ? new BigInteger(bits, random) : BigInteger.ZERO;
    for (int runs = random.nextInt(4); runs > 0; runs--) {
      int length = random.nextBoolean() ? bits : random.nextInt(bits);
      size = size.xor(BigInteger.ONE.shiftLeft(length).subtract(BigInteger.ONE));
    }
    String sign = random.nextBoolean() ? "-" : "";
    return field.scale(field.parse(sign + size.setBit(bits - 1)), -below);
  }

  private static BigFraction exact(WideFloat a) {
    BigDecimal value = a.toBigDecimal();
    return BigFraction.of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  private static void assertRounded(BigFraction exact, WideFloat actual, int bits, int direction) {
    BigInteger top = exact.getNumerator().abs();
    BigInteger bottom = exact.getDenominator().abs();
    int shift = bits - top.bitLength() + bottom.bitLength();
    top = top.shiftLeft(Math.max(shift, 0));
    bottom = bottom.shiftLeft(Math.max(-shift, 0));
    if (top.divide(bottom).bitLength() > bits) {
      bottom = bottom.shiftLeft(1);
      shift--;
    }
    BigInteger[] parts = top.divideAndRemainder(bottom);
    int past = parts[1].shiftLeft(1).compareTo(bottom);
    boolean up =
        direction == 0
            ? past > 0 || (past == 0 && parts[0].testBit(0))
            : direction > 0 && parts[1].signum() != 0;
    BigFraction expected =
        BigFraction.of(parts[0].add(up ? BigInteger.ONE : BigInteger.ZERO))
            .multiply(exact.signum())
            .multiply(BigFraction.of(2).pow(-shift));
    assertEquals(expected, exact(actual), () -> bits + " bits, of " + exact);
  }
}
