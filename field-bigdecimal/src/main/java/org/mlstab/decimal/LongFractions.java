package org.mlstab.decimal;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Arithmetic on long fractions. BigFraction reduces each result with BigInteger's bit-by-bit gcd,
 * which takes nearly all the time of an exact solve. This takes gcds of the operands instead, which
 * are shorter (Henrici), and many bits at a time (Lehmer).
 */
final class LongFractions {
  /** Up to this length the library's own way is as fast. */
  private static final int SHORT_BITS = 256;

  private static final int LEADING_BITS = 62;

  private LongFractions() {}

  static BigFraction add(BigFraction a, BigFraction b) {
    if (a.isZero() || b.isZero() || (isShort(a) && isShort(b))) {
      return a.add(b);
    }
    BigInteger shared = gcd(a.getDenominator(), b.getDenominator());
    BigInteger restOfA = a.getDenominator().divide(shared);
    BigInteger restOfB = b.getDenominator().divide(shared);
    BigInteger top = a.getNumerator().multiply(restOfB).add(b.getNumerator().multiply(restOfA));
    BigInteger common = gcd(top, shared);
    return reduced(top.divide(common), restOfA.multiply(b.getDenominator().divide(common)));
  }

  static BigFraction negate(BigFraction a) {
    return reduced(a.getNumerator().negate(), a.getDenominator());
  }

  static BigFraction multiply(BigFraction a, BigFraction b) {
    if (isShort(a) && isShort(b)) {
      return a.multiply(b);
    }
    BigInteger first = gcd(a.getNumerator(), b.getDenominator());
    BigInteger second = gcd(b.getNumerator(), a.getDenominator());
    return reduced(
        a.getNumerator().divide(first).multiply(b.getNumerator().divide(second)),
        a.getDenominator().divide(second).multiply(b.getDenominator().divide(first)));
  }

  static BigFraction divide(BigFraction a, BigFraction b) {
    return b.isZero() ? a.divide(b) : multiply(a, reduced(b.getDenominator(), b.getNumerator()));
  }

  /** Returns the length of the longer of numerator and denominator. */
  static int bits(BigFraction a) {
    return Math.max(a.getNumerator().bitLength(), a.getDenominator().bitLength());
  }

  private static boolean isShort(BigFraction a) {
    return bits(a) <= SHORT_BITS;
  }

  private static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger u = first.abs().max(second.abs());
    BigInteger v = first.abs().min(second.abs());
    while (v.bitLength() > LEADING_BITS) {
      // Euclid on the leading bits, for as long as the quotients cannot depend on the others.
      int shift = u.bitLength() - LEADING_BITS;
      long x = u.shiftRight(shift).longValue();
      long y = v.shiftRight(shift).longValue();
      long[] upper = {1, 0};
      long[] lower = {0, 1};
      while (y + lower[0] > 0 && y + lower[1] > 0) {
        long quotient = (x + upper[0]) / (y + lower[0]);
        if (quotient != (x + upper[1]) / (y + lower[1])) {
          break;
        }
        long[] next = {upper[0] - quotient * lower[0], upper[1] - quotient * lower[1]};
        upper = lower;
        lower = next;
        long remainder = x - quotient * y;
        x = y;
        y = remainder;
      }
      boolean stuck = upper[1] == 0;
      BigInteger smaller = stuck ? u.mod(v) : combine(lower, u, v);
      u = stuck ? v : combine(upper, u, v);
      v = smaller;
    }
    return u.gcd(v);
  }

  private static BigInteger combine(long[] row, BigInteger u, BigInteger v) {
    return u.multiply(BigInteger.valueOf(row[0])).add(v.multiply(BigInteger.valueOf(row[1])));
  }

  /** Returns top/bottom, which have no common factor. */
  private static BigFraction reduced(BigInteger top, BigInteger bottom) {
    return BigFraction.of(top.bitLength() <= SHORT_BITS ? top : new Coprime(top, bottom), bottom);
  }

  /** An integer that knows one of its gcds: BigFraction has no way to be told it. */
  private static final class Coprime extends BigInteger {
    private static final long serialVersionUID = 1;

    private final BigInteger partner;

    Coprime(BigInteger value, BigInteger partner) {
      super(value.toByteArray());
      this.partner = partner;
    }

    @Override
    public BigInteger gcd(BigInteger other) {
      return other.equals(partner) ? ONE : super.gcd(other);
    }
  }
}
