package org.mlstab.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.precond.Preconditioner;
import org.mlstab.testkit.internal.PreconditionerLaws;

/**
 * The laws of a {@link Preconditioner}, which must succeed on diagonally dominant matrices. Errors
 * of √u are allowed, where u is the unit round-off. A complex field tests the most.
 *
 * @param <T> the scalar type
 */
public interface PreconditionerConformance<T> {
  /** Returns the preconditioner under test. */
  Preconditioner preconditioner();

  /** Returns the field to build it in. */
  Field<T> field();

  /** The laws of an operator, and convergence of each method that can use it, on many patterns. */
  @TestFactory
  default Stream<DynamicTest> preconditionerLaws() {
    return new PreconditionerLaws<>(preconditioner(), field()).all();
  }
}
