package org.mlstab.decimal;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/**
 * Exact rational arithmetic, in which the methods' invariants are equalities. Scalars compare by
 * {@code equals}.
 *
 * <p>Numbers lengthen several-fold with each cycle of a stabilised method, so only small systems
 * are within reach. An operation whose numerator or denominator passes the {@linkplain #sizeLimit
 * size limit} throws an {@link ArithmeticException} that says so, which ends a solve. A value with
 * a finite decimal is written in full, any other to {@link #writtenDigits} significant digits.
 * Immutable and thread-safe.
 */
public final class RationalField implements Field<BigFraction> {
  private static final RationalField DEFAULT = new RationalField(10_000, 100);
  private static final double BITS_PER_DIGIT = Math.log(10) / Math.log(2);
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private final int sizeLimit;
  private final int writtenDigits;

  private RationalField(int sizeLimit, int writtenDigits) {
    this.sizeLimit = sizeLimit;
    this.writtenDigits = writtenDigits;
  }

  /** Returns the field with a size limit of 10,000 digits, which writes 100 digits. */
  public static RationalField get() {
    return DEFAULT;
  }

  /** Returns the field whose numerators and denominators may have this many decimal digits. */
  public RationalField withSizeLimit(int digits) {
    checkArgument(digits >= 1, "the size limit must be at least 1, but is %s", digits);
    return new RationalField(digits, writtenDigits);
  }

  /** Returns the field that writes a recurring decimal to this many significant digits. */
  public RationalField withWrittenDigits(int digits) {
    checkArgument(digits >= 1, "digits must be at least 1, but is %s", digits);
    return new RationalField(sizeLimit, digits);
  }

  /** Returns how many decimal digits a numerator or denominator may have, to within one. */
  public int sizeLimit() {
    return sizeLimit;
  }

  /** Returns how many significant digits of a recurring decimal are written. */
  public int writtenDigits() {
    return writtenDigits;
  }

  @Override
  public String name() {
    return "rational";
  }

  @Override
  public BigFraction zero() {
    return BigFraction.ZERO;
  }

  @Override
  public BigFraction one() {
    return BigFraction.ONE;
  }

  @Override
  public BigFraction add(BigFraction a, BigFraction b) {
    return limited(LongFractions.add(a, b));
  }

  @Override
  public BigFraction negate(BigFraction a) {
    return LongFractions.negate(a);
  }

  @Override
  public BigFraction multiply(BigFraction a, BigFraction b) {
    return limited(LongFractions.multiply(a, b));
  }

  @Override
  public BigFraction divide(BigFraction a, BigFraction b) {
    return limited(LongFractions.divide(a, b));
  }

  @Override
  public BigFraction scale(BigFraction a, int power) {
    if (power == 0 || a.isZero()) {
      return a;
    }
    checkSize(Math.abs((double) power) / BITS_PER_DIGIT - sizeLimit);
    BigFraction factor = BigFraction.of(BigInteger.ONE.shiftLeft(Math.abs(power)));
    return power > 0 ? multiply(a, factor) : divide(a, factor);
  }

  @Override
  public boolean isZero(BigFraction a) {
    return a.isZero();
  }

  @Override
  public boolean isFinite(BigFraction a) {
    return true;
  }

  @Override
  public Magnitude magnitude(BigFraction a) {
    return Decimals.magnitude(a.getNumerator()).dividedBy(Decimals.magnitude(a.getDenominator()));
  }

  @Override
  public Magnitude unitRoundoff() {
    return Magnitude.ZERO;
  }

  @Override
  public BigFraction fromDouble(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(value + " does not fit " + name());
    }
    return limited(BigFraction.from(value));
  }

  @Override
  public double toDouble(BigFraction a) {
    return a.doubleValue();
  }

  @Override
  public BigFraction parse(String decimal) {
    return exactly(Decimals.parse(decimal, name()));
  }

  @Override
  public String format(BigFraction a) {
    BigInteger top = a.getNumerator().multiply(BigInteger.valueOf(a.getDenominator().signum()));
    BigInteger bottom = a.getDenominator().abs();
    int twos = bottom.getLowestSetBit();
    BigInteger odd = bottom.shiftRight(twos);
    int fives = (int) Math.round(Decimals.magnitude(odd).log10() / Math.log10(5));
    if (odd.equals(FIVE.pow(fives))) {
      int places = Math.max(twos, fives);
      return new BigDecimal(top.multiply(Decimals.tenTo(places)).divide(bottom), places).toString();
    }
    MathContext written = new MathContext(writtenDigits, RoundingMode.HALF_EVEN);
    return new BigDecimal(top).divide(new BigDecimal(bottom), written).toString();
  }

  @Override
  public String encode(BigFraction a) {
    return a.getNumerator() + "/" + a.getDenominator();
  }

  @Override
  public BigFraction decode(String text) {
    return limited(BigFraction.parse(text));
  }

  @Override
  public <S> BigFraction convert(Field<S> source, S value) {
    if (value instanceof BigFraction fraction) {
      return limited(fraction);
    }
    return value instanceof BigDecimal decimal
        ? exactly(decimal)
        : Field.super.convert(source, value);
  }

  @Override
  public String toString() {
    return name();
  }

  private BigFraction exactly(BigDecimal value) {
    if (value.signum() == 0) {
      return BigFraction.ZERO;
    }
    // Refuse 1e999999999 before building it.
    checkSize(Math.abs((double) value.scale()) - value.precision());
    BigInteger power = Decimals.tenTo(Math.abs(value.scale()));
    return limited(
        value.scale() > 0
            ? BigFraction.of(value.unscaledValue(), power)
            : BigFraction.of(value.unscaledValue().multiply(power)));
  }

  private BigFraction limited(BigFraction value) {
    checkSize((LongFractions.bits(value) - 1) / BITS_PER_DIGIT);
    return value;
  }

  private void checkSize(double digits) {
    if (digits > sizeLimit) {
      throw new ArithmeticException(
          "a rational number grew past the size limit of "
              + sizeLimit
              + " digits; exact arithmetic suits only small systems: try a larger n,"
              + " a decimal precision, or a higher limit");
    }
  }
}
