package org.mlstab.krylov;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.ComplexField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Small systems and solvers for the tests of this package. */
final class Systems {
  static final DoubleField REAL = DoubleField.get();
  static final ComplexField COMPLEX = ComplexField.get();
  static final List<Method> ALL = List.of(Method.values());
  static final List<Method> STABILISED =
      List.of(Method.FIRST, Method.SECOND, Method.THIRD, Method.BICGSTAB);
  static final List<Method> WITH_SHADOWS =
      List.of(Method.FIRST, Method.SECOND, Method.THIRD, Method.BICGSTAB, Method.ML_BICG);

  private Systems() {}

  /** Returns a solver that makes one attempt, with no preconditioner. */
  static Solver plain(Method method, int n) {
    return Solver.mlBiCGStab(n).method(method).preconditioner(Preconditioner.none());
  }

  /** Reads rows such as {@code "4 1; 2 3"}, storing no zeros. */
  static <T> SparseMatrix<T> matrix(Field<T> field, String text) {
    String[] rows = text.split("; ");
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, rows.length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      Vector<T> row = vector(field, rows[i]);
      for (int j = 0; j < row.size(); j++) {
        if (!field.isZero(row.get(j))) {
          builder.add(i, j, row.get(j));
        }
      }
    }
    return builder.build();
  }

  /** Reads entries such as {@code "1 0,-2"}, which is (1, −2i). */
  static <T> Vector<T> vector(Field<T> field, String text) {
    String[] entries = text.split(" ");
    return field
        .space(entries.length)
        .vector(
            i -> {
              String[] parts = (entries[i] + ",0").split(",");
              return field.complex(field.parse(parts[0]), field.parse(parts[1]));
            });
  }

  /** Returns convection and diffusion on a line, which takes some tens of steps. */
  static <T> SparseMatrix<T> line(Field<T> field, int order) {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, order, order);
    for (int i = 0; i < order; i++) {
      builder.add(i, i, field.fromDouble(2.5 + i % 3 / 8.0));
      if (i > 0) {
        builder.add(i, i - 1, field.fromDouble(-1.25)).add(i - 1, i, field.fromDouble(-0.75));
      }
    }
    return builder.build();
  }

  /** Returns a vector that every field holds exactly, with no pattern to exploit. */
  static <T> Vector<T> rough(VectorSpace<T> space) {
    Random random = new Random(7);
    return space.vector(i -> space.field().fromDouble((2 * random.nextInt(64) - 63) / 32.0));
  }

  static <T> Vector<T> scaled(Vector<T> v, int power) {
    return v.space().vector(i -> v.space().field().scale(v.get(i), power));
  }

  static <T> SparseMatrix<T> scaled(SparseMatrix<T> a, int power) {
    return a.withValues(scaled(a.field().space(a.entries()).vector(a::valueAt), power));
  }

  /** Returns ‖actual − expected‖/‖expected‖. */
  static <T> double error(Vector<T> expected, Vector<T> actual) {
    Vector<T> difference = expected.space().vector(actual.toList());
    difference.subtractScaled(expected.space().field().one(), expected);
    return difference.norm().dividedBy(expected.norm()).toDouble();
  }

  /** Returns ‖b − A·x‖/‖b‖. */
  static <T> double residual(SparseMatrix<T> a, Vector<T> b, Vector<T> x) {
    return error(b, a.times(x));
  }

  /** Returns x₁, x₂, … as a monitor sees them. */
  static <T> List<Vector<T>> iterates(Solver solver, Problem<T> problem) {
    List<Vector<T>> seen = new ArrayList<>();
    solver.solve(problem.monitor(progress -> seen.add(progress.x())));
    return seen;
  }
}
