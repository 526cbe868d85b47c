package org.mlstab.kernel;

import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;

/** The heap that a field's scalars take, for memory budgets. */
public final class ScalarBytes {
  private static final int OBJECT_BYTES = 24;
  private static final int BIG_NUMBER_BYTES = 100;
  private static final int RATIONAL_BYTES = 1000;

  private ScalarBytes() {}

  /** Estimates the bytes of one stored scalar from the precision, since no field states them. */
  public static long of(VectorSpace<?> space) {
    Magnitude roundoff = space.field().unitRoundoff();
    long words = -roundoff.exponent() / Long.SIZE + 1;
    long real = words * Long.BYTES;
    if (roundoff.isZero()) {
      real = RATIONAL_BYTES;
    } else if (space.field().radix() != 2) {
      real += BIG_NUMBER_BYTES;
    } else if (space.kernels() == Kernels.REFERENCE) {
      real += OBJECT_BYTES;
    }
    return space.field().isComplex() ? 2 * real : real;
  }
}
