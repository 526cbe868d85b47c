package org.mlstab.real;

import static com.google.common.base.Preconditions.checkArgument;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.DecimalText;
import org.mlstab.kernel.Fma;
import org.mlstab.real.BinaryFormat.Rule;
import org.mlstab.real.dd.ExactSum;

/**
 * Simulated binary floating point with 2 to 53 significand bits, subnormals and infinities. Scalars
 * are the doubles that the format holds; make them with {@link #fromDouble} or {@link #parse}.
 * {@link WideFloatField} has the wider formats.
 *
 * <p>Each arithmetic operation rounds its exact result once, in the field's mode. With p bits the
 * unit round-off is 2⁻ᵖ to nearest and 2¹⁻ᵖ otherwise. Input is rounded to nearest even in every
 * mode, so that all modes solve the same system. Vectors use the reference space. Immutable and
 * thread-safe, except as stated under {@link #withStochasticRounding}.
 */
public final class BinaryFloatField implements Field<Double> {
  private static final int DOUBLE_BITS = 53;

  private static final int DOUBLE_EXPONENT_BITS = 11;

  private final BinaryFormat format;

  /** The format without saturation, which would hide that an input or a residual is too large. */
  private final BinaryFormat strict;

  private final Rule rule;
  private final String suffix;
  private final String name;
  private final Magnitude unitRoundoff;

  private BinaryFloatField(BinaryFormat format, Rule rule, String suffix) {
    this.format = format;
    this.strict = format.saturating(false);
    this.rule = rule;
    this.suffix = suffix;
    this.name = format.name() + (format.saturates() ? ":saturate" : "") + suffix;
    this.unitRoundoff = Magnitude.of(rule == Rule.NEAREST_EVEN ? 1 : 2, -format.bits());
  }

  private static BinaryFloatField of(String name, int bits, int exponentBits) {
    checkArgument(bits >= 2 && bits <= DOUBLE_BITS, "bits must be from 2 to 53, but is %s", bits);
    checkArgument(
        exponentBits >= 2 && exponentBits <= DOUBLE_EXPONENT_BITS,
        "exponentBits must be from 2 to 11, but is %s",
        exponentBits);
    return new BinaryFloatField(BinaryFormat.ieee(name, bits, exponentBits), Rule.NEAREST_EVEN, "");
  }

  /** Returns the format with this many bits, the leading one included, and a double's range. */
  public static BinaryFloatField of(int bits) {
    return of("binary:" + bits, bits, DOUBLE_EXPONENT_BITS);
  }

  /** As {@link #of(int)}, with an exponent of 2 to 11 bits that is biased as in IEEE 754. */
  public static BinaryFloatField of(int bits, int exponentBits) {
    return of("binary:" + bits + ":" + exponentBits, bits, exponentBits);
  }

  /** Returns {@link #half} under its IEEE name. */
  public static BinaryFloatField binary16() {
    return of("binary16", 11, 5);
  }

  /** Returns {@link #single} under its IEEE name. */
  public static BinaryFloatField binary32() {
    return of("binary32", 24, 8);
  }

  /** Returns IEEE binary64, which has the same bits as Java's {@code double}. */
  public static BinaryFloatField binary64() {
    return of("binary64", DOUBLE_BITS, DOUBLE_EXPONENT_BITS);
  }

  /** Returns OCP FP8 E4M3: 4 bits, from 2⁻⁹ to 448. It has no infinity: overflow gives NaN. */
  public static BinaryFloatField fp8E4m3() {
    BinaryFormat format = new BinaryFormat("fp8-e4m3", 4, -6, 448, Double.NaN, false);
    return new BinaryFloatField(format, Rule.NEAREST_EVEN, "");
  }

  /** Returns OCP FP8 E5M2: 3 bits, from 2⁻¹⁶ to 57344, with infinities. */
  public static BinaryFloatField fp8E5m2() {
    return of("fp8-e5m2", 3, 5);
  }

  /** Returns IEEE binary16: 11 bits, from 2⁻²⁴ to 65504. */
  public static BinaryFloatField half() {
    return of("half", 11, 5);
  }

  /** Returns bfloat16: 8 bits, with the exponents of a float. */
  public static BinaryFloatField bfloat16() {
    return of("bfloat16", 8, 8);
  }

  /** Returns IEEE binary32, which has the same bits as Java's {@code float}. */
  public static BinaryFloatField single() {
    return of("single", 24, 8);
  }

  /** Returns this format, rounding toward zero. Overflow gives the largest finite number. */
  public BinaryFloatField withRoundingTowardZero() {
    return new BinaryFloatField(format, Rule.TOWARD_ZERO, "/toward-zero");
  }

  /**
   * Returns this format, rounding an inexact result to either neighbour with the probabilities that
   * make its expected value exact.
   *
   * <p>The new field owns a random stream, which each inexact operation advances. The same
   * operations in the same order, on a new field with the same seed, give the same bits; a second
   * solve on one field does not. Threads may share the field, but then draw in no fixed order. It
   * does not suit distributed spaces, whose processes must round their scalars alike.
   */
  public BinaryFloatField withStochasticRounding(long seed) {
    return new BinaryFloatField(format, new StochasticRule(seed), "/stochastic");
  }

  /**
   * Returns this format with arithmetic that overflows to the largest finite number, as FP8
   * hardware can. Input that is too large is still refused, and a/0 is still not finite.
   */
  public BinaryFloatField withSaturation() {
    return new BinaryFloatField(format.saturating(true), rule, suffix);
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
  public Double zero() {
    return 0.0;
  }

  @Override
  public Double one() {
    return 1.0;
  }

  @Override
  public Double add(Double a, Double b) {
    // Halving keeps a sum that overflows a double in sight.
    int scale = Double.isFinite(a + b) ? 0 : 1;
    double factor = scale == 0 ? 1 : 0.5;
    boolean ordered = Math.abs(a) >= Math.abs(b);
    double large = factor * (ordered ? a : b);
    double small = factor * (ordered ? b : a);
    double sum = large + small;
    return format.round(sum, small - (sum - large), scale, rule);
  }

  @Override
  public Double negate(Double a) {
    return -a;
  }

  @Override
  public Double multiply(Double a, Double b) {
    double x = nearOne(a);
    double y = nearOne(b);
    double product = x * y;
    int scale = Math.getExponent(a) + Math.getExponent(b);
    return format.round(product, Fma.exactProductPlus(x, y, -product), scale, rule);
  }

  @Override
  public Double divide(Double a, Double b) {
    double x = nearOne(a);
    double y = nearOne(b);
    double quotient = x / y;
    int scale = Math.getExponent(a) - Math.getExponent(b);
    return format.round(quotient, Fma.exactProductPlus(-quotient, y, x) / y, scale, rule);
  }

  @Override
  public Double scale(Double a, int power) {
    return format.round(a, 0, power, rule);
  }

  /**
   * Accumulates exactly and rounds once, away from zero in every mode. A residual is thus never
   * understated, however few the bits and even where it would underflow.
   */
  @Override
  public Double sumOfProducts(List<Double> a, List<Double> b) {
    ExactSum sum = new ExactSum();
    for (int i = 0; i < a.size(); i++) {
      sum.add(a.get(i), b.get(i));
    }
    ExactSum.Parts parts = sum.take();
    return strict.round(parts.hi(), parts.lo(), parts.scale(), Rule.AWAY_FROM_ZERO);
  }

  @Override
  public boolean isZero(Double a) {
    return a == 0;
  }

  @Override
  public boolean isFinite(Double a) {
    return Double.isFinite(a);
  }

  @Override
  public Magnitude magnitude(Double a) {
    return Magnitude.of(a);
  }

  @Override
  public Magnitude unitRoundoff() {
    return unitRoundoff;
  }

  /** A value beyond the format's range becomes infinite, or NaN if it has no infinity. */
  @Override
  public Double fromDouble(double value) {
    return strict.round(value, 0, 0, Rule.NEAREST_EVEN);
  }

  @Override
  public Double round(Double value) {
    double near = value;
    if (format.holdsAsNormal(near) || near == 0 || !Double.isFinite(near)) {
      return value;
    }
    return nearest(near, () -> formatExactly(value));
  }

  @Override
  public double toDouble(Double a) {
    return a;
  }

  @Override
  public Double parse(String decimal) {
    byte[] text = decimal.getBytes(StandardCharsets.ISO_8859_1);
    DecimalText.check(text, 0, text.length);
    return nearest(JavaDoubleParser.parseDouble(text), () -> decimal);
  }

  @Override
  public <S> Double convert(Field<S> source, S value) {
    double real = nearest(source.toDouble(value), () -> source.formatExactly(value));
    boolean isReal = !source.isComplex() || source.isZero(source.imaginaryPart(value));
    return complex(real, isReal ? zero() : one());
  }

  @Override
  public String format(Double a) {
    return a.toString();
  }

  @Override
  public String formatExactly(Double a) {
    return new BigDecimal(a).toString();
  }

  @Override
  public String toString() {
    return name;
  }

  /** Rounds a value given its nearest double. Its digits matter only if that double is a tie. */
  private double nearest(double near, Supplier<String> exact) {
    double result = nudged(near, -1);
    if (Double.isFinite(near) && Double.compare(result, nudged(near, 1)) != 0) {
      result = nudged(near, new BigDecimal(exact.get()).compareTo(new BigDecimal(near)));
    }
    if (!Double.isNaN(near) && !Double.isFinite(result)) {
      throw new ArithmeticException(
          (Double.isFinite(near) ? near : "a value beyond 1.8e308")
              + " is too large for "
              + name
              + ", which ends at "
              + format.largest());
    }
    return result;
  }

  private double nudged(double near, int side) {
    return strict.round(
        nearOne(near), side * Double.MIN_VALUE, Math.getExponent(near), Rule.NEAREST_EVEN);
  }

  private static double nearOne(double value) {
    return BinaryFormat.scalb(value, -Math.getExponent(value));
  }
}
