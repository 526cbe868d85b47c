package org.mlstab.mpi;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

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

  /** Writes the entries of a vector at these indices. */
  void writeEntries(Vector<T> source, int[] indices, Packet out) {
    if (words != 1) {
      for (int index : indices) {
        write(source.get(index), out);
      }
      return;
    }
    int length = Math.multiplyExact(indices.length, width());
    ByteBuffer bytes = out.room(length);
    DoubleBuffer doubles = bytes.asDoubleBuffer();
    // In loops this plain, the compiler does away with the boxes.
    if (complex) {
      for (int k = 0; k < indices.length; k++) {
        T value = source.get(indices[k]);
        doubles.put(2 * k, field.toDouble(value));
        doubles.put(2 * k + 1, field.toDouble(field.imaginaryPart(value)));
      }
    } else {
      for (int k = 0; k < indices.length; k++) {
        doubles.put(k, field.toDouble(source.get(indices[k])));
      }
    }
    bytes.position(bytes.position() + length);
  }

  /** Reads the rest of a packet into the entries of a vector at these indices. */
  void readEntries(Packet in, Vector<T> target, int[] indices) {
    if (words != 1) {
      for (int index : indices) {
        target.set(index, read(in));
      }
      return;
    }
    DoubleBuffer doubles = in.bytes().asDoubleBuffer();
    if (complex) {
      for (int k = 0; k < indices.length; k++) {
        T re = field.fromDouble(doubles.get(2 * k));
        target.set(indices[k], field.complex(re, field.fromDouble(doubles.get(2 * k + 1))));
      }
    } else {
      for (int k = 0; k < indices.length; k++) {
        target.set(indices[k], field.fromDouble(doubles.get(k)));
      }
    }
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
