package org.mlstab.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.real.DoubleField;
import org.mlstab.testkit.example.FloatField;

/** The kit on fields that are not ordinary numbers, and on faults that random decimals miss. */
class UnusualFieldsTest {
  private static final BinaryOperator<Dual> PRODUCT =
      (a, b) -> new Dual(a.value * b.value, a.value * b.slope + a.slope * b.value);

  @Nested
  class FiniteField implements FieldConformance<Long> {
    @Override
    public Field<Long> field() {
      return new PrimeField();
    }

    @Override
    public boolean isOrdered() {
      return false;
    }
  }

  @Test
  void aFiniteFieldMustSayThatItIsUnordered() {
    FieldConformance<Long> kit = PrimeField::new;
    assertThat(failures(kit.scalarLaws()))
        .singleElement()
        .asString()
        .startsWith("magnitude is the modulus");
  }

  @Test
  void aParseThatRoundsTwiceIsRejected() {
    FieldConformance<Float> kit =
        () ->
            Faulty.of(
                new FloatField(),
                "parse",
                args ->
                    (float)
                        new BigDecimal(
                                args[0] instanceof String text
                                    ? text
                                    : new String(
                                        (byte[]) args[0],
                                        (int) args[1],
                                        (int) args[2] - (int) args[1]))
                            .doubleValue());
    assertThat(failures(kit.scalarLaws()))
        .singleElement()
        .asString()
        .contains("parse(1.0000000596046447753906250", "round twice");
  }

  @Test
  void dualNumbersPass() {
    assertThat(failures(new DualKit(PRODUCT, true).ownLaws())).isEmpty();
    assertThat(new DualKit(PRODUCT, true).ownLaws()).hasSize(3);
  }

  @Test
  void aWrongProductRuleIsRejected() {
    BinaryOperator<Dual> wrong =
        (a, b) -> new Dual(a.value * b.value, PRODUCT.apply(a, b).slope + a.slope * b.slope);
    assertThat(failures(new DualKit(wrong, true).scalarLaws())).isEmpty();
    assertThat(failures(new DualKit(wrong, true).ownLaws()))
        .anyMatch(f -> f.contains("(a/c)·c = a fails"))
        .anyMatch(f -> f.startsWith("the slope of a square"));
  }

  @Test
  void samplesThatTheDistanceCannotSeeAreRefused() {
    assertThat(failures(new DualKit(PRODUCT, false).ownLaws()))
        .singleElement()
        .asString()
        .contains("override distance");
  }

  private static List<String> failures(Stream<DynamicTest> laws) {
    return laws.flatMap(
            law ->
                Stream.ofNullable(catchThrowable(law.getExecutable()::execute))
                    .map(e -> law.getDisplayName() + ": " + e))
        .toList();
  }

  private record DualKit(BinaryOperator<Dual> product, boolean seesSlopes)
      implements FieldConformance<Dual> {
    @Override
    public Field<Dual> field() {
      return new DualField(product);
    }

    @Override
    public List<Dual> samples() {
      return List.of(new Dual(3, 1), new Dual(-0.7, 2.5));
    }

    @Override
    public Magnitude distance(Dual a, Dual b) {
      return Magnitude.of(Math.hypot(a.value - b.value, seesSlopes ? a.slope - b.slope : 0));
    }

    @Override
    public Map<String, FieldLaw<Dual>> laws() {
      return Map.of(
          "the slope of a square",
          (a, b, c) -> assertEquals(2 * a.value * a.slope, product.apply(a, a).slope, 1e-14));
    }
  }

  private record Dual(double value, double slope) {}

  private record DualField(BinaryOperator<Dual> product) implements Field<Dual> {
    @Override
    public String name() {
      return "dual";
    }

    @Override
    public Dual zero() {
      return fromDouble(0);
    }

    @Override
    public Dual one() {
      return fromDouble(1);
    }

    @Override
    public Dual add(Dual a, Dual b) {
      return new Dual(a.value + b.value, a.slope + b.slope);
    }

    @Override
    public Dual negate(Dual a) {
      return new Dual(-a.value, -a.slope);
    }

    @Override
    public Dual multiply(Dual a, Dual b) {
      return product.apply(a, b);
    }

    @Override
    public Dual divide(Dual a, Dual b) {
      return new Dual(a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value);
    }

    @Override
    public Magnitude magnitude(Dual a) {
      return Magnitude.of(a.value);
    }

    @Override
    public Magnitude unitRoundoff() {
      return Magnitude.of(0x1p-53);
    }

    @Override
    public Dual fromDouble(double value) {
      return new Dual(value, 0);
    }

    @Override
    public Dual parse(String decimal) {
      return fromDouble(DoubleField.get().parse(decimal));
    }

    @Override
    public String format(Dual a) {
      return new BigDecimal(a.value).toString();
    }
  }

  /** GF(p) for p = 2³¹ − 1. */
  private static final class PrimeField implements Field<Long> {
    private static final long P = Integer.MAX_VALUE;
    private static final BigInteger MODULUS = BigInteger.valueOf(P);

    @Override
    public String name() {
      return "GF(p)";
    }

    @Override
    public Long zero() {
      return 0L;
    }

    @Override
    public Long one() {
      return 1L;
    }

    @Override
    public Long add(Long a, Long b) {
      return (a + b) % P;
    }

    @Override
    public Long negate(Long a) {
      return (P - a) % P;
    }

    @Override
    public Long multiply(Long a, Long b) {
      return a * b % P;
    }

    @Override
    public Long divide(Long a, Long b) {
      return multiply(a, BigInteger.valueOf(b).modInverse(MODULUS).longValue());
    }

    @Override
    public Magnitude magnitude(Long a) {
      return a == 0 ? Magnitude.ZERO : Magnitude.ONE;
    }

    @Override
    public Magnitude unitRoundoff() {
      return Magnitude.ZERO;
    }

    @Override
    public Long fromDouble(double value) {
      return parse(new BigDecimal(value).toString());
    }

    @Override
    public Long parse(String decimal) {
      BigDecimal value = new BigDecimal(decimal);
      BigInteger shift = BigInteger.TEN.modPow(BigInteger.valueOf(-value.scale()), MODULUS);
      return value.unscaledValue().multiply(shift).mod(MODULUS).longValue();
    }

    @Override
    public String format(Long a) {
      return a.toString();
    }
  }
}
