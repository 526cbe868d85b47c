package org.mlstab.real;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mlstab.real.BinaryFormat.Rule;

/**
 * Correctly rounded arithmetic of any width, on big integers. Operands are finite and not zero.
 * {@link TwoWords} is the short cut for the usual cases.
 */
record WideFormat(String name, int bits, int maxExponent) {
  /** A result carries so many bits beyond the last place, which set a stochastic rule's odds. */
  private static final int GUARD = 66;

  private static final int FRACTION_BITS = 53;
  private static final double BITS_PER_DIGIT = Math.log(10) / Math.log(2);

  /** The number value·2^place. */
  private record Exact(BigInteger value, long place) {
    static Exact of(WideFloat a) {
      return new Exact(a.sign < 0 ? a.significand().negate() : a.significand(), a.place());
    }

    long top() {
      return place + value.bitLength();
    }

    Exact times(Exact other) {
      return new Exact(value.multiply(other.value), place + other.place);
    }

    Exact plus(Exact other) {
      long common = Math.min(place, other.place);
      return value.signum() == 0 ? other : new Exact(at(common).add(other.at(common)), common);
    }

    private BigInteger at(long lower) {
      return value.shiftLeft(Math.toIntExact(place - lower));
    }
  }

  int minExponent() {
    return 1 - maxExponent;
  }

  WideFloat add(WideFloat a, WideFloat b, Rule rule) {
    Exact large = Exact.of(a.exponent >= b.exponent ? a : b);
    Exact small = Exact.of(a.exponent >= b.exponent ? b : a);
    return round(
        small.top() < unseen(large) ? nudge(large, small.value.signum()) : large.plus(small), rule);
  }

  WideFloat multiply(WideFloat a, WideFloat b, Rule rule) {
    return round(Exact.of(a).times(Exact.of(b)), rule);
  }

  WideFloat divide(WideFloat a, WideFloat b, Rule rule) {
    Exact x = Exact.of(a);
    Exact y = Exact.of(b);
    return quotient(x.value, y.value, x.place - y.place, rule);
  }

  WideFloat scale(WideFloat a, int power, Rule rule) {
    Exact x = Exact.of(a);
    return round(new Exact(x.value, x.place + power), rule);
  }

  /** Rounds the exact Σ aᵢ·bᵢ once. Zeros are allowed, and wide gaps in size cost nothing. */
  WideFloat sumOfProducts(List<WideFloat> a, List<WideFloat> b, Rule rule) {
    List<Exact> terms = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      if (a.get(i).isOrdinary() && b.get(i).isOrdinary()) {
        terms.add(Exact.of(a.get(i)).times(Exact.of(b.get(i))));
      }
    }
    terms.sort(Comparator.comparingLong(Exact::top).reversed());
    // Of the terms far below the leading sum, only the sign of their own leading sum matters.
    Exact[] sums = {new Exact(BigInteger.ZERO, 0), new Exact(BigInteger.ZERO, 0)};
    int k = 0;
    for (Exact term : terms) {
      if (sums[k].value.signum() != 0 && term.top() + Integer.SIZE < unseen(sums[k]) && ++k == 2) {
        break;
      }
      sums[k] = sums[k].plus(term);
    }
    int rest = sums[1].value.signum();
    return round(rest == 0 ? sums[0] : nudge(sums[0], rest), rule);
  }

  /** Returns the nearest number, which is infinite beyond the range. */
  WideFloat nearest(BigDecimal value) {
    double size = (value.precision() - (double) value.scale()) * BITS_PER_DIGIT;
    if (value.signum() == 0 || size < minExponent() - bits - GUARD) {
      return WideFloat.special(Math.copySign(0.0, (double) value.signum()));
    }
    if (size > maxExponent + GUARD) {
      return overflow(value.signum(), Rule.NEAREST_EVEN);
    }
    BigInteger fives = BigInteger.valueOf(5).pow(Math.abs(value.scale()));
    return value.scale() <= 0
        ? round(new Exact(value.unscaledValue().multiply(fives), -value.scale()), Rule.NEAREST_EVEN)
        : quotient(value.unscaledValue(), fives, -value.scale(), Rule.NEAREST_EVEN);
  }

  private WideFloat quotient(BigInteger a, BigInteger b, long place, Rule rule) {
    int shift = Math.max(0, bits + GUARD + b.bitLength() - a.bitLength());
    BigInteger[] parts = a.shiftLeft(shift).divideAndRemainder(b);
    Exact whole = new Exact(parts[0], place - shift);
    return round(parts[1].signum() == 0 ? whole : nudge(whole, parts[0].signum()), rule);
  }

  /** Returns the place below which an addend to x matters only by its sign. */
  private long unseen(Exact x) {
    return Math.min(x.place, x.top() - bits - GUARD) - 1;
  }

  private Exact nudge(Exact x, int sign) {
    return x.plus(new Exact(BigInteger.valueOf(sign), unseen(x)));
  }

  private WideFloat round(Exact x, Rule rule) {
    int sign = x.value.signum();
    if (sign == 0) {
      return WideFloat.special(0);
    }
    BigInteger size = x.value.abs();
    long place = Math.max(x.place + size.bitLength() - 1, minExponent()) - bits + 1;
    if (place <= x.place) {
      place = x.place;
    } else {
      int dropped = (int) Math.min(place - x.place, size.bitLength() + (long) GUARD);
      boolean exact = size.getLowestSetBit() >= dropped;
      boolean beyond = size.getLowestSetBit() < dropped - FRACTION_BITS;
      long fraction =
          size.shiftRight(dropped - FRACTION_BITS).longValue() & ((1L << FRACTION_BITS) - 1);
      size = size.shiftRight(dropped);
      if (!exact
          && rule.roundsUp(size.testBit(0) ? 1 : 0, fraction * 0x1p-53, beyond ? 0x1p-54 : 0)) {
        size = size.add(BigInteger.ONE);
      }
    }
    if (size.signum() == 0) {
      return WideFloat.special(sign * 0.0);
    }
    return place + size.bitLength() - 1 > maxExponent
        ? overflow(sign, rule)
        : WideFloat.of(sign, size, place);
  }

  private WideFloat overflow(int sign, Rule rule) {
    return rule == Rule.TOWARD_ZERO
        ? WideFloat.of(
            sign, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE), maxExponent - bits + 1L)
        : WideFloat.special(sign * Double.POSITIVE_INFINITY);
  }
}
