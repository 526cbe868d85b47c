package org.mlstab.decimal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;

/** What BigDecimal lacks, or does by way of a string. */
final class Decimals {
  private static final int CACHED_POWERS = 4096;
  private static final int DOUBLE_DECADES = 300;
  private static final @Nullable BigInteger[] TENS = new BigInteger[CACHED_POWERS];
  private static final @Nullable Magnitude[] TENTHS = new Magnitude[CACHED_POWERS];

  private Decimals() {}

  /** Returns 10^power. Threads may race to fill the cache: its entries are immutable. */
  static BigInteger tenTo(int power) {
    if (power >= CACHED_POWERS) {
      return BigInteger.TEN.pow(power);
    }
    BigInteger known = TENS[power];
    if (known == null) {
      known = BigInteger.TEN.pow(power);
      TENS[power] = known;
    }
    return known;
  }

  /** Returns 10^power to about 15 digits. */
  static Magnitude magnitudeOfTenTo(long power) {
    if (power > 0 || power <= -CACHED_POWERS) {
      return power > 0 && power < CACHED_POWERS
          ? magnitude(tenTo((int) power))
          : Magnitude.powerOfTen(power);
    }
    Magnitude known = TENTHS[(int) -power];
    if (known == null) {
      known = Magnitude.ONE.dividedBy(magnitude(tenTo((int) -power)));
      TENTHS[(int) -power] = known;
    }
    return known;
  }

  static Magnitude magnitude(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - (Long.SIZE - 2));
    return Magnitude.of((double) value.shiftRight(dropped).longValue(), dropped);
  }

  static Magnitude magnitude(BigDecimal value) {
    return magnitude(value.unscaledValue()).times(magnitudeOfTenTo(-(long) value.scale()));
  }

  /** Returns the nearest double. */
  static double toDouble(BigDecimal value) {
    int scale = value.scale();
    if (value.signum() == 0) {
      return 0;
    }
    if (scale <= -CACHED_POWERS || scale >= CACHED_POWERS) {
      return value.doubleValue();
    }
    BigInteger top = value.unscaledValue().abs().multiply(tenTo(Math.max(0, -scale)));
    BigInteger bottom = tenTo(Math.max(0, scale));
    int exponent = top.bitLength() - bottom.bitLength();
    if (Math.abs(exponent) > 3 * DOUBLE_DECADES) {
      return value.doubleValue();
    }
    // A quotient of 61 or 62 bits, made odd if inexact, rounds to 53 bits as the exact one does.
    int shift = 61 - exponent;
    BigInteger[] parts =
        top.shiftLeft(Math.max(0, shift)).divideAndRemainder(bottom.shiftLeft(Math.max(0, -shift)));
    long odd = parts[0].longValue() | parts[1].signum();
    return Math.scalb((double) (value.signum() * odd), -shift);
  }

  /** Reads a decimal exactly. */
  static BigDecimal parse(String text, String field) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      if (text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)[eE][+-]?\\d+")) {
        throw new ArithmeticException("the exponent of " + text + " is too large for " + field);
      }
      throw new NumberFormatException("'" + text + "' is not a decimal number");
    }
  }
}
