package org.mlstab.real;

import org.mlstab.real.BinaryFormat.Rule;

/**
 * Sums and products of significands that fit two 64-bit words, as binary128's do. A result is
 * formed in three words, whose lowest bit is set if anything lies beyond them.
 */
final class TwoWords {
  private final int dropped;
  private final int lowest;
  private final int highest;
  private final Rule rule;

  TwoWords(WideFormat format, Rule rule) {
    this.dropped = WideFloat.WORD_BITS - format.bits();
    this.lowest = format.minExponent();
    this.highest = format.maxExponent() - 2;
    this.rule = rule;
  }

  /** Returns whether a + b can be formed here: it is neither subnormal nor near overflow. */
  boolean adds(WideFloat a, WideFloat b) {
    int larger = Math.max(a.exponent, b.exponent);
    return fit(a, b) && larger - WideFloat.WORD_BITS >= lowest && larger <= highest;
  }

  /** As {@link #adds}, for a·b. */
  boolean multiplies(WideFloat a, WideFloat b) {
    int sum = a.exponent + b.exponent;
    return fit(a, b) && sum >= lowest && sum <= highest;
  }

  private boolean fit(WideFloat a, WideFloat b) {
    return dropped > 0 && a.fitsTwoWords() && b.fitsTwoWords();
  }

  /** Returns a + factor·b, for a factor of ±1. */
  WideFloat add(WideFloat a, WideFloat b, float factor) {
    boolean ordered =
        a.exponent != b.exponent
            ? a.exponent > b.exponent
            : a.high != b.high ? isBelow(b.high, a.high) : isBelow(b.low, a.low);
    WideFloat large = ordered ? a : b;
    WideFloat small = ordered ? b : a;
    float sign = ordered ? a.sign : factor * b.sign;
    long h = small.high;
    long m = small.low;
    long l = 0;
    int gap = Math.min(large.exponent - small.exponent, 3 * Long.SIZE);
    for (; gap >= Long.SIZE; gap -= Long.SIZE) {
      l = m | trace(l);
      m = h;
      h = 0;
    }
    l = spill(m, gap) | l >>> gap | trace(spill(l, gap));
    m = spill(h, gap) | m >>> gap;
    h >>>= gap;
    return a.sign == factor * b.sign ? sum(sign, large, h, m, l) : difference(sign, large, h, m, l);
  }

  private WideFloat sum(float sign, WideFloat a, long high, long middle, long l) {
    long m = a.low + middle;
    long h = a.high + high + carry(a.low, middle, m);
    return carry(a.high, high, h) == 0
        ? round(sign, a.exponent, h, m, l)
        : round(
            sign,
            a.exponent + 1,
            Long.MIN_VALUE | h >>> 1,
            h << 63 | m >>> 1,
            m << 63 | l >>> 1 | (l & 1));
  }

  private WideFloat difference(float sign, WideFloat a, long high, long middle, long low) {
    long l = -low;
    long m = a.low - middle - trace(low);
    long h = a.high - high - carry(m, middle, a.low);
    if ((h | m | l) == 0) {
      return WideFloat.special(0);
    }
    int exponent = a.exponent;
    for (; h == 0; exponent -= Long.SIZE) {
      h = m;
      m = l;
      l = 0;
    }
    return normalise(sign, exponent, h, m, l);
  }

  WideFloat multiply(WideFloat a, WideFloat b) {
    long first = a.high * b.low;
    long second = a.low * b.high;
    long third = upper(a.low, b.low);
    long partial = first + second;
    long l = partial + third;
    long carries = carry(first, second, partial) + carry(partial, third, l);
    // The upper word of a product is at most 2⁶⁴ − 2, so one carry fits into each.
    first = upper(a.high, b.low) + (carries >> 1);
    second = upper(a.low, b.high) + carries - (carries >> 1);
    third = a.high * b.high;
    partial = first + second;
    long m = partial + third;
    long h = upper(a.high, b.high) + carry(first, second, partial) + carry(partial, third, m);
    return normalise(a.sign * b.sign, a.exponent + b.exponent + 1, h, m, l | trace(a.low * b.low));
  }

  private WideFloat normalise(float sign, int exponent, long h, long m, long l) {
    int shift = Long.numberOfLeadingZeros(h);
    return round(
        sign,
        exponent - shift,
        h << shift | m >>> 1 >>> (63 - shift),
        m << shift | l >>> 1 >>> (63 - shift),
        l << shift);
  }

  private WideFloat round(float sign, int exponent, long h, long m, long l) {
    boolean inLow = dropped < Long.SIZE;
    int shift = dropped % Long.SIZE;
    long last = inLow ? m : h;
    long next = inLow ? l : m | trace(l);
    long rest = spill(last, shift) | next >>> shift | trace(spill(next, shift));
    long kept = last >>> shift;
    boolean up =
        rest != 0 && rule.roundsUp(kept & 1, (rest >>> 11) * 0x1p-53, (rest & 0x7FF) * 0x1p-64);
    long rounded = (kept + (up ? 1 : 0)) << shift;
    long high = inLow ? h + (rounded == 0 && up ? 1 : 0) : rounded;
    return high == 0
        ? new WideFloat(sign, exponent + 1, Long.MIN_VALUE, 0, null)
        : new WideFloat(sign, exponent, high, inLow ? rounded : 0, null);
  }

  /** Returns the bits that a shift to the right moves into the next word. */
  private static long spill(long word, int shift) {
    return word << 1 << (63 - shift);
  }

  /** Returns 1 unless the word is zero. */
  private static long trace(long word) {
    return (word | -word) >>> 63;
  }

  /** Returns the carry out of a + b, with or without a carry in, given the sum. */
  private static long carry(long a, long b, long sum) {
    return ((a & b) | ((a | b) & ~sum)) >>> 63;
  }

  private static long upper(long a, long b) {
    return Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
  }

  private static boolean isBelow(long a, long b) {
    return Long.compareUnsigned(a, b) < 0;
  }
}
