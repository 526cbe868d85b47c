package org.mlstab.precond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.RATIONAL;
import static org.mlstab.precond.Matrices.apply;
import static org.mlstab.precond.Matrices.error;
import static org.mlstab.precond.Matrices.parse;
import static org.mlstab.precond.Matrices.ramp;
import static org.mlstab.precond.Matrices.scrambled;
import static org.mlstab.precond.Matrices.vector;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.precond.internal.lu.Lu;
import org.mlstab.precond.internal.lu.LuAnalysis;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class LuTest {
  private static final Preconditioner WORKING = new Lu(Lu.Precision.WORKING);
  private static final Preconditioner CHEAPER = new Lu(Lu.Precision.CHEAPER);
  private static final Field<Complex> COMPLEX = ComplexField.get();

  @Test
  void invertsInEveryField() {
    for (Field<?> field :
        List.<Field<?>>of(
            DOUBLE,
            COMPLEX,
            FloatField.get(),
            ComplexFloatField.get(),
            DOUBLE.withKernels(Kernels.REFERENCE),
            ComplexExtension.of(DoubleDoubleField.get()),
            BigDecimalField.of(40),
            BinaryFloatField.half())) {
      for (int order : new int[] {1, 7, 80}) {
        checkInverse(WORKING, scrambled(field, order, order), 50 * field.unitRoundoff().toDouble());
      }
    }
    checkInverse(Preconditioner.lu(), scrambled(ComplexExtension.of(RATIONAL), 20, 1), 0);
  }

  @Test
  void aSaddlePointKeepsItsPatternAndDelaysItsZeroPivots() {
    SparseMatrix<Double> a = ModelProblems.stokes(24).matrix(DOUBLE);
    InverseFacts facts = checkInverse(WORKING, a, 1e-10);
    assertThat(facts.figures().get("delayedPivots").longValue()).isPositive();
    assertThat(facts.figures()).containsEntry("perturbedPivots", 0);
    assertThat(facts.entries())
        .isLessThan(LuAnalysis.of(a, BuildContext.unlimited()).entries() * 3 / 2);
  }

  /** Every zero on the diagonal has a sound neighbour, but it is the same one for all. */
  @Test
  void longDelaysGiveWayToAMatching() {
    int side = 70;
    int n = side * side;
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, 2 * n + 2, 2 * n + 2);
    for (int k = 0; k < n; k++) {
      for (int j : new int[] {k + 1, k + side}) {
        if (j < n && (j == k + side || j % side > 0)) {
          double weight = j == k + 1 && k % 2 == 0 ? 1 : 1e-4;
          builder.add(k, j, weight).add(j, k, weight);
        }
      }
      builder.add(k, n, 1e-3).add(n, k, 1e-3);
    }
    for (int k = n; k < 2 * n + 2; k++) {
      builder.add(k, k, 1.0);
    }
    SparseMatrix<Double> a = builder.build();
    long tentative = LuAnalysis.of(a, BuildContext.unlimited()).entries();
    InverseFacts facts = checkInverse(WORKING, a, 1e-12);
    assertThat(LuAnalysis.of(a, BuildContext.unlimited()).entries())
        .isNotEqualTo(tentative)
        .isEqualTo(facts.entries());
    assertThat(facts.figures()).containsEntry("delayedPivots", 0L);
  }

  @Test
  void aTriangularMatrixIsNotFilledIn() {
    int n = 2000;
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, n, n);
    for (int i = 0; i < n; i++) {
      builder.add(i, n - 1 - i, 4.0).add(i, n - 1 - i / 2, 1.0).add(i, n - 1 - i * 7 / 11, -1.0);
    }
    assertThat(checkInverse(WORKING, builder.build(), 1e-14).entries()).isLessThan(11L * n);
  }

  @Test
  void cheaperFactorsSaySoAndTheIterationRestoresTheAccuracy() {
    SparseMatrix<Complex> a = ModelProblems.lattice(3, 13, "0.5", "0.01").matrix(COMPLEX);
    Solver solver = Solver.defaults().tolerance(1e-12);
    Solution<Complex> cheap = solver.preconditioner(Preconditioner.lu()).solve(a, ramp(a.space()));
    assertThat(cheap.converged()).isTrue();
    assertThat(cheap.iterations()).isBetween(2, 8);
    assertThat(cheap.attempts().toString()).contains("in float");
    assertThat(checkInverse(Preconditioner.lu(), a, 1e-2).narrow()).isTrue();
    checkInverse(Preconditioner.lu().inPrecision(DOUBLE), a, 1e-11);
  }

  @Test
  void cheaperFactorsServeBeyondTheirOwnRange() {
    SparseMatrix<Double> a = parse(DOUBLE, "4e200 1e150; 2e-100 3e-150");
    Vector<Double> x = vector(DOUBLE, "1e-60 2e-10");
    Vector<Double> found = apply(CHEAPER.build(a), a.times(x));
    assertThat(found.get(0) / x.get(0)).isBetween(1 - 1e-6, 1 + 1e-6);
    assertThat(found.get(1) / x.get(1)).isBetween(1 - 1e-6, 1 + 1e-6);
  }

  @Test
  void pivotsAreSizedInTheFieldsOwnPrecision() {
    Field<BigDecimal> field = BigDecimalField.of(1000);
    checkInverse(Preconditioner.lu(), parse(field, "1 1; 1 1." + "0".repeat(399) + "1"), 0);
  }

  @Test
  void aSingularMatrixHasItsPivotReplacedAndCounted() {
    SparseMatrix<Double> a = parse(DOUBLE, "1 -1 .; -1 2 -1; . -1 1");
    Solution<Double> solution =
        Solver.defaults().preconditioner(Preconditioner.lu()).solve(a, vector(DOUBLE, "1 0 -1"));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.preconditionerFigures().get("perturbedPivots").intValue()).isEqualTo(1);
  }

  @Test
  void kernelsAndThreadsChangeNoBit() {
    DOUBLE.space(1).warmUp();
    for (Preconditioner preconditioner : List.of(WORKING, CHEAPER)) {
      checkBits(preconditioner, ModelProblems.lattice(3, 13, "0.5", "0.01").matrix(COMPLEX));
      checkBits(preconditioner, ModelProblems.stokes(45).matrix(DOUBLE));
    }
  }

  private static <T> void checkBits(Preconditioner preconditioner, SparseMatrix<T> a) {
    Field<T> field = a.field();
    List<List<T>> expected =
        solutions(preconditioner, a.convertTo(field.withKernels(Kernels.SCALAR)));
    for (int threads : new int[] {1, 3}) {
      assertThat(
              solutions(preconditioner, a.convertTo(field.withThreads(threads))).equals(expected))
          .as("the same bits with %s threads", threads)
          .isTrue();
    }
  }

  private static <T> List<List<T>> solutions(Preconditioner preconditioner, SparseMatrix<T> a) {
    Inverse<T> inverse = Inverse.of(preconditioner.build(a));
    Vector<T> b = ramp(a.space());
    List<Vector<T>> all = new ArrayList<>(applyAll(inverse, sources(a, 33), false));
    all.add(apply(inverse, b));
    all.add(apply(inverse::applyAdjoint, b));
    return all.stream().map(Vector::toList).toList();
  }

  @Test
  void manyVectorsAreSolvedAsOneIs() {
    SparseMatrix<Complex> a = scrambled(COMPLEX, 300, 5);
    Inverse<Complex> inverse = Inverse.of(WORKING.build(a));
    for (int count : new int[] {0, 3, 5, 50}) {
      List<Vector<Complex>> b = sources(a, count);
      List<Vector<Complex>> plain = applyAll(inverse, b, false);
      List<Vector<Complex>> adjoint = applyAll(inverse, b, true);
      for (int j = 0; j < count; j++) {
        assertThat(error(a.times(plain.get(j)), b.get(j))).isLessThan(1e-13);
        assertThat(error(apply(a::applyAdjoint, adjoint.get(j)), b.get(j))).isLessThan(1e-13);
      }
    }
  }

  private static <T> List<Vector<T>> sources(SparseMatrix<T> a, int count) {
    return IntStream.range(0, count)
        .mapToObj(j -> a.space().vector(i -> a.field().fromDouble(Math.scalb(1.0 + i * j % 7, j))))
        .toList();
  }

  private static <T> List<Vector<T>> applyAll(
      Inverse<T> inverse, List<Vector<T>> b, boolean adjoint) {
    List<Vector<T>> x = b.stream().map(Vector::copy).toList();
    inverse.applyAll(b, x, adjoint);
    return x;
  }

  @Test
  void aKnownPatternIsNotAnalysedAgain() {
    for (SparseMatrix<Double> a : List.of(Matrices.grid(20, 4), scrambled(DOUBLE, 300, 2))) {
      assertThat(phases(a)).contains("analysis", "factorisation");
      SparseMatrix<Double> changed =
          a.withValues(DOUBLE.space(a.entries()).vector(p -> a.valueAt(p) * (1 + p % 5 * 0.01)));
      assertThat(phases(changed)).containsOnly("factorisation");
      checkInverse(WORKING, changed, 1e-12);
    }
  }

  private static List<String> phases(SparseMatrix<Double> a) {
    List<String> phases = new ArrayList<>();
    WORKING.build(
        a,
        new BuildContext() {
          @Override
          public void progress(String phase, double done) {
            phases.add(phase);
          }
        });
    return phases;
  }

  @Test
  void whatCannotFitIsRefusedBeforeItStarts() {
    SparseMatrix<Double> a = Matrices.grid(60, 4);
    long needed = LuAnalysis.of(a, BuildContext.unlimited()).peakBytes(Lu.Precision.WORKING);
    assertThatThrownBy(() -> WORKING.build(a, failingAtOnce(needed - 1)))
        .isInstanceOf(PreconditionerException.class)
        .hasMessageMatching("the LU factorisation needs [0-9.]+ MB, but may use only [0-9.]+ MB");
    assertThatThrownBy(() -> WORKING.build(a, failingAtOnce(needed)))
        .hasMessage("the factorisation was stopped");
  }

  private static BuildContext failingAtOnce(long budget) {
    return new BuildContext() {
      @Override
      public long memoryBudget() {
        return budget;
      }

      @Override
      public boolean shouldStop() {
        return true;
      }
    };
  }

  @Test
  void whatIsPredictedToFitDoes() {
    for (int threads = 1; threads <= 2; threads++) {
      for (SparseMatrix<Double> given :
          List.of(Matrices.grid(90, 4), ModelProblems.stokes(30).matrix(DOUBLE))) {
        SparseMatrix<Double> a = given.convertTo(DOUBLE.withThreads(threads));
        long needed = LuAnalysis.of(a, BuildContext.unlimited()).peakBytes(Lu.Precision.WORKING);
        BuildContext context =
            new BuildContext() {
              @Override
              public long memoryBudget() {
                return needed;
              }
            };
        Vector<Double> x = ramp(a.space());
        assertThat(error(apply(WORKING.build(a, context), a.times(x)), x)).isLessThan(1e-9);
      }
    }
  }

  private static <T> InverseFacts checkInverse(
      Preconditioner preconditioner, SparseMatrix<T> a, double bound) {
    LinearOperator<T> inverse = preconditioner.build(a);
    Vector<T> x = ramp(a.space());
    assertThat(error(apply(inverse, a.times(x)), x))
        .as(a.field().name())
        .isLessThanOrEqualTo(bound);
    assertThat(error(apply(inverse::applyAdjoint, apply(a::applyAdjoint, x)), x))
        .as(a.field().name())
        .isLessThanOrEqualTo(bound);
    return Inverse.of(inverse).facts();
  }
}
