package org.mlstab.precond;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class InPrecisionTest {
  private static final int ORDER = 23;
  private static final DoubleField DOUBLE = DoubleField.get();
  private static final FloatField FLOAT = FloatField.get();

  static Stream<Arguments> pairs() {
    List<Field<?>> reals =
        List.of(
            DOUBLE,
            FLOAT,
            DoubleDoubleField.get(),
            BinaryFloatField.half(),
            BigDecimalField.of(30));
    List<Field<?>> others =
        List.of(
            ComplexField.get(), ComplexExtension.of(DoubleDoubleField.get()), RationalField.get());
    return Stream.concat(
        Stream.concat(reals.stream(), others.stream())
            .flatMap(solve -> reals.stream().map(target -> Arguments.of(solve, target))),
        Stream.of(
            Arguments.of(DOUBLE, ComplexFloatField.get()),
            Arguments.of(DOUBLE, RationalField.get())));
  }

  /** ILU(0) of a tridiagonal matrix is complete, so only the two precisions limit it. */
  @ParameterizedTest
  @MethodSource("pairs")
  <T> void anyPairOfFieldsInvertsToTheCoarserPrecision(Field<T> solve, Field<?> target) {
    Inverse<T> inverse = invertsWithin(tridiagonal(solve, 0, 0), 0, target);
    assertThat(inverse.facts().narrow())
        .isEqualTo(target.unitRoundoff().compareTo(solve.unitRoundoff()) > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {-900, -200, 200, 900})
  void rangeIsNoLimit(int power) {
    invertsWithin(tridiagonal(DOUBLE, power, 0), power / 2, FLOAT);
    invertsWithin(tridiagonal(ComplexField.get(), power, 0), 0, FLOAT);
    invertsWithin(tridiagonal(DOUBLE, power, 0), power, BinaryFloatField.half());
    invertsWithin(tridiagonal(BigDecimalField.of(30), power, 0), -power, FLOAT);
  }

  @Test
  void rowsOfVeryDifferentSizesAreEquilibrated() {
    SparseMatrix<Double> a = tridiagonal(DOUBLE, -400, 40);
    Vector<Double> x = a.space().zeros();
    Preconditioner.ilu0().inPrecision(FLOAT).build(a).apply(a.times(a.space().ones()), x);
    assertThat(x.toList()).allMatch(entry -> Math.abs(entry - 1) < 1e-4);
  }

  @Test
  void anOverflowIsRetriedOnASmallerVector() {
    Preconditioner large =
        spy((x, y) -> y.combine(null, List.of(0x1p100f), List.of(x)), new ArrayList<>());
    SparseMatrix<Double> a = SparseMatrix.builder(DOUBLE, 1, 1).add(0, 0, 1.0).build();
    Vector<Double> y = a.space().zeros();
    large.inPrecision(FLOAT).build(a).apply(a.space().ones(), y);
    assertThat(y.get(0)).isEqualTo(0x1p150);
  }

  @Test
  void theSolveRestoresFullAccuracy() {
    SparseMatrix<Double> a = tridiagonal(DOUBLE, 0, 0);
    Preconditioner narrow = Preconditioner.ilut().inPrecision(FLOAT);
    Solution<Double> solution =
        Solver.defaults().preconditioner(narrow).tolerance(1e-14).solve(a, a.space().ones());
    assertThat(solution.converged()).isTrue();
    assertThat(narrow.description()).endsWith(", in single");
  }

  @Test
  void theInnerPreconditionerLearnsThatItsPrecisionIsFixedAndKeepsTheLimits() {
    List<BuildContext> seen = new ArrayList<>();
    BuildContext limited =
        new BuildContext() {
          @Override
          public long memoryBudget() {
            return 77;
          }
        };
    for (Field<?> target : List.of(FLOAT, DOUBLE)) {
      spy((x, y) -> {}, seen).inPrecision(target).build(tridiagonal(DOUBLE, 0, 0), limited);
    }
    assertThat(seen)
        .hasSize(2)
        .allMatch(context -> context.fixesPrecision() && context.memoryBudget() == 77);
    assertThat(limited.fixesPrecision()).isFalse();
  }

  @Test
  void aRealFieldStandsForItsTunedComplexForm() {
    assertThat(ComplexField.get().withParts(FLOAT)).isInstanceOf(ComplexFloatField.class);
    assertThat(ComplexFloatField.get().withParts(DOUBLE.withThreads(3)).space(1).threads())
        .isEqualTo(3);
    assertThat(ComplexField.get().withParts(BinaryFloatField.single()))
        .isInstanceOf(ComplexExtension.class);
  }

  /** Returns a preconditioner that notes its context, and is 2⁵⁰ times an operator on floats. */
  private static Preconditioner spy(LinearOperator<Float> operator, List<BuildContext> seen) {
    return new Preconditioner() {
      @Override
      public String name() {
        return "spy";
      }

      @Override
      public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
        throw new AssertionError("the context was dropped");
      }

      @Override
      @SuppressWarnings("unchecked") // It is applied only to floats.
      public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
        seen.add(context);
        return (x, y) -> {
          operator.apply((Vector<Float>) x, (Vector<Float>) y);
          y.scale(matrix.field().fromDouble(0x1p50));
        };
      }
    };
  }

  private static <T> Inverse<T> invertsWithin(SparseMatrix<T> a, int power, Field<?> target) {
    Field<T> field = a.field();
    Inverse<T> inverse = Inverse.of(Preconditioner.ilu0().inPrecision(target).build(a));
    List<Vector<T>> b =
        List.of(
            a.space().vector(i -> field.scale(field.fromDouble(1 + i % 3), power)),
            a.space().zeros(),
            a.space().ones());
    Magnitude allowed = field.unitRoundoff().plus(target.unitRoundoff()).times(Magnitude.of(20));
    for (boolean adjoint : List.of(false, true)) {
      List<Vector<T>> x = b.stream().map(Vector::copy).toList();
      inverse.applyAll(b, x, adjoint);
      LinearOperator<T> forward = adjoint ? a::applyAdjoint : a;
      for (int j = 0; j < b.size(); j++) {
        Vector<T> r = a.space().zeros();
        forward.residual(b.get(j), x.get(j), r);
        assertThat(r.norm()).isLessThanOrEqualTo(allowed.times(b.get(j).norm()));
      }
    }
    return inverse;
  }

  /** Row i is scaled by radix^(power + i·slope). */
  private static <T> SparseMatrix<T> tridiagonal(Field<T> field, int power, int slope) {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, ORDER, ORDER);
    for (int i = 0; i < ORDER; i++) {
      for (int j = Math.max(0, i - 1); j < Math.min(ORDER, i + 2); j++) {
        T entry = field.parse(i == j ? "4.1" : i < j ? "-1.3" : "0.7");
        entry = field.isComplex() ? field.complex(entry, field.parse("0.3")) : entry;
        builder.add(i, j, field.scale(entry, power + i * slope));
      }
    }
    return builder.build();
  }
}
