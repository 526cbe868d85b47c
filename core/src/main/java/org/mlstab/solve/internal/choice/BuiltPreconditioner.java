package org.mlstab.solve.internal.choice;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;

/**
 * A preconditioner that has been built, or has failed to be.
 *
 * @param inverse M⁻¹, or null if it failed
 * @param failure why, or empty
 * @param entries those that it stores in this process
 * @param complete whether it is a factorisation that dropped nothing, in any process
 */
public record BuiltPreconditioner<T>(
    String name,
    String description,
    @Nullable LinearOperator<T> inverse,
    String failure,
    long entries,
    boolean complete) {

  /** Returns one that stores no entries. */
  public static <T> BuiltPreconditioner<T> of(String name, LinearOperator<T> inverse) {
    return new BuiltPreconditioner<>(name, name, inverse, "", 0, false);
  }

  public static <T> BuiltPreconditioner<T> failed(
      String name, String description, PreconditionerException cause) {
    return new BuiltPreconditioner<>(
        name, description, null, String.valueOf(cause.getMessage()), 0, false);
  }

  /** Returns what it says of itself. */
  InverseFacts facts() {
    return inverse == null ? InverseFacts.NONE : Inverse.of(inverse).facts();
  }

  /** Returns the same factors, for a transposed or conjugated matrix. */
  public BuiltPreconditioner<T> oriented(Orientation orientation) {
    return inverse == null
        ? this
        : new BuiltPreconditioner<>(
            name, description, orientation.inverse(inverse), failure, entries, complete);
  }

  /** Returns this as it is listed when it serves a later matrix. */
  public BuiltPreconditioner<T> reused() {
    return new BuiltPreconditioner<>(
        name, description + ", from an earlier matrix", inverse, failure, entries, false);
  }
}
