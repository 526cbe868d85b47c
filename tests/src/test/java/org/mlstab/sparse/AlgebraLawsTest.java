package org.mlstab.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.parse;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Operators;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.sparse.internal.CsrMatrix;

/** The laws hold exactly: in complex rationals, and in tuned doubles on small integers. */
class AlgebraLawsTest {
  private static final List<Field<?>> FIELDS =
      List.of(ComplexExtension.of(RationalField.get()), ComplexField.get(), DOUBLE);

  @Property(tries = 40, seed = "1")
  void matricesActAsTheirFormulasSay(@ForAll long seed) {
    FIELDS.forEach(field -> new Laws<>(field, new Random(seed)).matrices());
  }

  @Property(tries = 40, seed = "2")
  void operatorsActAsTheStoredResult(@ForAll long seed) {
    FIELDS.forEach(field -> new Laws<>(field, new Random(seed)).operators());
  }

  @Test
  void aSweepOverFrequenciesSharesOnePattern() {
    SparseMatrix<Complex> k = parse(DOUBLE, "2 -1 .; -1 2 .; . . 1").convertTo(ComplexField.get());
    SparseMatrix<Double> m = parse(DOUBLE, "1 . .; . 1 1; . 1 1");
    SparseMatrix<Double> c = parse(DOUBLE, ". . 5; . . .; . . .");
    List<SparseMatrix<Complex>> sweep =
        Stream.of(2.0, 3.0)
            .map(w -> k.plus(Complex.ofCartesian(-w * w, 0), m).plus(Complex.ofCartesian(0, w), c))
            .toList();
    assertThat(CsrMatrix.of(sweep.get(0)).pattern()).isSameAs(CsrMatrix.of(sweep.get(1)).pattern());
    assertThat(sweep.get(1).get(0, 0).real()).isEqualTo(-7);
    assertThat(sweep.get(1).get(0, 2).imag()).isEqualTo(15);
    assertThat(CsrMatrix.of(c.shifted(1.0)).pattern())
        .isSameAs(CsrMatrix.of(c.shifted(2.0)).pattern());
  }

  @Test
  void normsOutrangeADouble() {
    SparseMatrix<Double> a = parse(DOUBLE, "1 -2 .; -4 . 2");
    assertThat(List.of(a.norm1(), a.normInfinity(), a.normFrobenius()))
        .containsExactly(Magnitude.of(5), Magnitude.of(6), Magnitude.of(5));
    assertThat(parse(DOUBLE, "1e308 1e308").normInfinity()).isEqualTo(Magnitude.of(1e308).times(2));
    assertThat(parse(BigDecimalField.of(20), "3e-999; 4e-999").norm1().log10())
        .isBetween(-998.16, -998.15);
  }

  @Test
  void misfitsAreNamed() {
    SparseMatrix<Double> wide = parse(DOUBLE, "1 2 3; 4 5 1e308");
    assertThatThrownBy(() -> wide.plus(wide.transpose())).hasMessageContaining("3×2");
    assertThatThrownBy(() -> wide.product(wide)).hasMessageContaining("2×3");
    assertThatThrownBy(() -> wide.shifted(1.0)).hasMessageContaining("square");
    assertThatThrownBy(() -> wide.scaled(10.0)).hasMessageContaining("row 2");
    assertThatThrownBy(() -> wide.submatrix(new int[] {2}, new int[0]))
        .hasMessageContaining("row index 2");
    assertThatThrownBy(() -> SparseMatrix.blocks(List.of(List.of(wide, wide.transpose()))))
        .hasMessageContaining("block (1, 2)");
  }

  private record Laws<T>(Field<T> field, Random random) {
    void matrices() {
      int m = 1 + random.nextInt(4);
      int n = 1 + random.nextInt(4);
      SparseMatrix<T> a = matrix(m, n);
      SparseMatrix<T> b = matrix(m, n);
      SparseMatrix<T> c = matrix(n, 3);
      SparseMatrix<T> d = matrix(3, 2);
      T beta = scalar();
      SparseMatrix<T> sum = a.plus(beta, b);
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < n; j++) {
          same(sum.get(i, j), field.add(a.get(i, j), field.multiply(beta, b.get(i, j))));
          same(a.transpose().get(j, i), a.get(i, j));
          same(a.adjoint().get(j, i), field.conjugate(a.get(i, j)));
          same(a.kronecker(d).get(3 * i + 2, 2 * j + 1), field.multiply(a.get(i, j), d.get(2, 1)));
        }
      }
      Vector<T> x = field.space(3).vector(i -> scalar());
      same(
          SparseMatrix.diagonal(a.product(c).times(x)), SparseMatrix.diagonal(a.times(c.times(x))));
      same(sum.minus(a), b.scaled(beta));
      same(a.product(c).adjoint(), c.adjoint().product(a.adjoint()));
      same(a.kronecker(c).product(c.kronecker(d)), a.product(c).kronecker(c.product(d)));
      SparseMatrix<T> square = a.product(b.transpose());
      same(square.shifted(beta), square.plus(beta, SparseMatrix.identity(field, m)));
      same(square.diagonal().get(m - 1), square.get(m - 1, m - 1));
      SparseMatrix<T> whole =
          SparseMatrix.blocks(
              List.of(List.of(square, a), List.of(b.transpose(), SparseMatrix.zero(field, n, n))));
      same(whole.submatrix(0, m, m, m + n), a);
      same(whole.submatrix(m, m + n, 0, m), b.transpose());
      same(
          a.submatrix(new int[] {m - 1, 0}, new int[] {n - 1, 0, n - 1}).get(0, 2),
          a.get(m - 1, n - 1));
    }

    void operators() {
      SparseMatrix<T> a = matrix(3, 3);
      SparseMatrix<T> b = matrix(3, 3);
      SparseMatrix<T> wide = matrix(2, 3);
      T beta = scalar();
      acts(Operators.sum(a, beta, b), a.plus(beta, b));
      acts(Operators.shifted(a, beta), a.shifted(beta));
      acts(Operators.scaled(beta, a), a.scaled(beta));
      acts(Operators.product(a, b), a.product(b));
      acts(Operators.product(wide.adjoint(), wide, wide.space()), wide.adjoint().product(wide));
      acts(Operators.adjoint(wide), wide.adjoint());
      acts(Operators.transpose(wide), wide.transpose());
      assertThat(Operators.sum(a, beta, b::apply).hasAdjoint()).isFalse();
    }

    private void acts(LinearOperator<T> operator, SparseMatrix<T> expected) {
      Vector<T> x = field.space(expected.columns()).vector(i -> scalar());
      Vector<T> y = expected.space().ones();
      operator.apply(x, y);
      same(SparseMatrix.diagonal(y), SparseMatrix.diagonal(expected.times(x)));
      operator.applyAdjoint(y, x);
      same(SparseMatrix.diagonal(x), SparseMatrix.diagonal(expected.adjoint().times(y)));
    }

    private SparseMatrix<T> matrix(int rows, int columns) {
      SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, rows, columns);
      for (int k = random.nextInt(rows * columns + 2); k > 0; k--) {
        builder.add(random.nextInt(rows), random.nextInt(columns), scalar());
      }
      return builder.build();
    }

    private T scalar() {
      T im = field.fromDouble(field.isComplex() ? random.nextInt(9) - 4 : 0);
      return field.complex(field.fromDouble(random.nextInt(9) - 4), im);
    }

    private void same(T actual, T expected) {
      assertThat(field.isZero(field.subtract(actual, expected)))
          .as("%s = %s", actual, expected)
          .isTrue();
    }

    private void same(SparseMatrix<T> actual, SparseMatrix<T> expected) {
      assertThat(List.of(actual.rows(), actual.columns()))
          .containsExactly(expected.rows(), expected.columns());
      for (int i = 0; i < actual.rows(); i++) {
        for (int j = 0; j < actual.columns(); j++) {
          same(actual.get(i, j), expected.get(i, j));
        }
      }
    }
  }
}
