package org.mlstab.testkit;

/**
 * A law of your own for {@link FieldConformance#laws}.
 *
 * @param <T> the scalar type
 */
@FunctionalInterface
public interface FieldLaw<T> {
  /** Throws an {@link AssertionError} if the law fails for these values. */
  void check(T a, T b, T c);
}
