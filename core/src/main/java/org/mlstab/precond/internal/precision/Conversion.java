package org.mlstab.precond.internal.precision;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.array.ArrayVector;

/**
 * Carries vectors from the solve's field to a target and back. Scaling is by powers of the solve's
 * radix and is done in its field, which has the wider range wherever scaling is needed.
 */
final class Conversion<T, S> {
  /** A field that holds 2 to this power counts as having no limit. */
  private static final int UNLIMITED = 1 << 14;

  private final Field<T> source;
  private final Field<S> target;
  private final int largestExponent;
  private final boolean losesRange;

  /** Whether the target's values are doubles, so that a double is a good enough go-between. */
  private final boolean throughDouble;

  Conversion(Field<T> source, Field<S> target) {
    this.source = source;
    this.target = target;
    largestExponent = largestExponent(target);
    losesRange = largestExponent < largestExponent(source);
    throughDouble =
        largestExponent <= Double.MAX_EXPONENT
            && target.unitRoundoff().compareTo(Magnitude.of(0x1p-53)) >= 0;
  }

  Field<T> source() {
    return source;
  }

  Field<S> target() {
    return target;
  }

  boolean losesRange() {
    return losesRange;
  }

  /** Returns the largest e for which the target holds 2ᵉ. */
  int largestExponent() {
    return largestExponent;
  }

  private static <F> int largestExponent(Field<F> field) {
    if (field.radix() != 2 || field.unitRoundoff().isZero()) {
      return UNLIMITED;
    }
    int exponent = 0;
    for (int step = UNLIMITED / 2; step > 0; step /= 2) {
      // A field that rounds toward zero saturates rather than overflows.
      Magnitude size = field.magnitude(field.scale(field.one(), exponent + step));
      exponent += size.equals(Magnitude.of(1, exponent + step)) ? step : 0;
    }
    return exponent == UNLIMITED - 1 ? UNLIMITED : exponent;
  }

  /** Sets out = radix^power·in; returns false if that is not finite in the target. */
  boolean toTarget(Vector<T> in, int power, Vector<S> out) {
    if (in instanceof ArrayVector<T, ?> from
        && out instanceof ArrayVector<S, ?> to
        && isDouble(power)) {
      return to.setScaled(Math.scalb(1.0, power), from);
    }
    for (int i = 0; i < in.size(); i++) {
      T entry = power == 0 ? in.get(i) : source.scale(in.get(i), power);
      if (!source.isFinite(entry)) {
        return false;
      }
      out.set(
          i, throughDouble ? throughDouble(source, entry, target) : target.convert(source, entry));
    }
    return out.norm().isFinite();
  }

  /** Sets out = radix^power·in; returns false if that is not finite in the solve's field. */
  boolean toSource(Vector<S> in, int power, Vector<T> out) {
    if (in instanceof ArrayVector<S, ?> from
        && out instanceof ArrayVector<T, ?> to
        && isDouble(power)) {
      return to.setScaled(Math.scalb(1.0, power), from);
    }
    if (!in.norm().isFinite()) {
      return false;
    }
    try {
      for (int i = 0; i < in.size(); i++) {
        T entry =
            throughDouble
                ? throughDouble(target, in.get(i), source)
                : source.convert(target, in.get(i));
        out.set(i, power == 0 ? entry : source.scale(entry, power));
      }
    } catch (ArithmeticException tooLarge) {
      return false;
    }
    return out.norm().isFinite();
  }

  private static <F, G> G throughDouble(Field<F> from, F value, Field<G> to) {
    G real = to.fromDouble(from.toDouble(value));
    return from.isComplex() && to.isComplex()
        ? to.complex(real, to.fromDouble(from.toDouble(from.imaginaryPart(value))))
        : real;
  }

  private static boolean isDouble(int power) {
    return power >= Double.MIN_EXPONENT && power <= Double.MAX_EXPONENT;
  }
}
