package org.mlstab.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.testkit.internal.InvariantLaws;
import org.mlstab.testkit.internal.VectorLaws;

/**
 * The laws of a {@link VectorSpace} that is not distributed, and the solvers' invariants on it.
 *
 * <p>With unit round-off u and entries of modulus at most 1, a result made of k terms must lie
 * within 4·k·(k + 2)·u of that of the {@linkplain VectorSpace#reference reference space}. Iterates
 * must lie within √u of the exact ones, relative to the solution; they are not compared in a field
 * of fewer than 24 bits.
 *
 * @param <T> the scalar type
 */
public interface SpaceConformance<T> {
  /** Returns the space under test, for any size from 0. */
  VectorSpace<T> space(int size);

  /**
   * Returns false for an exact field whose magnitudes have no meaning, such as GF(p). Its {@code
   * magnitude} need then only be zero for 0 alone.
   */
  default boolean isOrdered() {
    return true;
  }

  /** Each operation against the reference space, conjugate symmetry and linearity. */
  @TestFactory
  default Stream<DynamicTest> vectorLaws() {
    return new VectorLaws<>(this::space).all();
  }

  /** The eight invariants of the methods, step by step against exact oracles. */
  @TestFactory
  default Stream<DynamicTest> solverInvariants() {
    return InvariantLaws.all(this::space, isOrdered());
  }
}
