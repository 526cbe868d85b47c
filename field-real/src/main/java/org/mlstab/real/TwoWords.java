package org.mlstab.real;

import org.mlstab.real.BinaryFormat.Rule;

/**
 * A register for sums and products of significands that fit two 64-bit words, as binary128's do. A
 * result is formed in three words, whose lowest bit is set if anything lies beyond them. The usual
 * paths do not branch on the data. Not thread-safe.
 */
final class TwoWords {
  /** A packed number takes this many words: high, low, and the exponent with the sign. */
  static final int STRIDE = 3;

  private final WideFormat format;
  private final Rule rule;
  private final int dropped;
  private final int lowest;
  private final int highest;

  // As in WideFloat.
  private float sign;
  private int exponent;
  private long high;
  private long low;

  /** Starts at zero. The format has fewer than 128 bits. */
  TwoWords(WideFormat format, Rule rule) {
    this.format = format;
    this.rule = rule;
    this.dropped = WideFloat.WORD_BITS - format.bits();
    this.lowest = format.minExponent();
    this.highest = format.maxExponent() - 2;
  }

  static WideFloat get(long[] words, int index) {
    int p = STRIDE * index;
    return new WideFloat(sign(words, p), exponent(words, p), words[p], words[p + 1], null);
  }

  WideFloat value() {
    return new WideFloat(sign, exponent, high, low, null);
  }

  void load(WideFloat a) {
    set(a.sign, a.exponent, a.high, a.low);
  }

  void load(long[] words, int index) {
    int p = STRIDE * index;
    set(sign(words, p), exponent(words, p), words[p], words[p + 1]);
  }

  void store(long[] words, int index) {
    int p = STRIDE * index;
    words[p] = high;
    words[p + 1] = low;
    words[p + 2] = (long) exponent << 32 | (Float.floatToRawIntBits(sign) & 0xFFFFFFFFL);
  }

  /** Adds factor·Σ entries[p]·x[column[p]] term by term, for a factor of ±1. */
  void addRow(float factor, long[] entries, int[] column, int from, int to, long[] x) {
    for (int p = from; p < to; p++) {
      addProduct(factor, entries, p, x, column[p]);
    }
  }

  /** Adds factor·a[i]·b[j], rounding the product and then the sum. */
  void addProduct(float factor, long[] a, int i, long[] b, int j) {
    int p = STRIDE * i;
    int q = STRIDE * j;
    float oldSign = sign;
    int oldExponent = exponent;
    long oldHigh = high;
    long oldLow = low;
    set(factor * sign(a, p), exponent(a, p), a[p], a[p + 1]);
    multiply(sign(b, q), exponent(b, q), b[q], b[q + 1]);
    add(oldSign, oldExponent, oldHigh, oldLow);
  }

  /** Adds a number that is given by its parts. */
  void add(float otherSign, int otherExponent, long otherHigh, long otherLow) {
    int larger = Math.max(exponent, otherExponent);
    if (high == 0 || otherHigh == 0) {
      if (sign == 0 && otherHigh != 0) {
        set(otherSign, otherExponent, otherHigh, otherLow);
      } else if (high == 0 || otherSign != 0) {
        set(sign + otherSign, 0, 0, 0);
      }
    } else if (larger - WideFloat.WORD_BITS < lowest || larger > highest) {
      load(
          format.add(
              value(), new WideFloat(otherSign, otherExponent, otherHigh, otherLow, null), rule));
    } else {
      // The borrow out of this − other tells which is the larger.
      long lowBorrow = carry(low - otherLow, otherLow, low);
      long borrow = carry(high - otherHigh - lowBorrow, otherHigh, high);
      long swap = ((long) exponent - otherExponent - borrow) >> 63;
      long highs = (high ^ otherHigh) & swap;
      long lows = (low ^ otherLow) & swap;
      int own = Float.floatToRawIntBits(sign);
      int unlike = own ^ Float.floatToRawIntBits(otherSign);
      int gap = Math.abs(exponent - otherExponent);
      set(Float.intBitsToFloat(own ^ (unlike & (int) swap)), larger, high ^ highs, low ^ lows);
      addSmaller(unlike >> 31, gap, otherHigh ^ highs, otherLow ^ lows);
    }
  }

  /** Adds a smaller significand, or subtracts it if the mask is −1. Halving both leaves room. */
  private void addSmaller(long mask, int gap, long smallHigh, long smallLow) {
    long h = smallHigh;
    long m = smallLow;
    long l = 0;
    int shift = Math.min(gap + 1, 3 * Long.SIZE);
    for (; shift >= Long.SIZE; shift -= Long.SIZE) {
      l = m | trace(l);
      m = h;
      h = 0;
    }
    long smallL = (spill(m, shift) | l >>> shift | trace(spill(l, shift))) ^ mask;
    long smallM = (spill(h, shift) | m >>> shift) ^ mask;
    long smallH = (h >>> shift) ^ mask;
    long largeM = high << 63 | low >>> 1;
    l = (low << 63) + smallL - mask;
    m = largeM + smallM + carry(low << 63, smallL, l);
    h = (high >>> 1) + smallH + carry(largeM, smallM, m);
    if ((h | m | l) == 0) {
      set(0, 0, 0, 0);
      return;
    }
    for (exponent++; h == 0; exponent -= Long.SIZE) {
      h = m;
      m = l;
      l = 0;
    }
    normalise(h, m, l);
  }

  /** Multiplies by a number that is given by its parts. */
  void multiply(float otherSign, int otherExponent, long otherHigh, long otherLow) {
    int sum = exponent + otherExponent;
    if (high == 0 || otherHigh == 0) {
      set(sign * otherSign, 0, 0, 0);
    } else if (sum < lowest || sum > highest) {
      load(
          format.multiply(
              value(), new WideFloat(otherSign, otherExponent, otherHigh, otherLow, null), rule));
    } else {
      sign *= otherSign;
      exponent = sum + 1;
      multiplySignificands(otherHigh, otherLow);
    }
  }

  private void multiplySignificands(long otherHigh, long otherLow) {
    long first = high * otherLow;
    long second = low * otherHigh;
    long third = upper(low, otherLow);
    long partial = first + second;
    long l = partial + third;
    // The upper word of a product is at most 2⁶⁴ − 2, so one carry fits into each.
    long firstUpper = upper(high, otherLow) + carry(first, second, partial);
    second = upper(low, otherHigh) + carry(partial, third, l);
    third = high * otherHigh;
    partial = firstUpper + second;
    long m = partial + third;
    long h = upper(high, otherHigh) + carry(firstUpper, second, partial) + carry(partial, third, m);
    normalise(h, m, l | trace(low * otherLow));
  }

  private void normalise(long h, long m, long l) {
    int shift = Long.numberOfLeadingZeros(h);
    exponent -= shift;
    round(h << shift | m >>> 1 >>> (63 - shift), m << shift | l >>> 1 >>> (63 - shift), l << shift);
  }

  private void round(long h, long m, long l) {
    boolean inLow = dropped < Long.SIZE;
    int shift = dropped & (Long.SIZE - 1);
    long last = inLow ? m : h;
    long next = inLow ? l : m | trace(l);
    long rest = spill(last, shift) | next >>> shift | trace(spill(next, shift));
    long kept = last >>> shift;
    long up;
    if (rule == Rule.NEAREST_EVEN) {
      up = rest >>> 63 & trace(rest << 1 | (kept & 1));
    } else {
      up =
          rest != 0 && rule.roundsUp(kept & 1, (rest >>> 11) * 0x1p-53, (rest & 0x7FF) * 0x1p-64)
              ? 1
              : 0;
    }
    long rounded = (kept + up) << shift;
    high = inLow ? h + (up & ~trace(rounded)) : rounded;
    low = inLow ? rounded : 0;
    if (high == 0) {
      high = Long.MIN_VALUE;
      exponent++;
    }
  }

  private void set(float newSign, int newExponent, long newHigh, long newLow) {
    sign = newSign;
    exponent = newExponent;
    high = newHigh;
    low = newLow;
  }

  private static float sign(long[] words, int p) {
    return Float.intBitsToFloat((int) words[p + 2]);
  }

  private static int exponent(long[] words, int p) {
    return (int) (words[p + 2] >> 32);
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
}
