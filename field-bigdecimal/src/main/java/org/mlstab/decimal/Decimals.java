package org.mlstab.decimal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;

/** What BigDecimal lacks, or does by way of a string. */
final class Decimals {
  private static final int CACHED_POWERS = 4096;
  private static final int KEPT_BITS = 120;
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
    BigInteger digits = value.unscaledValue();
    if (value.scale() < 0 || value.scale() >= CACHED_POWERS) {
      return value.doubleValue();
    }
    // A double-double estimate settles all but near ties and the ends of the range.
    BigInteger power = tenTo(value.scale());
    DD quotient = leading(digits).divide(leading(power));
    double doubt = quotient.hi() * 0x1p-95;
    double result = Math.scalb(quotient.hi(), dropped(digits) - dropped(power));
    boolean settled =
        quotient.hi() + (quotient.lo() + doubt) == quotient.hi() + (quotient.lo() - doubt)
            && (Math.abs(result) > Double.MIN_NORMAL || digits.signum() == 0);
    return settled ? result : value.doubleValue();
  }

  /** Returns about value·2^−dropped(value). */
  private static DD leading(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return DD.of(value.longValue());
    }
    BigInteger head = value.shiftRight(dropped(value));
    DD upper = DD.of(head.shiftRight(Long.SIZE).longValue());
    return upper.multiply(0x1p64).add(DD.ofUnsigned(head.longValue()));
  }

  private static int dropped(BigInteger value) {
    return Math.max(0, value.bitLength() - KEPT_BITS);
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
