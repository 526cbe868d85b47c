package org.mlstab.solve.internal.choice;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;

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

  /** Returns a stage that stores no entries. */
  public static <T> BuiltPreconditioner<T> of(String name, LinearOperator<T> inverse) {
    return new BuiltPreconditioner<>(name, name, inverse, "", 0, false);
  }

  public static <T> BuiltPreconditioner<T> failed(
      String name, String description, PreconditionerException cause) {
    return new BuiltPreconditioner<>(
        name, description, null, String.valueOf(cause.getMessage()), 0, false);
  }

  /** Returns the numbers that describe it in a result. */
  Map<String, Number> figures() {
    return inverse == null ? Map.of() : Inverse.of(inverse).facts().figures();
  }

  /** Returns this stage as it is listed when it serves a later matrix. */
  public BuiltPreconditioner<T> reused() {
    return new BuiltPreconditioner<>(
        name, description + ", from an earlier matrix", inverse, failure, entries, false);
  }
}
