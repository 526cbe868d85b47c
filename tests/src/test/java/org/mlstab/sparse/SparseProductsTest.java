package org.mlstab.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.decimal.RationalField;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.sparse.internal.AccumulatedRows;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.SparseProducts;

/** Entries are small integers, so that every field is exact. */
class SparseProductsTest {
  private final Random random = new Random(7);

  static Stream<Field<?>> fields() {
    return Stream.of(
        DoubleField.get(),
        FloatField.get(),
        ComplexFloatField.get(),
        ComplexField.get(),
        ComplexField.get().withKernels(Kernels.REFERENCE),
        RationalField.get());
  }

  @ParameterizedTest
  @MethodSource("fields")
  <T> void resultsActAsTheirOperandsDo(Field<T> field) {
    CsrMatrix<T> a = matrix(field, 37, 90, 200);
    CsrMatrix<T> b = matrix(field, 90, 70, 900);
    CsrMatrix<T> c = matrix(field, 70, 80, 400);
    Vector<T> x = field.space(80).vector(i -> scalar(field));
    CsrMatrix<T> abc = product(a, b, c);
    assertSame(abc.times(x), a.times(b.times(c.times(x))));

    CsrMatrix<T> other = CsrMatrix.of(b.withValues(b.values().space().vector(i -> scalar(field))));
    CsrMatrix<T> renewed =
        AccumulatedRows.on(field, abc.pattern(), () -> SparseProducts.product(a, other, c));
    assertSame(renewed.times(x), a.times(other.times(c.times(x))));

    CsrMatrix<T> d = matrix(field, 70, 80, 100);
    T beta = scalar(field);
    Vector<T> expected = c.times(x);
    expected.addScaled(beta, d.times(x));
    assertSame(c.plus(beta, d).times(x), expected);

    Vector<T> y = c.space().zeros();
    SparseProducts.transpose(c, true).applyAdjoint(x, y);
    assertSame(y, c.times(x));
  }

  @Test
  void threadsGiveTheSameMatrix() {
    CsrMatrix<Double> a = matrix(DoubleField.get(), 70_000, 70_000, 120_000);
    CsrMatrix<Double> shared = CsrMatrix.of(a.convertTo(DoubleField.get().withThreads(2)));
    CsrMatrix<Double> one = product(a, a, a);
    CsrMatrix<Double> two = product(shared, shared, shared);
    assertThat(two.pattern().matches(one.pattern())).isTrue();
    assertSame(one.values(), two.values());
  }

  private static <T> CsrMatrix<T> product(CsrMatrix<T> a, CsrMatrix<T> b, CsrMatrix<T> c) {
    return AccumulatedRows.of(
        a.field(), a.rows(), c.columns(), () -> SparseProducts.product(a, b, c), Checkpoint.NEVER);
  }

  private static <T> void assertSame(Vector<T> actual, Vector<T> expected) {
    assertThat(expected.norm().isZero()).isFalse();
    Vector<T> difference = actual.copy();
    difference.subtractScaled(actual.space().field().one(), expected);
    assertThat(difference.norm().isZero()).isTrue();
  }

  private <T> CsrMatrix<T> matrix(Field<T> field, int rows, int columns, int entries) {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, rows, columns);
    for (int k = 0; k < entries; k++) {
      builder.add(random.nextInt(rows), random.nextInt(columns), scalar(field));
    }
    return CsrMatrix.of(builder.build());
  }

  private <T> T scalar(Field<T> field) {
    T re = field.fromDouble(random.nextInt(9) - 4);
    return field.isComplex() ? field.complex(re, field.fromDouble(random.nextInt(9) - 4)) : re;
  }
}
