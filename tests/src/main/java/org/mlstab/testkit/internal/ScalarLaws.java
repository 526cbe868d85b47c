package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/** The laws of a field's scalars, against exact arithmetic. */
public final class ScalarLaws<T> {
  private static final int SAMPLES = 25;
  private static final int TIES = 8;

  /** Covers the error of the magnitudes that measure an error. */
  private static final double MARGIN = 1 + 1e-9;

  private final Scalars<T> scalars;
  private final Field<T> field;
  private final Magnitude perOperation;

  public ScalarLaws(Field<T> field) {
    this.scalars = new Scalars<>(field);
    this.field = field;
    perOperation = scalars.roundoff.times(field.isComplex() ? 8 : MARGIN);
  }

  public Stream<DynamicTest> all(boolean ordered) {
    return Stream.of(
        operation("add", field::add, Gauss::plus),
        operation("subtract", field::subtract, Gauss::minus),
        operation("multiply", field::multiply, Gauss::times),
        operation("divide", field::divide, Gauss::over),
        Effort.law("zero, one and negation are exact", SAMPLES, this::identities),
        Effort.law("the field axioms hold within round-off", SAMPLES, this::axioms),
        Effort.law("conjugate and the parts are exact", SAMPLES, this::conjugation),
        ordered
            ? Effort.law("magnitude is the modulus", SAMPLES, this::magnitude)
            : Effort.law("magnitude tells zero from the rest", SAMPLES, this::trivialMagnitude),
        Effort.law("scaling by the radix is exact", SAMPLES, this::scaling),
        Effort.law("sumOfProducts is accurate", SAMPLES / 4, this::sumOfProducts),
        Effort.law("text and doubles are rounded once", SAMPLES, this::conversion),
        Effort.law("parse is right on both sides of a tie", 1, this::ties),
        dynamicTest("text that is no decimal is refused", this::refusal));
  }

  private DynamicTest operation(String name, BinaryOperator<T> own, BinaryOperator<Gauss> exact) {
    return Effort.law(
        name + " is within the unit round-off",
        SAMPLES,
        random -> {
          T a = draw(random);
          T b = draw(random);
          Gauss expected = exact.apply(scalars.lift(a), scalars.lift(b));
          String what = name + "(" + a + ", " + b + ")";
          assertNear(expected, own.apply(a, b), perOperation.times(expected.size()), what);
        });
  }

  private void identities(Random random) {
    T a = draw(random);
    Gauss exact = scalars.lift(a);
    assertExactly(exact, field.add(a, field.zero()), "a + 0");
    assertExactly(exact, field.multiply(field.one(), a), "1·a");
    assertExactly(exact.negate(), field.negate(a), "−a");
    assertTrue(field.isZero(field.add(a, field.negate(a))), "a − a is zero");
    assertTrue(field.isZero(field.multiply(a, field.zero())), "a·0 is zero");
    assertTrue(field.isFinite(a) && !field.isZero(a), () -> a + " is finite and not zero");
  }

  private void axioms(Random random) {
    T a = scalars.draw(random);
    T b = scalars.draw(random);
    T c = draw(random);
    Magnitude bound = perOperation.times(field.magnitude(c).plus(Magnitude.ONE)).times(12);
    T sum = field.add(a, b);
    T product = field.multiply(a, b);
    scalars.assertClose(
        List.of(sum, product, field.add(sum, c), field.multiply(product, c)),
        List.of(
            field.add(b, a),
            field.multiply(b, a),
            field.add(a, field.add(b, c)),
            field.multiply(a, field.multiply(b, c))),
        bound,
        "(b + a, b·a, a + (b + c), a·(b·c))");
    scalars.assertClose(
        List.of(field.multiply(sum, c), a),
        List.of(
            field.add(field.multiply(a, c), field.multiply(b, c)),
            field.multiply(field.divide(a, c), c)),
        bound,
        "(a·c + b·c, a/c·c)");
  }

  private void conjugation(Random random) {
    T re = field.parse(decimal(random));
    T im = field.isComplex() ? field.parse(decimal(random)) : field.zero();
    T a = field.complex(re, im);
    Gauss exact = new Gauss(scalars.lift(re).re(), scalars.lift(im).re());
    assertExactly(exact, a, "complex(re, im)");
    assertExactly(exact.conjugate(), field.conjugate(a), "conjugate(a)");
    assertExactly(scalars.lift(re), field.realPart(a), "realPart(a)");
    assertExactly(scalars.lift(im), field.imaginaryPart(a), "imaginaryPart(a)");
    if (!field.isComplex()) {
      assertThrows(ArithmeticException.class, () -> field.complex(re, re));
    }
  }

  private void magnitude(Random random) {
    T a = draw(random);
    double expected = scalars.lift(a).size().toDouble();
    assertEquals(expected, field.magnitude(a).toDouble(), 1e-14 * expected, () -> "|" + a + "|");
    assertEquals(Magnitude.ZERO, field.magnitude(field.zero()));
  }

  private void trivialMagnitude(Random random) {
    assertTrue(scalars.isExact(), "only an exact field may be unordered");
    T a = draw(random);
    assertEquals(
        a.equals(field.zero()), field.magnitude(a).isZero(), () -> "whether |" + a + "| is zero");
    assertEquals(Magnitude.ZERO, field.magnitude(field.zero()));
  }

  private void scaling(Random random) {
    T a = draw(random);
    int power = random.nextInt(15) - 7;
    Gauss factor = new Gauss(BigFraction.of(field.radix()).pow(power), BigFraction.ZERO);
    assertExactly(scalars.lift(a).times(factor), field.scale(a, power), "scale(a, " + power + ")");
  }

  private void sumOfProducts(Random random) {
    int terms = random.nextInt(6);
    List<T> a = Stream.generate(() -> draw(random)).limit(terms).toList();
    List<T> b = Stream.generate(() -> draw(random)).limit(terms).toList();
    Gauss sum = Gauss.ZERO;
    Magnitude sizes = Magnitude.ZERO;
    for (int i = 0; i < terms; i++) {
      Gauss term = scalars.lift(a.get(i)).times(scalars.lift(b.get(i)));
      sum = sum.plus(term);
      sizes = sizes.plus(term.size());
    }
    Magnitude bound = perOperation.times(sizes).times(terms + 1);
    assertNear(sum, field.sumOfProducts(a, b), bound, "sumOfProducts(" + a + ", " + b + ")");
  }

  private void conversion(Random random) {
    String text = decimal(random);
    Gauss exact = Gauss.of(new BigDecimal(text), BigDecimal.ZERO);
    Magnitude bound = scalars.roundoff.times(exact.size()).times(MARGIN);
    T a = field.parse(text);
    assertNear(exact, a, bound, "parse(" + text + ")");
    assertExactly(scalars.lift(a), field.parse(field.format(a)), "parse(format(a))");
    byte[] padded = ("7" + text + "7").getBytes(StandardCharsets.US_ASCII);
    assertExactly(scalars.lift(a), field.parse(padded, 1, padded.length - 1), "parse of bytes");
    double near = Double.parseDouble(field.formatExactly(a));
    assertEquals(near, field.toDouble(a), "toDouble");
    Gauss binary = Gauss.of(new BigDecimal(near), BigDecimal.ZERO);
    assertNear(binary, field.fromDouble(near), bound.times(1.01), "fromDouble(" + near + ")");
  }

  /** A second rounding, as through a double, shows only very near the point where parse jumps. */
  private void ties(Random random) {
    for (int i = 0; i < TIES && !scalars.isExact(); i++) {
      BigDecimal low = parsed(new BigDecimal(i == 0 ? "1" : decimal(random)).abs());
      BigDecimal step = low.scaleByPowerOfTen((int) scalars.roundoff.log10() - 5);
      while (parsed(low.add(step)).compareTo(low) == 0 && step.compareTo(low) < 0) {
        step = step.add(step);
      }
      BigDecimal gap = parsed(low.add(step)).subtract(low);
      Function<String, BigDecimal> at = share -> low.add(gap.multiply(new BigDecimal(share)));
      BigDecimal below = parsed(at.apply("0.25"));
      BigDecimal above = parsed(at.apply("0.75"));
      // A format with gaps of no fixed size, such as double-double, may hold values in between.
      if (Stream.of(below, parsed(at.apply("0.5")), above)
          .allMatch(v -> v.compareTo(low) == 0 || v.compareTo(low.add(gap)) == 0)) {
        BigDecimal nudge = gap.scaleByPowerOfTen(-40);
        assertParses(below, at.apply("0").add(nudge));
        assertParses(below, at.apply("0.5").subtract(nudge));
        assertParses(above, at.apply("0.5").add(nudge));
        assertParses(above, at.apply("1").subtract(nudge));
      }
    }
  }

  private void assertParses(BigDecimal expected, BigDecimal value) {
    String text = value.stripTrailingZeros().toString();
    byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
    for (T actual : List.of(field.parse(text), field.parse(bytes, 0, bytes.length))) {
      assertTrue(
          new BigDecimal(field.formatExactly(actual)).compareTo(expected) == 0,
          () ->
              "parse(%s) is %s, not %s: it seems to round twice"
                  .formatted(text, field.formatExactly(actual), expected));
    }
  }

  private BigDecimal parsed(BigDecimal value) {
    return new BigDecimal(field.formatExactly(field.parse(value.toString())));
  }

  private void refusal() {
    for (String text : List.of("", "1,5", "1.5f", "0x1p3", "NaN", "Infinity", "1e")) {
      assertThrows(NumberFormatException.class, () -> field.parse(text), "parse(" + text + ")");
    }
  }

  /** Returns a decimal between 1/8 and 8 in size, with more digits than the field holds. */
  private String decimal(Random random) {
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "-" : "");
    text.append(125 + random.nextInt(random.nextBoolean() ? 875 : 7875)).append('.');
    random.ints(scalars.digits(), 0, 10).forEach(text::append);
    return text.append("e-3").toString();
  }

  /** In a finite field, a decimal may be zero. */
  private T draw(Random random) {
    T re =
        Stream.generate(() -> field.parse(decimal(random)))
            .limit(100)
            .filter(a -> !a.equals(field.zero()))
            .findFirst()
            .orElseThrow();
    return field.isComplex() ? field.complex(re, field.parse(decimal(random))) : re;
  }

  private void assertExactly(Gauss expected, T actual, String what) {
    assertNear(expected, actual, Magnitude.ZERO, what);
  }

  private void assertNear(Gauss expected, T actual, Magnitude bound, String what) {
    if (scalars.isExact()) {
      assertEquals(scalars.lower(expected), actual, what);
      return;
    }
    Magnitude error = scalars.lift(actual).minus(expected).size();
    assertTrue(
        error.isAtMost(bound),
        () -> "%s = %s is off by %s, but only %s is allowed".formatted(what, actual, error, bound));
  }
}
