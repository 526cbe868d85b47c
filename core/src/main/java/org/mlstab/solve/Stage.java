package org.mlstab.solve;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.PreconditionerException;

/**
 * A preconditioner that has been built, or has failed to be.
 *
 * @param inverse M⁻¹, or null if it failed
 * @param failure why, or empty
 * @param entries those that it stores in this process
 * @param complete whether it is a factorisation that dropped nothing, in any process
 */
record Stage<T>(
    String name,
    String description,
    @Nullable LinearOperator<T> inverse,
    String failure,
    long entries,
    boolean complete) {

  /** Returns a stage that stores no entries. */
  static <T> Stage<T> of(String name, LinearOperator<T> inverse) {
    return new Stage<>(name, name, inverse, "", 0, false);
  }

  static <T> Stage<T> failed(String name, String description, PreconditionerException cause) {
    return new Stage<>(name, description, null, String.valueOf(cause.getMessage()), 0, false);
  }

  /** Returns this stage as it is listed when it serves a later matrix. */
  Stage<T> reused() {
    return new Stage<>(
        name, description + ", from an earlier matrix", inverse, failure, entries, false);
  }
}
