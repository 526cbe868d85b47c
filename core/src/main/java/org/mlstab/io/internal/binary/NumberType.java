package org.mlstab.io.internal.binary;

import java.nio.ByteOrder;

/**
 * A machine number.
 *
 * @param bytes the size of one number, or of each part of a complex one
 */
public record NumberType(Kind kind, int bytes, ByteOrder order) {
  /** What the bits mean. */
  public enum Kind {
    SIGNED,
    UNSIGNED,
    REAL,
    COMPLEX
  }

  public boolean isInteger() {
    return kind == Kind.SIGNED || kind == Kind.UNSIGNED;
  }

  public boolean isComplex() {
    return kind == Kind.COMPLEX;
  }

  /** Returns the bytes of one whole value. */
  public int size() {
    return isComplex() ? 2 * bytes : bytes;
  }
}
