package org.mlstab.real;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scalar of a {@link WideFloatField}: a binary floating-point number of any width, a signed zero,
 * an infinity or NaN. Immutable. As for {@link Double}, {@code equals} tells 0 from −0 and takes
 * NaN to equal itself.
 */
public final class WideFloat {
  static final int WORD_BITS = 2 * Long.SIZE;
  private static final VarHandle BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  /** ±1 for a finite number other than zero; otherwise the value itself. */
  final float sign;

  /** ⌊log₂ |this|⌋. */
  final int exponent;

  /** The leading 128 bits of the significand, from the top bit of high down; or both zero. */
  final long high;

  final long low;

  /** The whole significand as an odd integer, if the two words do not hold it. */
  private final @Nullable BigInteger longer;

  WideFloat(float sign, int exponent, long high, long low, @Nullable BigInteger longer) {
    this.sign = sign;
    this.exponent = exponent;
    this.high = high;
    this.low = low;
    this.longer = longer;
  }

  /** Returns a zero, an infinity or NaN. */
  static WideFloat special(double value) {
    return new WideFloat((float) value, 0, 0, 0, null);
  }

  /** Returns ±size·2^place exactly, for a positive size. */
  static WideFloat of(float sign, BigInteger size, long place) {
    int length = size.bitLength();
    int zeros = size.getLowestSetBit();
    BigInteger leading = size.shiftLeft(WORD_BITS - length);
    return new WideFloat(
        sign,
        Math.toIntExact(place + length - 1),
        leading.shiftRight(Long.SIZE).longValue(),
        leading.longValue(),
        length - zeros > WORD_BITS ? size.shiftRight(zeros) : null);
  }

  /** Returns a double's value, exactly. */
  static WideFloat of(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return special(value);
    }
    int shift = Math.abs(value) < Double.MIN_NORMAL ? Long.SIZE : 0;
    double normal = BinaryFormat.scalb(value, shift);
    long high = Double.doubleToRawLongBits(normal) << 11 | Long.MIN_VALUE;
    return new WideFloat(value < 0 ? -1 : 1, Math.getExponent(normal) - shift, high, 0, null);
  }

  /** Returns whether this is finite and not zero. */
  boolean isOrdinary() {
    return high != 0;
  }

  boolean fitsTwoWords() {
    return longer == null;
  }

  WideFloat negate() {
    return new WideFloat(-sign, exponent, high, low, longer);
  }

  /** Returns the integer m for which |this| = m·2^{@link #place}. */
  BigInteger significand() {
    if (longer != null) {
      return longer;
    }
    byte[] bytes = new byte[2 * Long.BYTES];
    BYTES.set(bytes, 0, high);
    BYTES.set(bytes, Long.BYTES, low);
    return new BigInteger(1, bytes);
  }

  /** Returns the number of bits from the first one to the last. */
  int width() {
    if (longer != null) {
      return longer.bitLength();
    }
    return low == 0
        ? Long.SIZE - Long.numberOfTrailingZeros(high)
        : WORD_BITS - Long.numberOfTrailingZeros(low);
  }

  long place() {
    return exponent + 1L - (longer == null ? WORD_BITS : longer.bitLength());
  }

  /**
   * Returns the exact value.
   *
   * @throws ArithmeticException if this is infinite or NaN
   */
  public BigDecimal toBigDecimal() {
    if (!Float.isFinite(sign)) {
      throw new ArithmeticException(sign + " has no decimal value");
    }
    if (sign == 0) {
      return BigDecimal.ZERO;
    }
    BigInteger size = significand();
    int zeros = size.getLowestSetBit();
    int place = (int) place() + zeros;
    BigInteger odd = size.shiftRight(zeros);
    BigDecimal exact =
        place >= 0
            ? new BigDecimal(odd.shiftLeft(place))
            : new BigDecimal(odd.multiply(FIVE.pow(-place)), -place);
    return sign < 0 ? exact.negate() : exact;
  }

  /** Returns the nearest double. */
  public double doubleValue() {
    if (!isOrdinary()) {
      return sign;
    }
    // The leading 53 bits, and the rest with a trace of whatever lies beyond high.
    long rest = (high & 0x7FF) << 1 | (low != 0 || longer != null ? 1 : 0);
    double leading = (double) (high >>> 11);
    double sum = leading + rest * 0x1p-12;
    double tail = rest * 0x1p-12 - (sum - leading);
    return BinaryFormat.DOUBLE.round(
        sign * sum, sign * tail, exponent - 52L, BinaryFormat.Rule.NEAREST_EVEN);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WideFloat that
        && Float.compare(sign, that.sign) == 0
        && exponent == that.exponent
        && high == that.high
        && low == that.low
        && Objects.equals(longer, that.longer);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sign, exponent, high, low);
  }

  /** Returns the exact decimal value, or {@code NaN} or a signed {@code Infinity}. */
  @Override
  public String toString() {
    return isOrdinary() ? toBigDecimal().toString() : Float.toString(sign);
  }
}
