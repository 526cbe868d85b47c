package org.mlstab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.spi.FusedKernels;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;

/** Each sparse form against the reference space, its scalar twin, and itself on more threads. */
class SlicedKernelsTest {
  /** The error allowed, in units of round-off. */
  private static final Magnitude ROUND_OFF = Magnitude.of(900);

  /** A pattern given by its possible diagonals, which of their entries exist, and its best form. */
  record Shape(
      String name, int order, int[] offsets, BiPredicate<Integer, Integer> has, Form form) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Shape> small() {
    Random random = new Random(1);
    return Stream.of(
        grid(21, 1, false),
        grid(20, 1, true),
        new Shape(
            "wide near diagonals",
            203,
            new int[] {-40, -3, -2, 0, 1, 3, 50},
            (i, j) -> true,
            Form.COLUMNS),
        new Shape(
            "a few near diagonals",
            203,
            new int[] {-40, -2, -1, 0, 1, 50},
            (i, j) -> i - j != 2 || i == 101,
            Form.DIAGONALS),
        new Shape(
            "dense runs",
            150,
            IntStream.range(-24, 25).toArray(),
            (i, j) -> i / 25 == j / 25,
            Form.COLUMNS),
        new Shape(
            "3x3 blocks",
            99,
            IntStream.range(-20, 21).toArray(),
            (i, j) -> (i / 3 - j / 3) % 5 == 0 || Math.abs(i / 3 - j / 3) == 1,
            Form.BLOCKS),
        new Shape(
            "scattered",
            300,
            IntStream.range(-299, 300).toArray(),
            (i, j) -> i.equals(j) || random.nextInt(60) == 0,
            Form.ROWS));
  }

  static Stream<Shape> large() {
    return Stream.of(grid(203, 1, false), grid(400, 1, true), grid(13, 240, false));
  }

  /** An m×m grid, or a stack of such planes; in a plane, with or without corner neighbours. */
  private static Shape grid(int m, int planes, boolean corners) {
    int lines = m == 400 ? 101 : m;
    int plane = m * lines;
    int[] offsets =
        corners
            ? new int[] {-m - 1, -m, -m + 1, -1, 0, 1, m - 1, m, m + 1}
            : new int[] {-plane, -m, -1, 0, 1, m, plane};
    return new Shape(
        "grid " + m + "x" + lines + "x" + planes + (corners ? " with corners" : ""),
        plane * planes,
        offsets,
        (i, j) -> Math.abs(i % m - j % m) <= 1 && Math.abs(i % plane / m - j % plane / m) <= 1,
        Form.DIAGONALS);
  }

  @ParameterizedTest
  @MethodSource("small")
  void everyFormAgreesWithTheReferenceSpace(Shape shape) {
    for (boolean constant : List.of(false, true)) {
      SparseMatrix<Double> real = matrix(DoubleField.get(), shape, constant);
      assertThat(Slices.of(CsrMatrix.of(real).pattern(), EnumSet.allOf(Form.class)).form)
          .isEqualTo(shape.form());
      agreesWithReference(real);
      agreesWithReference(matrix(ComplexField.get(), shape, constant));
      agreesWithReference(matrix(FloatField.get(), shape, constant));
      agreesWithReference(matrix(ComplexFloatField.get(), shape, constant));
    }
  }

  @ParameterizedTest
  @MethodSource("small")
  void storedZerosChangeNoResult(Shape shape) {
    agreesWithReference(withZeros(matrix(DoubleField.get(), shape, false)));
    agreesWithReference(withZeros(matrix(ComplexField.get(), shape, false)));
    agreesWithReference(withZeros(matrix(FloatField.get(), shape, false)));
    agreesWithReference(withZeros(matrix(ComplexFloatField.get(), shape, false)));
  }

  @ParameterizedTest
  @MethodSource("large")
  void threadsChangeNoBit(Shape shape) {
    agreesAcrossThreads(matrix(DoubleField.get(), shape, true));
    agreesAcrossThreads(matrix(ComplexField.get(), shape, false));
    agreesAcrossThreads(matrix(FloatField.get(), shape, false));
    agreesAcrossThreads(matrix(ComplexFloatField.get(), shape, false));
  }

  private static <T> void agreesWithReference(SparseMatrix<T> a) {
    List<Vector<T>> expected = results(on(a.field().withKernels(Kernels.REFERENCE), a));
    a.space().warmUp();
    List<Vector<T>> scalar = results(on(a.field().withKernels(Kernels.SCALAR), a));
    List<Vector<T>> actual = results(a);
    for (int k = 0; k < expected.size(); k++) {
      assertThat(actual.get(k).toList()).as("result %s", k).isEqualTo(scalar.get(k).toList());
      actual.get(k).subtractScaled(a.field().one(), expected.get(k));
      assertThat(actual.get(k).norm())
          .as("result %s", k)
          .isLessThan(expected.get(k).norm().times(ROUND_OFF).times(a.field().unitRoundoff()));
    }
  }

  private static <T> void agreesAcrossThreads(SparseMatrix<T> a) {
    List<Vector<T>> expected = results(a);
    assertThat(expected).allMatch(v -> v.norm().isFinite());
    for (int threads : List.of(2, 3)) {
      List<Vector<T>> actual = results(on(a.field().withThreads(threads), a));
      for (int k = 0; k < expected.size(); k++) {
        assertThat(actual.get(k).toList().equals(expected.get(k).toList()))
            .as("result %s on %s threads", k, threads)
            .isTrue();
      }
    }
  }

  /** Applies every operator, into outputs full of NaN that a padded load must never pick up. */
  private static <T> List<Vector<T>> results(SparseMatrix<T> a) {
    Random random = new Random(2);
    Vector<T> x = a.space().vector(i -> scalar(a.field(), random));
    LinearOperator<T> ilu = Preconditioner.ilu0().build(a);
    List<LinearOperator<T>> operators =
        List.of(a, a::applyAdjoint, (v, r) -> a.residual(v, v, r), ilu, ilu::applyAdjoint);
    List<Vector<T>> results = new ArrayList<>();
    for (LinearOperator<T> operator : operators) {
      Vector<T> y = a.space().zeros();
      y.fill(a.field().fromDouble(Double.NaN));
      operator.apply(x, y);
      results.add(y);
    }
    for (int terms = 1; terms <= operators.size(); terms++) {
      Vector<T> y = x.copy();
      y.combine(x, x.toList().subList(0, terms), results.subList(0, terms));
      y.combine(y, y.project(List.of(x)), List.of(x));
      Magnitude norm = FusedKernels.of(y).addScaledThenNorm(x.get(0), x);
      results.add(y);
      results.add(a.field().space(1).vector(i -> a.field().fromDouble(norm.toDouble())));
    }
    return results;
  }

  /** Sets about half of the columns to zero off the diagonal, and keeps the pattern. */
  private static <T> SparseMatrix<T> withZeros(SparseMatrix<T> a) {
    Vector<T> values = a.field().space(a.entries()).vector(a::valueAt);
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        if (a.columnAt(p) != i && a.columnAt(p) % 7 < 3) {
          values.set(p, a.field().zero());
        }
      }
    }
    return a.withValues(values);
  }

  private static <T> SparseMatrix<T> on(Field<T> field, SparseMatrix<T> a) {
    return a.withValues(field.space(a.entries()).vector(a::valueAt));
  }

  private static <T> SparseMatrix<T> matrix(Field<T> field, Shape shape, boolean constant) {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, shape.order(), shape.order());
    Random random = new Random(3);
    for (int i = 0; i < shape.order(); i++) {
      random.setSeed(constant ? 3 : random.nextLong());
      for (int offset : shape.offsets()) {
        int j = i + offset;
        T value = field.add(scalar(field, random), field.fromDouble(offset == 0 ? 12 : 0));
        if (j >= 0 && j < shape.order() && shape.has().test(i, j)) {
          builder.add(i, j, value);
        }
      }
    }
    return builder.build();
  }

  private static <T> T scalar(Field<T> field, Random random) {
    T re = field.fromDouble(random.nextDouble() - 0.5);
    return field.isComplex() ? field.complex(re, field.fromDouble(random.nextDouble() - 0.5)) : re;
  }
}
