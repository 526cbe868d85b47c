package org.mlstab.io.internal.binary;

import org.mlstab.algebra.Field;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.source.Source;

/** Takes machine numbers into a field, rounding each once. */
public final class Scalars<T> {
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  private final Source source;
  private final Field<T> field;
  private final Triplets<T> reading;

  public Scalars(Source source, Triplets<T> reading) {
    this.source = source;
    this.field = reading.field;
    this.reading = reading;
  }

  public T real(double number) throws MatrixFormatException {
    if (!Double.isFinite(number)) {
      throw source.refusal(0, "a value is not a finite number: NaN and infinity are refused");
    }
    T value;
    try {
      value = field.fromDouble(number);
    } catch (ArithmeticException e) {
      throw tooLarge(number);
    }
    if (!field.isFinite(value)) {
      throw tooLarge(number);
    }
    if (number != 0 && field.isZero(value) && reading.warnings.isFirst("underflow")) {
      reading.warnings.add(
          source, number + " and any others too small for " + field.name() + " become 0");
    }
    return value;
  }

  public T complex(double real, double imaginary) throws MatrixFormatException {
    if (!field.isComplex() && imaginary != 0) {
      throw source.refusal(0, Triplets.needsComplex(field));
    }
    return field.complex(real(real), real(imaginary));
  }

  public T integer(long bits, boolean unsigned) throws MatrixFormatException {
    if (bits <= EXACT_IN_DOUBLE && bits >= (unsigned ? 0 : -EXACT_IN_DOUBLE)) {
      return real((double) bits);
    }
    String digits = unsigned ? Long.toUnsignedString(bits) : Long.toString(bits);
    T throughDouble = real(Double.parseDouble(digits)); // Also checks the range.
    return reading.throughDouble ? throughDouble : field.parse(digits);
  }

  private MatrixFormatException tooLarge(double number) {
    return source.refusal(0, number + " is too large for " + field.name());
  }
}
