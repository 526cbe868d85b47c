package org.mlstab.mpi;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/**
 * The exact form of a field's scalars in a message: one or two doubles for each part where those
 * can hold it, and text otherwise.
 */
final class ScalarCodec<T> implements Codec<T> {
  private static final int DOUBLE_BITS = 53;

  /** Stands for infinity or NaN, which decimal text cannot express. */
  private static final String NOT_FINITE = "";

  private final Field<T> field;
  private final boolean complex;

  /** Doubles for each part, or 0 for text. */
  private final int words;

  ScalarCodec(Field<T> field) {
    this.field = field;
    complex = field.isComplex();
    words = wordsFor(field);
  }

  /** Returns the bytes that each scalar takes, or 0 if that varies. */
  int width() {
    return words * Double.BYTES * (complex ? 2 : 1);
  }

  @Override
  public void write(T value, Packet out) {
    writeRealPart(value, out);
    if (complex) {
      writeRealPart(field.imaginaryPart(value), out);
    }
  }

  @Override
  public T read(Packet in) {
    T re = readRealPart(in);
    return complex ? field.complex(re, readRealPart(in)) : re;
  }

  private void writeRealPart(T value, Packet out) {
    if (words == 0) {
      out.putText(text(field.realPart(value)));
      return;
    }
    double high = field.toDouble(value);
    out.putDouble(high);
    if (words == 2) {
      out.putDouble(
          Double.isFinite(high)
              ? field.toDouble(field.subtract(value, field.fromDouble(high)))
              : 0);
    }
  }

  private T readRealPart(Packet in) {
    if (words == 0) {
      String text = in.getText();
      return text.equals(NOT_FINITE)
          ? field.divide(field.zero(), field.zero())
          : field.decode(text);
    }
    T high = field.fromDouble(in.getDouble());
    double low = words == 2 ? in.getDouble() : 0;
    return low == 0 ? high : field.add(high, field.fromDouble(low));
  }

  private String text(T real) {
    if (!field.isFinite(real)) {
      return NOT_FINITE;
    }
    String text = field.encode(real);
    if (field.unitRoundoff().isZero() && !field.isZero(field.subtract(field.decode(text), real))) {
      throw new ArithmeticException(
          "the field " + field.name() + " must override encode and decode to be sent exactly");
    }
    return text;
  }

  private static <T> int wordsFor(Field<T> field) {
    long bits = -field.unitRoundoff().exponent();
    if (field.radix() != 2 || field.unitRoundoff().isZero() || bits > 2 * DOUBLE_BITS) {
      return 0;
    }
    boolean outrangesDouble =
        holdsPowerOfTwo(field, Double.MAX_EXPONENT + 1)
            || holdsPowerOfTwo(field, Double.MIN_EXPONENT - DOUBLE_BITS);
    return outrangesDouble ? 0 : bits <= DOUBLE_BITS ? 1 : 2;
  }

  private static <T> boolean holdsPowerOfTwo(Field<T> field, int power) {
    try {
      Magnitude size = field.magnitude(field.scale(field.one(), power));
      return size.isFinite() && !size.isZero() && size.exponent() == power;
    } catch (ArithmeticException outOfRange) {
      return false;
    }
  }
}
