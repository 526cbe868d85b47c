package org.mlstab.testkit;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.testkit.internal.OwnSampleLaws;
import org.mlstab.testkit.internal.ScalarLaws;
import org.mlstab.testkit.internal.SolverLaws;
import org.mlstab.testkit.internal.SparseLaws;

/**
 * The laws of a {@link Field}, of its vectors and matrices, and of the solvers when run in it.
 *
 * <pre>{@code
 * class FloatFieldTest implements FieldConformance<Float> {
 *   public Field<Float> field() {
 *     return new FloatField();
 *   }
 * }
 * }</pre>
 *
 * <p>Results are compared with exact rational ones: within the unit round-off u for a real
 * operation, within 8·u for a complex one, and by {@code equals} if u is zero. The field needs at
 * least 8 bits, and the range of IEEE half precision.
 *
 * @param <T> the scalar type
 */
public interface FieldConformance<T> extends SpaceConformance<T> {
  /** Returns the field under test. One with state, such as a random stream, is new each time. */
  Field<T> field();

  /**
   * Returns values that no decimal gives, such as dual numbers with a derivative. Every triple of
   * them is tried, so a handful is enough.
   */
  default List<T> samples() {
    return List.of();
  }

  /** Returns how far apart two samples are. Override it if {@code magnitude} ignores some part. */
  default Magnitude distance(T a, T b) {
    Field<T> field = field();
    return field.magnitude(field.subtract(a, b));
  }

  /** Returns your own laws by name, to be tried on the samples and on some ordinary values. */
  default Map<String, FieldLaw<T>> laws() {
    return Map.of();
  }

  @Override
  default VectorSpace<T> space(int size) {
    return field().space(size);
  }

  /** Arithmetic, the field axioms, conjugation, magnitudes, exact scaling and decimal text. */
  @TestFactory
  default Stream<DynamicTest> scalarLaws() {
    return new ScalarLaws<>(field()).all(isOrdered());
  }

  /** The field axioms on your {@link #samples}, and your {@link #laws}. */
  @TestFactory
  default Stream<DynamicTest> ownLaws() {
    return new OwnSampleLaws<>(this).all();
  }

  /** Sparse products, adjoints, residuals and ILU(0), on structured and irregular patterns. */
  @TestFactory
  default Stream<DynamicTest> sparseLaws() {
    return new SparseLaws<>(field()).all();
  }

  /** A true status, indifference to scale, untouched inputs and repeatable bits, by each method. */
  @TestFactory
  default Stream<DynamicTest> solverLaws() {
    return new SolverLaws<>(this::field).all();
  }
}
