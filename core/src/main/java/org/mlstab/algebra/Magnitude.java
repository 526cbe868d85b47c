package org.mlstab.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A non-negative number with a 53-bit significand and an exponent that never overflows: the type of
 * norms and tolerances in every field. 1e-400 is an ordinary magnitude.
 *
 * <p>Each operation has a relative error of at most 2⁻⁵². Infinity and NaN propagate as in {@code
 * double}. Instances are immutable.
 */
public final class Magnitude implements Comparable<Magnitude> {
  /** Zero. */
  public static final Magnitude ZERO = new Magnitude(0, 0);

  /** One. */
  public static final Magnitude ONE = new Magnitude(1, 0);

  private static final Magnitude TEN = of(10);
  private static final double LOG10_OF_2 = Math.log10(2);
  private static final int SUBNORMAL_SHIFT = 64;
  private static final int PLAIN_EXPONENT = 1000;

  private final double significand;
  private final long exponent;

  private Magnitude(double significand, long exponent) {
    this.significand = significand;
    this.exponent = exponent;
  }

  /** Returns |value|, exactly. */
  public static Magnitude of(double value) {
    return of(value, 0);
  }

  /** Returns |value|·2^exponent, exactly. */
  public static Magnitude of(double value, long exponent) {
    double size = Math.abs(value);
    if (size == 0 || !Double.isFinite(size)) {
      return new Magnitude(size, 0);
    }
    int shift = size < Double.MIN_NORMAL ? SUBNORMAL_SHIFT : 0;
    size = Math.scalb(size, shift);
    int own = Math.getExponent(size);
    return new Magnitude(Math.scalb(size, -own), exponent + own - shift);
  }

  /** Returns 10^power, with a relative error of at most |power|·2⁻⁵³. */
  public static Magnitude powerOfTen(long power) {
    if (Math.abs(power) <= Double.MAX_EXPONENT * LOG10_OF_2) {
      return of(Double.parseDouble("1e" + power));
    }
    Magnitude half = powerOfTen(power / 2);
    Magnitude even = half.times(half);
    return power % 2 == 0 ? even : power > 0 ? even.times(TEN) : even.dividedBy(TEN);
  }

  /**
   * Reads an unsigned decimal such as {@code 1e-400}.
   *
   * @throws NumberFormatException if the text is anything else
   */
  public static Magnitude parse(String text) {
    if (!text.matches("\\+?(\\d{1,300}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,9})?")) {
      throw new NumberFormatException("'" + text + "' is not a non-negative decimal number");
    }
    double plain = Double.parseDouble(text);
    if (plain >= Double.MIN_NORMAL && Double.isFinite(plain)) {
      return of(plain);
    }
    String[] parts = text.split("[eE]", -1);
    // Zeros after the point move into the exponent, lest the digits alone underflow.
    String digits = parts[0].replaceFirst("^\\+?0*\\.0*", ".");
    boolean moved = digits.startsWith(".");
    long zeros = moved ? parts[0].length() - parts[0].indexOf('.') - digits.length() : 0;
    long exponent = parts.length == 1 ? 0 : Long.parseLong(parts[1]);
    return of(Double.parseDouble(moved ? "0" + digits : digits))
        .times(powerOfTen(exponent - zeros));
  }

  /** Returns the significand: in [1, 2), or zero, infinity or NaN. */
  public double significand() {
    return significand;
  }

  /** Returns ⌊log₂ this⌋, or 0 for zero, infinity and NaN. */
  public long exponent() {
    return exponent;
  }

  /** Returns whether this is zero. */
  public boolean isZero() {
    return significand == 0;
  }

  /** Returns whether this is neither infinite nor NaN. */
  public boolean isFinite() {
    return Double.isFinite(significand);
  }

  /** Returns this·other. */
  public Magnitude times(Magnitude other) {
    return of(significand * other.significand, exponent + other.exponent);
  }

  /** Returns this·|factor|. */
  public Magnitude times(double factor) {
    return times(of(factor));
  }

  /** Returns this/other. */
  public Magnitude dividedBy(Magnitude other) {
    return of(significand / other.significand, exponent - other.exponent);
  }

  /** Returns this + other. */
  public Magnitude plus(Magnitude other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long top = Math.max(exponent, other.exponent);
    return of(scaled(-top) + other.scaled(-top), top);
  }

  /** Returns √(this² + other²). */
  public Magnitude hypot(Magnitude other) {
    return times(this).plus(other.times(other)).sqrt();
  }

  /** Returns √this. */
  public Magnitude sqrt() {
    return of(Math.sqrt(significand * (1 + (exponent & 1))), exponent >> 1);
  }

  /** Returns the larger of the two; NaN is the largest. */
  public Magnitude max(Magnitude other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns whether this is finite and ≤ bound, so that NaN never passes a test. */
  public boolean isAtMost(Magnitude bound) {
    return isFinite() && compareTo(bound) <= 0;
  }

  /** Returns whether this is finite and &lt; bound. */
  public boolean isBelow(Magnitude bound) {
    return isFinite() && compareTo(bound) < 0;
  }

  /** Returns log₁₀ this, which is −∞ for zero. */
  public double log10() {
    return StrictMath.log10(significand) + exponent * LOG10_OF_2;
  }

  /** Returns the nearest double, which may be zero or infinite. */
  public double toDouble() {
    return scaled(0);
  }

  private double scaled(long power) {
    long limit = 2L * Double.MAX_EXPONENT;
    return Math.scalb(significand, (int) Math.max(-limit, Math.min(limit, exponent + power)));
  }

  /** Orders by value, with NaN above infinity. */
  @Override
  public int compareTo(Magnitude other) {
    boolean ordinary = !isZero() && isFinite() && !other.isZero() && other.isFinite();
    return ordinary && exponent != other.exponent
        ? Long.compare(exponent, other.exponent)
        : Double.compare(significand, other.significand);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Magnitude that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(significand) + Long.hashCode(exponent);
  }

  /** Returns scientific notation with this many significant digits, such as {@code 1.5e-400}. */
  public String toString(int digits) {
    checkArgument(digits >= 1, "digits must be at least 1, but is %s", digits);
    String pattern = "%." + (digits - 1) + "e";
    if (Math.abs(exponent) < PLAIN_EXPONENT) {
      return String.format(Locale.ROOT, pattern, toDouble());
    }
    long power = (long) Math.floor(log10());
    String text = String.format(Locale.ROOT, pattern, dividedBy(powerOfTen(power)).toDouble());
    int mark = text.indexOf('e');
    long total = power + Long.parseLong(text.substring(mark + 1));
    return text.substring(0, mark) + (total < 0 ? "e" : "e+") + total;
  }

  /** Returns scientific notation with three significant digits. */
  @Override
  public String toString() {
    return toString(3);
  }
}
