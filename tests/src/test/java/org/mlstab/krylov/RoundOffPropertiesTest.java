package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.DenseMatrix;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.testkit.internal.Column;
import org.mlstab.testkit.internal.Sample;
import org.mlstab.testkit.internal.Scalars;
import org.mlstab.testkit.internal.Shape;
import org.mlstab.testkit.internal.SolverLaws;

/** Properties of solves that round. The kit's solver laws add more, for every field. */
@AddLifecycleHook(SeededRun.class)
class RoundOffPropertiesTest {
  /** The rows are graded over up to 16 decades, and the guess may dwarf the solution. */
  @Property(tries = 120)
  void statusIsTrueOnIllConditionedSystems(
      @ForAll("samples") Sample sample,
      @ForAll Method method,
      @ForAll("exponents") int grading,
      @ForAll("exponents") int guessSize,
      @ForAll("fields") Field<?> field,
      @ForAll boolean asPublished) {
    Solver solver = plain(method, sample.shadows().size()).maxIterations(60);
    checkStatus(sample, asPublished ? solver.asPublished() : solver, grading, guessSize, field);
  }

  @Property(tries = 60)
  void realSystemsHaveTheSameSolutionInAComplexField(
      @ForAll Method method, @ForAll("fields") Field<?> field, @ForAll long seed) {
    Field<?> complex = field == REAL ? Systems.COMPLEX : ComplexExtension.of(field);
    compare(method, field, complex, seed);
  }

  @Provide
  Arbitrary<Sample> samples() {
    return Samples.withShadows(1, 4);
  }

  @Provide
  Arbitrary<Integer> exponents() {
    return Samples.integers(0, 10);
  }

  @Provide
  Arbitrary<Field<?>> fields() {
    return Arbitraries.of(
        REAL, BinaryFloatField.single(), DoubleDoubleField.get(), BigDecimalField.of(25));
  }

  private static <T> void checkStatus(
      Sample sample, Solver solver, int grading, int guessSize, Field<T> real) {
    if (sample.isComplex() && !real.isComplex()) {
      Field<?> complex = real == REAL ? Systems.COMPLEX : ComplexExtension.of(real);
      checkStatus(sample, solver, grading, guessSize, complex);
      return;
    }
    Scalars<T> scalars = new Scalars<>(real);
    VectorSpace<T> space = real.space(sample.order());
    T step = real.fromDouble(Math.scalb(1.0, -grading));
    List<T> weights = Stream.iterate(real.one(), w -> real.multiply(w, step)).limit(6).toList();
    List<Vector<T>> columns = new ArrayList<>();
    for (Column column : sample.a().columns()) {
      columns.add(space.vector(i -> real.multiply(weights.get(i), scalars.lower(column).get(i))));
    }
    SparseMatrix<T> a = DenseMatrix.ofColumns(columns).localBlock();
    Vector<T> b = space.vector(scalars.lower(sample.b()));
    Assume.that(!b.norm().isZero());
    Vector<T> x0 = space.vector(scalars.lower(sample.x0()));
    x0.scale(real.fromDouble(Math.scalb(1.0, 5 * guessSize)));
    Magnitude tolerance = real.unitRoundoff().times(1000);
    Solution<T> solution = solver.tolerance(tolerance).solve(Problem.of(a, b).initialGuess(x0));
    SolverLaws.assertHonest(a, b, tolerance, solution);
  }

  private static <R, C> void compare(Method method, Field<R> real, Field<C> complex, long seed) {
    SparseMatrix<R> a = Shape.stencil(4, 3, 1).matrix(real, new Random(seed));
    Vector<R> b = Systems.rough(a.space());
    Magnitude root = real.unitRoundoff().sqrt();
    Solver solver = plain(method, 3).shadows(Shadows.SIGNS).seed(seed).tolerance(root);
    Solution<R> narrow = solver.solve(a, b);
    Vector<C> wide = solver.solve(a.convertTo(complex), complex.space(12).convert(b)).orThrow();
    assertThat(wide.toList()).allMatch(entry -> complex.isZero(complex.imaginaryPart(entry)));
    assertThat(Systems.error(wide.space().convert(narrow.orThrow()), wide))
        .isLessThan(10 * root.toDouble());
  }
}
