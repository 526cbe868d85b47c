package org.mlstab.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.complex.ComplexValue;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** What vectors and matrices hold, and what their padding and conversions may change. */
class StorageTest {
  private static final BinaryFloatField HALF = BinaryFloatField.half();

  static Stream<Field<?>> arrayFields() {
    return Stream.of(
        DoubleField.get(), FloatField.get(), ComplexField.get(), ComplexFloatField.get());
  }

  @Test
  void valuesAreRoundedAsAFilesAre() {
    assertThat(stored(HALF, 0.1)).isEqualTo(HALF.parse("0.1")).isNotEqualTo(0.1);
    assertThat(stored(HALF, 1e-7)).isEqualTo(HALF.parse("1e-7"));
    assertThat(stored(HALF.withRoundingTowardZero(), 0.3)).isEqualTo(HALF.parse("0.3"));
    assertThat(stored(ComplexExtension.of(HALF), ComplexValue.of(1.0, 0.1)))
        .isEqualTo(ComplexValue.of(1.0, HALF.parse("0.1")));
    assertThat(stored(ComplexFloatField.get(), Complex.ofCartesian(0.1, 1)).real())
        .isEqualTo((double) 0.1f);
    assertThat(
            stored(BigDecimalField.of(3).withKernels(Kernels.REFERENCE), new BigDecimal("1.2345")))
        .isEqualByComparingTo("1.23");
    assertThat(HALF.space(1).vector(List.of(0.1)).get(0)).isEqualTo(HALF.parse("0.1"));
  }

  @Test
  void aValueBeyondTheRangeIsRefusedAndLeavesNoEntry() {
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(HALF, 1, 1);
    assertThatThrownBy(() -> builder.add(0, 0, 1e6))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("too large for half");
    assertThat(builder.build().entries()).isZero();
    assertThatThrownBy(() -> stored(ComplexFloatField.get(), Complex.ofCartesian(0, 1e39)))
        .hasMessageContaining("too large for single");
  }

  @Test
  void inDoubleDoubleAnInfinityReachesOnlyTheRowsThatUseIt() {
    for (int column = 16; column < 32; column++) {
      assertThat(spoiltRows(DoubleDoubleField.get(), column, false)).isEqualTo(rowsUsing(column));
    }
  }

  @ParameterizedTest
  @MethodSource("arrayFields")
  void paddingSpoilsTheSameRowsOnBothTwinsAndNoneOfAResidual(Field<?> field) {
    field.space(0).warmUp();
    for (int column = 16; column < 32; column++) {
      assertThat(spoiltRows(field, column, false))
          .containsAll(rowsUsing(column))
          .isEqualTo(spoiltRows(field.withKernels(Kernels.SCALAR), column, false));
      assertThat(spoiltRows(field, column, true)).isEqualTo(rowsUsing(column));
    }
  }

  @ParameterizedTest
  @MethodSource("arrayFields")
  <T> void bulkConversionRoundsAsTheFieldDoes(Field<T> target) {
    arrayFields().forEach(source -> convertsByEntry(source, target));
  }

  @Test
  void bulkConversionRefusesWhatDoesNotFit() {
    assertThatThrownBy(() -> FloatField.get().space(2).convert(DoubleField.get().vector(1, 1e39)))
        .hasMessageContaining("too large for single");
    assertThatThrownBy(() -> DoubleField.get().space(1).convert(ComplexField.get().vector(1, 2)))
        .hasMessageContaining("complex value");
  }

  @Test
  void aComplexVectorLivesInTheCallersArrays() {
    ComplexField field = ComplexField.get();
    double[] re = {1, 2};
    double[] im = {3, 4};
    Vector<Complex> v = field.wrap(re, im);
    v.combine(
        null,
        List.of(Complex.ONE, Complex.I),
        List.of(field.vector(1, 0, 1, 0), field.wrap(re, im)));
    assertThat(re).containsExactly(-2, -3);
    assertThat(im).containsExactly(1, 2);
    assertThat(field.realParts(v)).isSameAs(re);
    assertThat(field.imaginaryParts(v)).isSameAs(im);
    assertThat(field.imaginaryParts(field.withKernels(Kernels.REFERENCE).vector(5, 6)))
        .containsExactly(6);
    assertThatThrownBy(() -> field.wrap(re, new double[3])).hasMessageContaining("do not match");
  }

  private static <S, T> void convertsByEntry(Field<S> source, Field<T> target) {
    boolean complex = source.isComplex() && target.isComplex();
    Vector<S> v =
        source
            .space(1100)
            .vector(
                i ->
                    source.complex(
                        source.fromDouble(1 / (i + 3.0)),
                        source.fromDouble(complex ? 0.1 * i : 0)));
    assertThat(target.space(v.size()).convert(v).toList())
        .isEqualTo(v.toList().stream().map(entry -> target.convert(source, entry)).toList());
  }

  private static <T> T stored(Field<T> field, T value) {
    return SparseMatrix.builder(field, 1, 1).add(0, 0, value).build().get(0, 0);
  }

  private static List<Integer> rowsUsing(int column) {
    SparseMatrix<Double> a = grid(DoubleField.get());
    return IntStream.range(0, a.rows()).filter(i -> a.get(i, column) != 0).boxed().toList();
  }

  private static <T> List<Integer> spoiltRows(Field<T> field, int column, boolean residual) {
    SparseMatrix<T> a = grid(field);
    Vector<T> x = a.space().ones();
    x.set(column, field.divide(field.one(), field.zero()));
    Vector<T> y = a.times(x);
    if (residual) {
      a.residual(a.space().ones(), x, y);
    }
    return IntStream.range(0, a.rows()).filter(i -> !field.isFinite(y.get(i))).boxed().toList();
  }

  private static <T> SparseMatrix<T> grid(Field<T> field) {
    return ModelProblems.convdiff(5, "0.25").matrix(field);
  }
}
