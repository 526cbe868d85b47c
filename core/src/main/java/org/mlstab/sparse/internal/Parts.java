package org.mlstab.sparse.internal;

import org.mlstab.algebra.Field;

/** A transcendental entry, computed in double with the same bits on every machine. */
record Parts(double re, double im) {
  static final Parts ZERO = new Parts(0, 0);

  static Parts polar(double size, double phase) {
    return new Parts(size * StrictMath.cos(phase), size * StrictMath.sin(phase));
  }

  Parts plus(Parts other) {
    return new Parts(re + other.re, im + other.im);
  }

  Parts times(Parts other) {
    return new Parts(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Parts negated() {
    return new Parts(0 - re, 0 - im);
  }

  Parts reciprocal() {
    double square = re * re + im * im;
    return new Parts(re / square, (0 - im) / square);
  }

  <T> T in(Field<T> field) {
    return field.complex(rounded(field, re), rounded(field, im));
  }

  /** Rounds a real entry to a field, refusing one that overflows it. */
  static <T> T rounded(Field<T> field, double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("an entry is too large for double, in which it is computed");
    }
    return GeneratedRows.finite(field, field.fromDouble(value));
  }
}
