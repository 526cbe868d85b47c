package org.mlstab.krylov.internal;

import org.mlstab.algebra.Field;
import org.mlstab.krylov.Status;

/** Thrown by a recurrence that cannot form its next coefficient. */
public final class Breakdown extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  private Breakdown(Status status, String reason) {
    super(reason, null, false, false);
    this.status = status;
  }

  public static Breakdown zero(String quantity) {
    return new Breakdown(Status.BREAKDOWN, quantity + " is zero");
  }

  /** Returns numerator/denominator, where the denominator has the given name. */
  public static <T> T divide(Field<T> field, T numerator, T denominator, String name) {
    if (field.isZero(denominator)) {
      throw zero(name);
    }
    T quotient = field.divide(numerator, denominator);
    if (!field.isFinite(quotient) || !field.isFinite(denominator)) {
      throw new Breakdown(Status.DIVERGED, "dividing by " + name + " met infinity or NaN");
    }
    return quotient;
  }

  public Verdict verdict() {
    return new Verdict(status, String.valueOf(getMessage()));
  }
}
