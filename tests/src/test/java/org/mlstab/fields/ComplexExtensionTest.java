package org.mlstab.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexValue;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class ComplexExtensionTest {
  private static final int ORDER = 30;

  @Test
  void solvesTo450DigitsAt500() {
    assertSolves(BigDecimalField.of(500), "1e-450");
  }

  @Test
  void solvesTo27DigitsInDoubleDouble() {
    assertSolves(DoubleDoubleField.get(), "1e-27");
  }

  @Test
  void gaussianRationalsDivideExactly() {
    ComplexExtension<BigFraction> field = ComplexExtension.of(RationalField.get());
    ComplexValue<BigFraction> quotient =
        field.divide(
            ComplexValue.of(BigFraction.of(1), BigFraction.of(2)),
            ComplexValue.of(BigFraction.of(3), BigFraction.of(4)));
    assertThat(quotient)
        .isEqualTo(ComplexValue.of(BigFraction.of(11, 25), BigFraction.of(-2, -25)));
    assertThat(
            ComplexExtension.of(BigDecimalField.of(200))
                .convert(field, field.divide(field.one(), field.fromDouble(3)))
                .real())
        .isEqualTo("0." + "3".repeat(200));
  }

  @Test
  void divisionSurvivesSquaresThatLeaveTheRange() {
    ComplexExtension<Double> half = ComplexExtension.of(BinaryFloatField.half());
    for (double size : new double[] {0x1p-22, 0x1p15}) {
      assertThat(half.divide(ComplexValue.of(size, 0.0), ComplexValue.of(size, size)))
          .isEqualTo(ComplexValue.of(0.5, -0.5));
    }
  }

  @Test
  void complexValuesAreRefusedWhereTheyDoNotFit() {
    ComplexField complex = ComplexField.get();
    assertThatThrownBy(() -> ComplexExtension.of(complex)).hasMessageContaining("real field");
    for (Field<?> real :
        List.of(
            BinaryFloatField.half(),
            DoubleDoubleField.get(),
            BigDecimalField.of(9),
            RationalField.get())) {
      assertThatThrownBy(() -> real.convert(complex, Complex.ofCartesian(1, 1e-30)))
          .isInstanceOf(ArithmeticException.class);
    }
  }

  @Test
  void tunedSpacesMatchTheReference() {
    assertMatchesReference(DoubleDoubleField.get());
    assertMatchesReference(BigDecimalField.of(40));
  }

  private static <R> void assertMatchesReference(Field<R> base) {
    ComplexExtension<R> field = ComplexExtension.of(base);
    assertThat(field.space(1).kernels()).isNotEqualTo(Kernels.REFERENCE);
    List<ComplexValue<R>> tuned = everyKernel(field);
    List<ComplexValue<R>> reference = everyKernel(field.withKernels(Kernels.REFERENCE));
    for (int i = 0; i < tuned.size(); i++) {
      assertThat(field.magnitude(field.subtract(tuned.get(i), reference.get(i))))
          .isLessThan(field.unitRoundoff().times(200));
    }
  }

  private static <T> List<T> everyKernel(Field<T> field) {
    SplittableRandom random = new SplittableRandom(5);
    SparseMatrix<T> a = matrix(field, random, 0.3);
    LinearOperator<T> ilu = Preconditioner.ilu0().build(a);
    Vector<T> x = a.space().vector(i -> draw(field, random));
    Vector<T> y = a.space().zeros();
    List<T> results = new ArrayList<>();
    List<LinearOperator<T>> steps =
        List.of(
            a,
            a::applyAdjoint,
            (in, out) -> a.residual(in, in, out),
            ilu,
            ilu::applyAdjoint,
            (in, out) -> out.setProducts(out, out),
            (in, out) -> out.combine(in, List.of(in.get(0), field.one()), List.of(out, in)),
            (in, out) -> out.conjugate());
    for (LinearOperator<T> step : steps) {
      step.apply(x, y);
      results.addAll(y.toList());
      results.add(x.dot(y));
    }
    return results;
  }

  /** Checks the answer against the system as drawn, in 600-digit scalar arithmetic. */
  private static <R> void assertSolves(Field<R> base, String tolerance) {
    ComplexExtension<R> field = ComplexExtension.of(base);
    SplittableRandom random = new SplittableRandom(6);
    SparseMatrix<ComplexValue<R>> a = matrix(field, random, 1);
    Vector<ComplexValue<R>> b = a.space().vector(i -> draw(field, random));
    Vector<ComplexValue<R>> x =
        Solver.mlBiCGStab(4)
            .preconditioner(Preconditioner.none())
            .tolerance(Magnitude.parse(tolerance))
            .solve(a, b)
            .orThrow();

    ComplexExtension<BigDecimal> wide =
        ComplexExtension.of(BigDecimalField.of(600)).withKernels(Kernels.REFERENCE);
    Vector<ComplexValue<BigDecimal>> r = wide.space(ORDER).zeros();
    a.convertTo(wide).apply(wide.space(ORDER).convert(x), r);
    r.subtractScaled(wide.one(), wide.space(ORDER).convert(b));
    assertThat(r.norm().dividedBy(b.norm())).isLessThanOrEqualTo(Magnitude.parse(tolerance));
  }

  private static <T> SparseMatrix<T> matrix(
      Field<T> field, SplittableRandom random, double density) {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, ORDER, ORDER);
    for (int i = 0; i < ORDER; i++) {
      // Purely imaginary on odd rows, so that no real part can serve as the pivot.
      builder.add(i, i, field.complex(field.fromDouble(i % 2 == 0 ? 4 : 0), field.fromDouble(4)));
      for (int j = 0; j < ORDER; j++) {
        if (i != j && random.nextDouble() < density) {
          builder.add(i, j, draw(field, random));
        }
      }
    }
    return builder.build();
  }

  private static <T> T draw(Field<T> field, SplittableRandom random) {
    return field.complex(
        field.fromDouble(random.nextDouble(-1, 1)), field.fromDouble(random.nextDouble(-1, 1)));
  }
}
