package org.mlstab.io.internal.binary;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.mlstab.io.internal.source.Content;
import org.mlstab.kernel.Plural;

/** A cursor over a {@link NumberArray}. */
public final class NumberReader implements Closeable {
  private static final int BLOCK = 1 << 14;

  private final NumberArray array;
  private final NumberType type;
  private final InputStream in;
  private final ByteBuffer buffer;
  private long toSkip;
  private long toRead;

  NumberReader(NumberArray array) throws IOException {
    this.array = array;
    this.type = array.type();
    this.in = Content.of(array.source()).bytes;
    this.buffer = ByteBuffer.allocate(BLOCK).order(type.order()).limit(0);
    this.toSkip = array.offset();
    this.toRead = array.count() * type.size();
  }

  /** Returns the next integer; an unsigned one from 2⁶³ up comes out negative. */
  public long nextInteger() throws IOException {
    if (!buffer.hasRemaining()) {
      if (toRead == 0) {
        throw array.source().refusal(0, "the array has too few numbers: " + array.count());
      }
      fill();
    }
    long bits =
        switch (type.bytes()) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 4 -> buffer.getInt();
          default -> buffer.getLong();
        };
    return type.kind() == NumberType.Kind.UNSIGNED
        ? bits & (-1L >>> (Long.SIZE - Byte.SIZE * type.bytes()))
        : bits;
  }

  /** Returns the next integer, which must lie from 0 up to but not including the size. */
  public int nextIndex(int size, String what) throws IOException {
    long index = nextInteger();
    if (index < 0 || index >= size) {
      throw array.source().refusal(0, what + " " + index + " is out of range 0.." + (size - 1));
    }
    return (int) index;
  }

  public <T> T nextValue(Scalars<T> scalars) throws IOException {
    if (type.isInteger()) {
      return scalars.integer(nextInteger(), type.kind() == NumberType.Kind.UNSIGNED);
    }
    return type.isComplex() ? scalars.complex(nextReal(), nextReal()) : scalars.real(nextReal());
  }

  public void skip() throws IOException {
    for (int part = type.isComplex() ? 2 : 1; part > 0; part--) {
      nextInteger();
    }
  }

  /** Checks that the array is whole, and reaches any checksum behind it. */
  public void finish() throws IOException {
    do {
      fill();
    } while (toRead > 0);
    try {
      if (array.last() && in.read() >= 0) {
        throw array.source().refusal(0, "more data follows the array than its header declares");
      }
    } catch (IOException | RuntimeException e) {
      throw array.source().unreadable(e);
    }
  }

  private double nextReal() throws IOException {
    long bits = nextInteger();
    return switch (type.bytes()) {
      case 2 -> binary16((int) bits);
      case 4 -> Float.intBitsToFloat((int) bits);
      default -> Double.longBitsToDouble(bits);
    };
  }

  private static double binary16(int bits) {
    int exponent = (bits >> 10) & 31;
    int significand = (bits & 1023) + (exponent == 0 ? 0 : 1024);
    double size =
        exponent == 31 ? Double.NaN : Math.scalb((double) significand, Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  private void fill() throws IOException {
    int size = (int) Math.min(BLOCK, toRead);
    int count;
    try {
      in.skipNBytes(toSkip);
      count = in.readNBytes(buffer.array(), 0, size);
    } catch (IOException | RuntimeException e) {
      throw array.source().unreadable(e);
    }
    if (count < size) {
      throw array
          .source()
          .refusal(
              0,
              "the file ends before the "
                  + Plural.of(array.count(), "number")
                  + " that it declares: it is truncated");
    }
    toSkip = 0;
    toRead -= size;
    buffer.position(0).limit(size);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
