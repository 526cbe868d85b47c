package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** What every method owes in every field, with round-off or without. */
public final class SolverLaws<T> {
  private final Supplier<Field<T>> fields;
  private final Scalars<T> scalars;
  private final Shape shape;

  public SolverLaws(Supplier<Field<T>> fields) {
    this.fields = fields;
    scalars = new Scalars<>(fields.get());
    shape = scalars.isExact() ? Shape.band(3, 1, 1) : Shape.stencil(3, 3, 1);
  }

  public Stream<DynamicTest> all() {
    return Stream.of(
        law("converged means the exact residual met the tolerance", this::honest),
        law("no singular or wildly scaled system gives a false success", this::honestIfIllPosed),
        law("scaling A or b by a power of the radix changes no step count", this::scaleFree),
        law("inputs are never modified, and a seed gives the same bits", this::repeatable));
  }

  /** Requires the residual that a solution reports, and its status, to hold in exact arithmetic. */
  public static <T> void assertHonest(
      SparseMatrix<T> a, Vector<T> b, Magnitude tolerance, Solution<T> solution) {
    Scalars<T> scalars = new Scalars<>(a.field());
    assertTrue(solution.x().norm().isFinite(), "x is finite");
    Column x = scalars.lift(solution.x());
    Column right = scalars.lift(b);
    Square matrix = Square.of(a.rows(), (i, j) -> scalars.lift(a.get(i, j)));
    Magnitude actual = right.minus(matrix.times(x)).norm().dividedBy(right.norm());
    // A success gets no slack. The residual of a failure is reported to a few roundings.
    Magnitude factor = scalars.roundoff.times(4).plus(Magnitude.of(1.01));
    Magnitude claimed = solution.converged() ? tolerance : solution.residual().times(factor);
    assertTrue(
        actual.isAtMost(claimed),
        () -> solution.method().label() + ": " + solution + ", but exactly " + actual);
    assertEquals(solution.converged(), solution.residual().isAtMost(tolerance), solution::toString);
  }

  private DynamicTest law(String name, BiConsumer<Solver, Long> law) {
    return Effort.law(
        name,
        1,
        random -> {
          for (Method method : Method.values()) {
            Solver solver =
                Solver.mlBiCGStab(scalars.isExact() ? 3 : 2 + random.nextInt(3))
                    .method(method)
                    .seed(random.nextLong())
                    .sweep(Sweep.values()[random.nextInt(2)])
                    .maxIterations(60)
                    .preconditioner(
                        random.nextBoolean() ? Preconditioner.jacobi() : Preconditioner.none());
            law.accept(solver, random.nextLong());
          }
        });
  }

  private void honest(Solver solver, long seed) {
    Posed<T> posed = pose(seed, 0, 0);
    if (scalars.isExact()) {
      scalars.assertSame(posed.b.toList(), posed.a.times(posed.solve(solver).orThrow()), "A·x");
      return;
    }
    Solver easy = solver.tolerance(scalars.roundoff.sqrt().max(Magnitude.of(1e-6)));
    Solution<T> solution = posed.solve(easy);
    assertTrue(solution.converged(), () -> solution.method().label() + ": " + solution);
    assertHonest(posed.a, posed.b, easy.toleranceIn(scalars.field), solution);
    // Around the attainable accuracy, the recurrence's residual is a false witness.
    Magnitude edge = scalars.roundoff.times(seed % 2 == 0 ? 2 : 1.0 / 16);
    Solver hard = (seed % 3 == 0 ? solver.asPublished() : solver).tolerance(edge);
    assertHonest(posed.a, posed.b, edge, posed.solve(hard));
  }

  private void honestIfIllPosed(Solver solver, long seed) {
    if (scalars.isExact()) {
      return; // Without round-off, the residual that is checked is the exact one.
    }
    Random random = new Random(seed);
    int spread = scalars.reaches(900) ? 100 : scalars.reaches(100) ? 12 : 2;
    for (int power : new int[] {0, spread}) {
      IllPosed<T> system = IllPosed.draw(fields.get(), random, power);
      Solver plain = solver.preconditioner(Preconditioner.none());
      assertHonest(
          system.a(),
          system.b(),
          plain.toleranceIn(scalars.field),
          plain.solve(system.a(), system.b()));
    }
  }

  private void scaleFree(Solver solver, long seed) {
    int power = scalars.reaches(900) ? 60 : scalars.reaches(100) ? 12 : 1;
    Solver brief = solver.maxIterations(12);
    Solution<T> plain = pose(seed, 0, 0).solve(brief);
    for (int[] powers : new int[][] {{power, 0}, {0, power}, {-power, -power}}) {
      Solution<T> scaled = pose(seed, powers[0], powers[1]).solve(brief);
      String what = plain.method().label() + " with powers " + Arrays.toString(powers);
      assertEquals(plain.iterations(), scaled.iterations(), what);
      assertEquals(plain.status(), scaled.status(), what);
    }
  }

  private void repeatable(Solver solver, long seed) {
    Solver brief = solver.shadows(Shadows.GAUSSIAN).maxIterations(6);
    Posed<T> used = pose(seed, 0, 0);
    List<T> first = used.solve(brief).x().toList();
    Posed<T> fresh = pose(seed, 0, 0);
    assertEquals(fresh.inputs(), used.inputs(), "A, b and x0 after a solve");
    assertEquals(first, fresh.solve(brief).x().toList(), "x from the same seed");
  }

  /** Returns a system in a new field, with A and b scaled by powers of the radix. */
  private Posed<T> pose(long seed, int powerOfA, int powerOfB) {
    Field<T> field = fields.get();
    Random random = new Random(seed);
    SparseMatrix<T> a = shape.matrix(field, random);
    return new Posed<>(
        a.withValues(field.space(a.entries()).vector(p -> field.scale(a.valueAt(p), powerOfA))),
        a.space().vector(i -> field.scale(field.add(scalars.draw(random), field.one()), powerOfB)),
        a.space().vector(i -> field.scale(scalars.draw(random), powerOfB - powerOfA - 1)));
  }

  private record Posed<T>(SparseMatrix<T> a, Vector<T> b, Vector<T> x0) {
    Solution<T> solve(Solver solver) {
      return solver.solve(Problem.of(a, b).initialGuess(x0));
    }

    List<List<T>> inputs() {
      return List.of(
          IntStream.range(0, a.entries()).mapToObj(a::valueAt).toList(), b.toList(), x0.toList());
    }
  }
}
