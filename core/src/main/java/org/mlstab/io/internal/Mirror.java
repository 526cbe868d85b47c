package org.mlstab.io.internal;

import org.mlstab.algebra.Field;
import org.mlstab.io.Symmetry;

/** The arithmetic of each {@link Symmetry}. */
public final class Mirror {
  private Mirror() {}

  /** Returns aⱼᵢ, given aᵢⱼ. */
  public static <T> T image(Symmetry symmetry, Field<T> field, T value) {
    if (symmetry == Symmetry.SKEW_SYMMETRIC) {
      return field.negate(value);
    }
    return symmetry == Symmetry.HERMITIAN ? field.conjugate(value) : value;
  }

  public static <T> boolean allowsOnDiagonal(Symmetry symmetry, Field<T> field, T value) {
    if (symmetry == Symmetry.SKEW_SYMMETRIC) {
      return field.isZero(value);
    }
    return symmetry != Symmetry.HERMITIAN || field.isZero(field.imaginaryPart(value));
  }
}
