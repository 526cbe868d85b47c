package org.mlstab.kernel;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/** Exact scaling by powers of a field's radix, which keeps numbers in range without rounding. */
public final class Scaling {
  private Scaling() {}

  /** Returns ⌊log_radix size⌋; 0 if size is zero or not finite. */
  public static int power(Field<?> field, Magnitude size) {
    if (size.isZero() || !size.isFinite()) {
      return 0;
    }
    return field.radix() == 2
        ? (int) size.exponent()
        : (int) Math.floor(size.log10() / Math.log10(field.radix()));
  }

  /** Returns radix^power. */
  public static Magnitude magnitude(Field<?> field, int power) {
    Magnitude result = Magnitude.ONE;
    Magnitude square = Magnitude.of(field.radix());
    for (int rest = Math.abs(power); rest > 0; rest >>= 1) {
      result = (rest & 1) == 0 ? result : result.times(square);
      square = square.times(square);
    }
    return power < 0 ? Magnitude.ONE.dividedBy(result) : result;
  }

  /** Returns a real scalar within 2⁻²³ of size, or as near as the field allows. */
  public static <T> T approximate(Field<T> field, Magnitude size) {
    int power = power(field, size);
    float leading = (float) size.dividedBy(magnitude(field, power)).toDouble();
    return field.scale(field.fromDouble(leading), power);
  }

  /** Sets v = radix^power·v, even where that factor is itself out of range. */
  public static <T> void scale(Vector<T> v, int power) {
    if (power == 0) {
      return;
    }
    Field<T> field = v.space().field();
    T factor = field.scale(field.one(), power);
    // A field that rounds toward zero saturates rather than overflows.
    Magnitude error = field.magnitude(factor).dividedBy(magnitude(field, power));
    if (Math.abs(power) == 1 || Math.abs(error.toDouble() - 1) < 1e-9) {
      v.scale(factor);
    } else {
      scale(v, power / 2);
      scale(v, power - power / 2);
    }
  }
}
