package org.mlstab.io.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.Warnings;

/** Checks decimal text, in C or Fortran spelling, and hands it to the field. */
public final class Decimals<T> {
  /** So many numbers of one shape make a shorter last one suspect. */
  private static final int HABIT = 4;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int DIGITS_IN_LONG = 18;

  private final Field<T> field;
  private final boolean roundsAsDouble;
  private final boolean throughDouble;
  private final Warnings warnings;

  // The number scanned last.
  private long significand; // Its digits as an integer, or the largest long if they overflow.
  private int fractionDigits;
  private int mantissaEnd;
  private int end;
  private int exponent;
  private int exponentDigits = Integer.MAX_VALUE;
  private boolean hasPoint;

  // The ones before it.
  private long scanned;
  private int fewestExponentDigits = Integer.MAX_VALUE;

  public Decimals(Triplets<T> reading) {
    this.field = reading.field;
    this.roundsAsDouble = field.radix() == 2 && field.unitRoundoff().equals(Magnitude.of(0x1p-53));
    this.throughDouble = reading.throughDouble;
    this.warnings = reading.warnings;
  }

  /** Reads the next token of the line, or the next two for a complex value. */
  public T next(Lines lines, boolean complex) throws MatrixFormatException {
    T real = next(lines, "the value");
    return complex ? complex(real, next(lines, "the imaginary part"), lines) : real;
  }

  public T complex(T real, T imaginary, Lines lines) throws MatrixFormatException {
    if (!field.isComplex() && !field.isZero(imaginary)) {
      throw lines.refusal(Triplets.needsComplex(field));
    }
    return field.complex(real, imaginary);
  }

  /**
   * Reads a Fortran field that ends in a blank. By Fortran's rules, a number with no point has
   * {@code places} implied decimals, and one with no exponent is divided by 10^scale.
   */
  public T fortran(byte[] text, int places, int scale, Lines lines) throws MatrixFormatException {
    scan(text, 0, true, lines);
    int shift = (hasPoint ? 0 : places) + (exponentDigits > 0 ? 0 : scale);
    if (shift == 0 || significand == 0) {
      return convert(text, 0, lines);
    }
    if (warnings.isFirst("implied")) {
      warnings.add(
          lines,
          quote(text, 0)
              + " has no "
              + (hasPoint ? "exponent" : "decimal point")
              + ", so its Fortran format makes it "
              + respelt(text, 0, exponent - shift));
    }
    return convert(respelt(text, 0, exponent - shift), lines);
  }

  /** Reads a number that ends in a blank. */
  T parse(byte[] text, int from, Lines lines) throws MatrixFormatException {
    scan(text, from, false, lines);
    return convert(text, from, lines);
  }

  public void warnOnce(String kind, Lines lines, String text) {
    if (warnings.isFirst(kind)) {
      warnings.add(lines, text);
    }
  }

  /** Warns if the file stops in what looks like the middle of its last number. */
  public void checkLastNumber(Lines lines) {
    if (lines.atAbruptEnd()
        && scanned > HABIT
        && exponentDigits < Math.min(2, fewestExponentDigits)) {
      warnings.add(
          lines,
          "the last number is shorter than all others and no line break follows; the file may be"
              + " truncated");
    }
  }

  private T next(Lines lines, String what) throws MatrixFormatException {
    if (!lines.hasToken()) {
      throw lines.refusal(what + " is missing" + Integers.cutShort(lines));
    }
    int from = lines.position;
    scan(lines.text, from, false, lines);
    lines.position = end;
    return convert(lines.text, from, lines);
  }

  private void scan(byte[] text, int from, boolean fortran, Lines lines)
      throws MatrixFormatException {
    int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    int p = first;
    long value = 0;
    for (int digit; (digit = text[p] - '0') >= 0 && digit <= 9; p++) {
      value = 10 * value + digit;
    }
    int point = p;
    hasPoint = text[p] == '.';
    if (hasPoint) {
      p++;
      for (int digit; (digit = text[p] - '0') >= 0 && digit <= 9; p++) {
        value = 10 * value + digit;
      }
    }
    int digits = p - first - (hasPoint ? 1 : 0);
    significand = digits <= DIGITS_IN_LONG || isZero(text, first, p) ? value : Long.MAX_VALUE;
    fractionDigits = hasPoint ? p - point - 1 : 0;
    mantissaEnd = p;
    scanned++;
    fewestExponentDigits = Math.min(fewestExponentDigits, exponentDigits);
    end = p;
    exponent = 0;
    exponentDigits = 0;
    if (digits == 0 || !(Lines.endsToken(text[p]) || scanExponent(text, fortran))) {
      throw lines.refusal(NotANumber.explain(text, from, lines));
    }
    if (digits > Limits.DIGITS || end - from > Limits.TOKEN) {
      throw lines.refusal(
          quote(text, from) + " is longer than the limit of " + Limits.DIGITS + " digits");
    }
    if (Math.abs(exponent) > Limits.EXPONENT) {
      throw lines.refusal(
          "the exponent of " + quote(text, from) + " is beyond the limit of " + Limits.EXPONENT);
    }
  }

  private static boolean isZero(byte[] text, int from, int to) {
    int p = from;
    while (p < to && text[p] <= '0') {
      p++;
    }
    return p == to;
  }

  private boolean scanExponent(byte[] text, boolean fortran) {
    int p = mantissaEnd;
    int letter = text[p] | 0x20;
    boolean lettered = letter == 'e' || letter == 'd' || letter == 'q';
    p += lettered ? 1 : 0;
    boolean negative = text[p] == '-';
    p += negative || text[p] == '+' ? 1 : 0;
    int first = p;
    int size = 0;
    for (int digit; (digit = text[p] - '0') >= 0 && digit <= 9; p++) {
      size = Math.min(10 * size + digit, Limits.EXPONENT + 1);
    }
    exponent = negative ? -size : size;
    exponentDigits = p - first;
    end = p;
    // Outside a Fortran field, the letter may be missing only where Fortran itself drops it.
    return exponentDigits > 0
        && Lines.endsToken(text[p])
        && (lettered || fortran || (hasPoint && exponentDigits == 3 && size >= 100));
  }

  private T convert(byte[] text, int from, Lines lines) throws MatrixFormatException {
    int power = exponent - fractionDigits;
    if (roundsAsDouble && significand < 1L << 53 && Math.abs(power) < TENS.length) {
      // Both operands are exact, so one operation rounds correctly (Clinger, 1990).
      double size = power < 0 ? significand / TENS[-power] : significand * TENS[power];
      return field.fromDouble(text[from] == '-' ? -size : size);
    }
    return end == mantissaEnd || (text[mantissaEnd] | 0x20) == 'e'
        ? convert(text, from, end, lines)
        : convert(respelt(text, from, exponent), lines);
  }

  private T convert(String decimal, Lines lines) throws MatrixFormatException {
    return convert(decimal.getBytes(StandardCharsets.ISO_8859_1), 0, decimal.length(), lines);
  }

  private T convert(byte[] text, int from, int to, Lines lines) throws MatrixFormatException {
    T value;
    try {
      value = throughDouble ? viaDouble(text, from, to) : field.parse(text, from, to);
    } catch (ArithmeticException | NumberFormatException e) {
      throw outOfRange(Lines.decode(text, from, to), e.getMessage(), lines);
    }
    if (significand != 0 && field.isZero(value)) {
      underflow(Lines.decode(text, from, to), lines);
    }
    return value;
  }

  private T viaDouble(byte[] text, int from, int to) {
    String decimal = Lines.decode(text, from, to);
    double near = Double.parseDouble(decimal);
    if (Double.isInfinite(near)) {
      throw new ArithmeticException(decimal + " is too large for double");
    }
    T value = field.fromDouble(near);
    if (!field.isFinite(value)) {
      throw new ArithmeticException(decimal + " is too large for " + field.name());
    }
    return value;
  }

  /** Flushing to zero is how a narrow format rounds ordinary data; beyond double it is a loss. */
  private void underflow(String decimal, Lines lines) throws MatrixFormatException {
    if (Double.parseDouble(decimal) == 0) {
      String name = throughDouble ? "double" : field.name();
      throw outOfRange(decimal, decimal + " is too small for " + name, lines);
    }
    if (warnings.isFirst("underflow")) {
      warnings.add(
          lines,
          Lines.quote(decimal) + " and any others too small for " + field.name() + " become 0");
    }
  }

  private MatrixFormatException outOfRange(String decimal, @Nullable String why, Lines lines) {
    String cause =
        String.valueOf(why)
            .replaceFirst(
                Pattern.quote(decimal) + "(\\.0)?(?=\\s|$)",
                Matcher.quoteReplacement(Lines.quote(decimal)));
    boolean narrow = throughDouble || (field.radix() == 2 && !field.unitRoundoff().isZero());
    return lines.refusal(cause + (narrow ? "; a decimal precision has the range for it" : ""));
  }

  private String respelt(byte[] text, int from, int power) {
    return Lines.decode(text, from, mantissaEnd) + "e" + power;
  }

  private static String quote(byte[] text, int from) {
    return Lines.quote(Lines.decode(text, from, Lines.tokenEnd(text, from)));
  }
}
