package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Method;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** The laws of a preconditioner preconditioner, on diagonally dominant matrices. */
public final class PreconditionerLaws<T> {
  /** Exact numbers grow too fast for larger systems. */
  private static final int LARGEST_EXACT_SOLVE = 4;

  private final Preconditioner preconditioner;
  private final Field<T> field;

  public PreconditionerLaws(Preconditioner preconditioner, Field<T> field) {
    this.preconditioner = preconditioner;
    this.field = field;
  }

  public Stream<DynamicTest> all() {
    return Shape.squares(field.unitRoundoff().isZero() ? 1 : 2).stream()
        .map(shape -> Effort.law(shape.toString(), 1, random -> check(shape, random)));
  }

  private void check(Shape shape, Random random) {
    Scalars<T> scalars = new Scalars<>(field);
    SparseMatrix<T> a = shape.matrix(field, random);
    List<T> before = field.space(a.entries()).vector(a::valueAt).toList();
    LinearOperator<T> inverse = preconditioner.build(a);
    new OperatorLaws<>(inverse, a.space(), scalars.roundoff.sqrt()).check(random);
    scalars.assertSame(before, field.space(a.entries()).vector(a::valueAt), "the matrix");
    if (scalars.isExact() && a.rows() > LARGEST_EXACT_SOLVE) {
      return;
    }
    Vector<T> b = a.space().vector(scalars.draw(random, a.rows()));
    for (Method method : Method.values()) {
      if (inverse.hasAdjoint() || !method.needsAdjoint()) {
        Solution<T> solution =
            Solver.defaults().method(method).preconditioner(preconditioner).solve(a, b);
        assertTrue(solution.converged(), () -> method.label() + ": " + solution);
        assertEquals(preconditioner.name(), solution.preconditioner());
      }
    }
  }
}
