package org.mlstab.testkit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.SparseMatrix;

/** The laws of a field's sparse matrices: its own kernels against the reference ones. */
public final class SparseLaws<T> {
  private final Field<T> field;
  private final Field<T> plain;
  private final Scalars<T> scalars;

  public SparseLaws(Field<T> field) {
    this.field = field;
    this.plain = field.withKernels(Kernels.REFERENCE);
    this.scalars = new Scalars<>(field);
  }

  public Stream<DynamicTest> all() {
    // The reference space has no formats to choose from, and software arithmetic is slow.
    boolean tuned = field.space(1).kernels() != Kernels.REFERENCE;
    field.space(1).warmUp();
    int[] grades =
        !tuned
            ? new int[] {1}
            : scalars.roundoff.exponent() < -53 ? new int[] {2} : new int[] {1, 2, 3, 6};
    return Arrays.stream(grades)
        .boxed()
        .flatMap(grade -> Stream.of(Shape.squares(grade), Shape.rectangles(grade)))
        .flatMap(List::stream)
        .map(shape -> Effort.law(shape.toString(), 1, random -> check(shape, random)));
  }

  /** Checks one pattern, and again with other values on the same pattern. */
  public void check(Shape shape, Random random) {
    SparseMatrix<T> a = shape.matrix(field, random);
    int k = shape.longest();
    check(a, k, random);
    if (field.space(1).kernels() != Kernels.REFERENCE) {
      check(a.withValues(constantAlongDiagonals(a, k)), k, random);
    }
  }

  private void check(SparseMatrix<T> a, int k, Random random) {
    SparseMatrix<T> reference = a.copy().withValues(plain.space(a.entries()).vector(a::valueAt));
    Magnitude bound = scalars.sumBound(k + 1).times(3);
    agree(reference, a, a, bound, random, "A");
    List<T> x = scalars.draw(random, a.columns());
    List<T> b = scalars.draw(random, a.rows());
    Vector<T> r = stale(a.space());
    a.residual(a.space().vector(b), field.space(x.size()).vector(x), r);
    Vector<T> expected = reference.space().vector(b);
    expected.subtractScaled(field.one(), reference.times(plain.space(x.size()).vector(x)));
    scalars.assertClose(expected.toList(), r.toList(), bound, "b − A·x");
    if (a.rows() == a.columns()) {
      Magnitude solveBound = scalars.roundoff.times(16.0 * (k + 2));
      for (Preconditioner preconditioner :
          List.of(Preconditioner.jacobi(), Preconditioner.ilu0())) {
        agree(
            preconditioner.build(reference),
            preconditioner.build(a),
            a,
            solveBound,
            random,
            preconditioner.name());
      }
      if (a.rows() <= 16) {
        new OperatorLaws<>(a, a.space(), scalars.roundoff.times(64.0 * k)).check(random);
      }
    }
  }

  private void agree(
      LinearOperator<T> reference,
      LinearOperator<T> own,
      SparseMatrix<T> shape,
      Magnitude bound,
      Random random,
      String name) {
    agree(reference, own, scalars.draw(random, shape.columns()), shape.rows(), bound, name);
    List<T> y = scalars.draw(random, shape.rows());
    agree(reference::applyAdjoint, own::applyAdjoint, y, shape.columns(), bound, name + "ᴴ");
  }

  private void agree(
      LinearOperator<T> reference,
      LinearOperator<T> own,
      List<T> x,
      int rows,
      Magnitude bound,
      String name) {
    Vector<T> expected = plain.space(rows).zeros();
    reference.apply(plain.space(x.size()).vector(x), expected);
    Vector<T> input = field.space(x.size()).vector(x);
    Vector<T> actual = stale(field.space(rows));
    own.apply(input, actual);
    scalars.assertClose(expected.toList(), actual.toList(), bound, name + " times x");
    scalars.assertSame(x, input, "the input of " + name);
  }

  /** Returns an output whose old contents would show. */
  private Vector<T> stale(VectorSpace<T> space) {
    Vector<T> v = space.zeros();
    v.fill(field.fromDouble(1000));
    return v;
  }

  /** A format may store such coefficients once. */
  private Vector<T> constantAlongDiagonals(SparseMatrix<T> a, int k) {
    List<T> pool = scalars.draw(new Random(k), 11);
    Vector<T> values = field.space(a.entries()).zeros();
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        int offset = a.columnAt(p) - i;
        values.set(p, offset == 0 ? field.fromDouble(k + 1) : pool.get(Math.floorMod(offset, 11)));
      }
    }
    return values;
  }
}
