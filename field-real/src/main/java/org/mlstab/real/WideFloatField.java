package org.mlstab.real;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.real.BinaryFormat.Rule;

/**
 * Simulated binary floating point of any significand and exponent width, with subnormals and
 * infinities. It rounds as {@link BinaryFloatField} does, which serves the formats that fit in a
 * double.
 *
 * <p>Each operation rounds its exact result once, in the field's mode. With p bits the unit
 * round-off is 2⁻ᵖ to nearest and 2¹⁻ᵖ otherwise. Input is rounded to nearest even in every mode.
 * Formats below 128 bits have a space of their own, which is many times faster than the reference
 * space and gives the same bits. Immutable and thread-safe, except with stochastic rounding.
 */
public final class WideFloatField implements Field<WideFloat> {
  private static final int MOST_BITS = 100_000;
  private static final int MOST_EXPONENT_BITS = 30;
  private static final WideFloat ZERO = WideFloat.special(0);
  private static final WideFloat ONE = WideFloat.of(1);

  private final WideFormat format;
  private final Rule rule;
  private final String suffix;
  private final String name;
  private final boolean packed;

  private WideFloatField(WideFormat format, Rule rule, String suffix, boolean packed) {
    this.format = format;
    this.rule = rule;
    this.suffix = suffix;
    this.name = format.name() + suffix;
    this.packed = packed;
  }

  private static WideFloatField of(String name, int bits, int exponentBits) {
    checkArgument(
        bits >= 2 && bits <= MOST_BITS, "bits must be from 2 to %s, but is %s", MOST_BITS, bits);
    checkArgument(
        exponentBits >= 2 && exponentBits <= MOST_EXPONENT_BITS,
        "exponentBits must be from 2 to %s, but is %s",
        MOST_EXPONENT_BITS,
        exponentBits);
    WideFormat format = new WideFormat(name, bits, (1 << (exponentBits - 1)) - 1);
    return new WideFloatField(format, Rule.NEAREST_EVEN, "", true);
  }

  /** Returns the format with 2 to 100,000 bits, the leading one included, and binary256's range. */
  public static WideFloatField of(int bits) {
    return of("binary:" + bits, bits, 19);
  }

  /** As {@link #of(int)}, with an exponent of 2 to 30 bits that is biased as in IEEE 754. */
  public static WideFloatField of(int bits, int exponentBits) {
    return of("binary:" + bits + ":" + exponentBits, bits, exponentBits);
  }

  /** Returns IEEE quadruple precision: 113 bits, up to about 10⁴⁹³². */
  public static WideFloatField binary128() {
    return of("binary128", 113, 15);
  }

  /** Returns IEEE octuple precision: 237 bits, up to about 10⁷⁸⁹¹³. */
  public static WideFloatField binary256() {
    return of("binary256", 237, 19);
  }

  /** Returns this format, rounding toward zero. Overflow gives the largest finite number. */
  public WideFloatField withRoundingTowardZero() {
    return new WideFloatField(format, Rule.TOWARD_ZERO, "/toward-zero", packed);
  }

  /** As {@link BinaryFloatField#withStochasticRounding}, with the same limits. */
  public WideFloatField withStochasticRounding(long seed) {
    return new WideFloatField(format, new StochasticRule(seed), "/stochastic", packed);
  }

  /** Returns the number of significand bits, the leading one included. */
  public int bits() {
    return format.bits();
  }

  @Override
  public void runAside(Runnable work) {
    rule.runAside(work);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public WideFloat zero() {
    return ZERO;
  }

  @Override
  public WideFloat one() {
    return ONE;
  }

  @Override
  public WideFloat add(WideFloat a, WideFloat b) {
    if (fitTwoWords(a, b)) {
      TwoWords sum = register();
      sum.load(a);
      sum.add(b.sign, b.exponent, b.high, b.low);
      return sum.value();
    }
    if (a.isOrdinary() && b.isOrdinary()) {
      return format.add(a, b, rule);
    }
    if (a.isOrdinary() ? b.sign == 0 : a.sign == 0 && b.isOrdinary()) {
      return a.isOrdinary() ? a : b;
    }
    return WideFloat.special(a.sign + b.sign);
  }

  @Override
  public WideFloat negate(WideFloat a) {
    return a.negate();
  }

  @Override
  public WideFloat multiply(WideFloat a, WideFloat b) {
    if (!a.isOrdinary() || !b.isOrdinary()) {
      return WideFloat.special(a.sign * b.sign);
    }
    if (!fitTwoWords(a, b)) {
      return format.multiply(a, b, rule);
    }
    TwoWords product = register();
    product.load(a);
    product.multiply(b.sign, b.exponent, b.high, b.low);
    return product.value();
  }

  @Override
  public WideFloat divide(WideFloat a, WideFloat b) {
    return a.isOrdinary() && b.isOrdinary()
        ? format.divide(a, b, rule)
        : WideFloat.special(a.sign / b.sign);
  }

  @Override
  public WideFloat scale(WideFloat a, int power) {
    return a.isOrdinary() ? format.scale(a, power, rule) : a;
  }

  /** Accumulates exactly and rounds once, away from zero, so no residual is understated. */
  @Override
  public WideFloat sumOfProducts(List<WideFloat> a, List<WideFloat> b) {
    double signs = 0;
    for (int i = 0; i < a.size(); i++) {
      signs += a.get(i).sign * b.get(i).sign;
    }
    return Double.isFinite(signs)
        ? format.sumOfProducts(a, b, Rule.AWAY_FROM_ZERO)
        : WideFloat.special(signs);
  }

  @Override
  public boolean isZero(WideFloat a) {
    return a.sign == 0;
  }

  @Override
  public boolean isFinite(WideFloat a) {
    return Float.isFinite(a.sign);
  }

  @Override
  public Magnitude magnitude(WideFloat a) {
    return a.isOrdinary()
        ? Magnitude.of((double) (a.high >>> 1), a.exponent - 62L)
        : Magnitude.of(a.sign);
  }

  @Override
  public Magnitude unitRoundoff() {
    return Magnitude.of(rule == Rule.NEAREST_EVEN ? 1 : 2, -format.bits());
  }

  /** A value beyond the format's range becomes infinite. */
  @Override
  public WideFloat fromDouble(double value) {
    return nearest(WideFloat.of(value));
  }

  @Override
  public WideFloat round(WideFloat value) {
    WideFloat rounded = nearest(value);
    if (isFinite(value) && !isFinite(rounded)) {
      throw tooLarge(magnitude(value).toString());
    }
    return rounded;
  }

  @Override
  public double toDouble(WideFloat a) {
    return a.doubleValue();
  }

  @Override
  public WideFloat parse(String decimal) {
    WideFloat value;
    try {
      value = format.nearest(new BigDecimal(decimal));
    } catch (NumberFormatException e) {
      throw new NumberFormatException("'" + decimal + "' is not a decimal number");
    }
    if (!isFinite(value)) {
      throw tooLarge(decimal);
    }
    return isZero(value) && decimal.startsWith("-") ? ZERO.negate() : value;
  }

  @Override
  public <S> WideFloat convert(Field<S> source, S value) {
    WideFloat real =
        value instanceof WideFloat wide
            ? round(wide)
            : value instanceof Double near
                ? round(WideFloat.of(near))
                : parse(source.formatExactly(value));
    boolean isReal = !source.isComplex() || source.isZero(source.imaginaryPart(value));
    return complex(real, isReal ? ZERO : ONE);
  }

  /** Writes at most 1 + ⌈p·log₁₀ 2⌉ digits, which read back exactly: 36 for binary128. */
  @Override
  public String format(WideFloat a) {
    if (!a.isOrdinary()) {
      return a.toString();
    }
    int digits = 1 + (int) Math.ceil(format.bits() * Math.log10(2));
    return a.toBigDecimal().round(new MathContext(digits, RoundingMode.HALF_EVEN)).toString();
  }

  @Override
  public String formatExactly(WideFloat a) {
    return a.toString();
  }

  @Override
  public VectorSpace<WideFloat> space(int size) {
    checkArgument(size >= 0, "the size must be at least 0, but is %s", size);
    return packed && format.bits() < WideFloat.WORD_BITS
        ? new TwoWordSpace(this, size)
        : VectorSpace.reference(this, size);
  }

  @Override
  public WideFloatField withKernels(Kernels kernels) {
    return new WideFloatField(format, rule, suffix, kernels != Kernels.REFERENCE);
  }

  @Override
  public String toString() {
    return name;
  }

  TwoWords register() {
    return new TwoWords(format, rule);
  }

  private boolean fitTwoWords(WideFloat a, WideFloat b) {
    return format.bits() < WideFloat.WORD_BITS && a.fitsTwoWords() && b.fitsTwoWords();
  }

  private WideFloat nearest(WideFloat a) {
    return !a.isOrdinary()
            || (a.width() <= format.bits()
                && a.exponent >= format.minExponent()
                && a.exponent <= format.maxExponent())
        ? a
        : format.scale(a, 0, Rule.NEAREST_EVEN);
  }

  private ArithmeticException tooLarge(String value) {
    Magnitude largest = Magnitude.of(2 - Math.scalb(2.0, -format.bits()), format.maxExponent());
    return new ArithmeticException(
        value + " is too large for " + name + ", which ends at " + largest);
  }
}
