package org.mlstab.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.ComplexField;

/** A law that cannot fail proves nothing, so each part of the kit is shown a fault. */
class KitFindsFaultsTest {
  private static final ComplexField COMPLEX = ComplexField.get().withKernels(Kernels.REFERENCE);

  @Test
  void overstatedPrecision() {
    FieldConformance<Complex> kit =
        () -> Faulty.of(COMPLEX, "unitRoundoff", args -> Magnitude.of(0x1p-60));
    assertThat(failures(kit.scalarLaws())).anyMatch(name -> name.startsWith("multiply"));
  }

  @Test
  void missingConjugate() {
    FieldConformance<Complex> kit = () -> Faulty.of(COMPLEX, "conjugate", args -> args[0]);
    assertThat(failures(kit.scalarLaws())).containsExactly("conjugate and the parts are exact");
    assertThat(failures(kit.solverInvariants())).contains("n = 1 is BiCGStab or BiCG");
  }

  @Test
  void residualThatUnderstates() {
    FieldConformance<Complex> kit = () -> Faulty.of(COMPLEX, "sumOfProducts", args -> Complex.ZERO);
    assertThat(failures(kit.solverLaws())).anyMatch(name -> name.startsWith("converged means"));
    assertThat(failures(kit.sparseLaws())).isNotEmpty();
  }

  @Test
  void dotThatConjugatesTheWrongArgument() {
    SpaceConformance<Complex> kit = size -> new BackwardSpace(COMPLEX, size);
    assertThat(failures(kit.vectorLaws())).contains("dot and project");
    assertThat(failures(kit.solverInvariants())).contains("residuals meet their definitions");
  }

  @Test
  void transposeInPlaceOfTheAdjoint() {
    LinearOperator<Complex> timesI = (x, y) -> y.combine(null, List.of(Complex.I), List.of(x));
    assertThat(operatorFailures(LinearOperator.withAdjoint(timesI, timesI)))
        .singleElement()
        .asString()
        .contains("adjoint");
    assertThat(operatorFailures(timesI)).isEmpty();
  }

  @Test
  void operatorThatAccumulatesOrIsAffine() {
    assertThat(operatorFailures((x, y) -> y.addScaled(Complex.ONE, x)))
        .contains("the output is overwritten and the input kept");
    assertThat(
            operatorFailures(
                (x, y) -> y.combine(y.space().ones(), List.of(Complex.ONE), List.of(x))))
        .containsExactly("the operator is linear");
  }

  private static List<String> operatorFailures(LinearOperator<Complex> operator) {
    return failures(
        new OperatorConformance<Complex>() {
          @Override
          public LinearOperator<Complex> operator() {
            return operator;
          }

          @Override
          public VectorSpace<Complex> space() {
            return COMPLEX.space(5);
          }
        }.operatorLaws());
  }

  private static List<String> failures(Stream<DynamicTest> laws) {
    return laws.filter(law -> catchThrowable(law.getExecutable()::execute) != null)
        .map(DynamicTest::getDisplayName)
        .toList();
  }

  private record BackwardSpace(Field<Complex> field, int size) implements VectorSpace<Complex> {
    @Override
    public Vector<Complex> zeros() {
      return new BackwardVector(this, field.space(size).zeros());
    }
  }

  private record BackwardVector(VectorSpace<Complex> space, Vector<Complex> entries)
      implements Vector<Complex> {
    @Override
    public Complex get(int index) {
      return entries.get(index);
    }

    @Override
    public void set(int index, Complex value) {
      entries.set(index, value);
    }

    @Override
    public Complex dot(Vector<Complex> v) {
      return entries.dot(v).conj();
    }
  }
}
