package org.mlstab.precond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.krylov.Method;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Attempt;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.SequenceSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.support.SharedData;

class MultigridTest {
  private static final DoubleField REAL = DoubleField.get();
  private static final Multigrid MULTIGRID = Preconditioner.multigrid();

  static Stream<Field<?>> fields() {
    return Stream.of(
        REAL,
        REAL.withKernels(Kernels.REFERENCE),
        ComplexField.get(),
        ComplexField.get().withKernels(Kernels.REFERENCE),
        DoubleDoubleField.get(),
        BigDecimalField.of(30));
  }

  @ParameterizedTest
  @MethodSource("fields")
  <T> void aCycleIsLinearAndHasAnAdjoint(Field<T> field) {
    SparseMatrix<T> real = ModelProblems.vortex(field.isComplex() ? 44 : 20, "300").matrix(field);
    Vector<T> noise = random(field.space(real.entries()), 0);
    Vector<T> values = noise.space().vector(real::valueAt);
    values.addScaled(field.fromDouble(1e-3), noise);
    SparseMatrix<T> a = real.withValues(values);
    LinearOperator<T> cycle = MULTIGRID.inPrecision(field).build(a);
    assertThat(Inverse.of(cycle).facts().figures().get("levels").intValue()).isGreaterThan(1);
    Vector<T> u = random(a.space(), 1);
    Vector<T> v = random(a.space(), 2);
    assertClose(field, u.dot(apply(cycle, v)), apply(cycle::applyAdjoint, u).dot(v));
    Vector<T> sum = u.copy();
    sum.addScaled(field.one(), v);
    assertClose(
        field, u.dot(apply(cycle, sum)), field.add(u.dot(apply(cycle, u)), u.dot(apply(cycle, v))));
    assertThat(products(MULTIGRID, a)).isLessThan(16);
  }

  @Test
  void doubleDoubleGetsACycleInDouble() {
    var a = ModelProblems.diffusion(2, 30, "1e3").matrix(DoubleDoubleField.get());
    assertThat(Inverse.of(MULTIGRID.build(a)).facts().narrow()).isTrue();
    var solution =
        Solver.defaults().tolerance(1e-25).preconditioner(MULTIGRID).solve(a, a.space().ones());
    assertThat(solution.converged()).isTrue();
    assertThat(solution.products()).isLessThan(60);
  }

  @Test
  void aCycleIsSymmetricWhereTheMatrixIs() {
    SparseMatrix<Double> a = ModelProblems.diffusion(2, 120, "1e3").matrix(REAL);
    LinearOperator<Double> cycle = MULTIGRID.build(a);
    Vector<Double> u = random(a.space(), 1);
    Vector<Double> v = random(a.space(), 2);
    assertClose(REAL, u.dot(apply(cycle, v)), v.dot(apply(cycle, u)));
  }

  @Test
  void needsNoParameters() {
    Map.of(
            "jumps", ModelProblems.diffusion(2, 100, "1e6").matrix(REAL),
            "a jump at every face", MeshProblems.rough(100),
            "recirculation", ModelProblems.vortex(100, "1e6").matrix(REAL),
            "central differences", ModelProblems.convdiff(24, "2").matrix(REAL),
            "weak along x", MeshProblems.anisotropic(100, 1, 1e-3, 1),
            "strong along x", MeshProblems.anisotropic(100, 1, 1e3, 1),
            "unstructured", MeshProblems.unstructured(100),
            "Neumann", MeshProblems.anisotropic(100, 1, 0.7, 0),
            "a Neumann problem that is factorised", MeshProblems.anisotropic(10, 1, 0.7, 0),
            "many floating bodies", MeshProblems.anisotropic(4, 600, 0.7, 0))
        .forEach((name, a) -> assertThat(products(MULTIGRID, a)).as(name).isLessThan(20));
  }

  @Test
  void costGrowsOnlyAsTheSizeDoes() {
    SparseMatrix<Double> small = ModelProblems.diffusion(2, 80, "1e3").matrix(REAL);
    SparseMatrix<Double> large = ModelProblems.diffusion(2, 256, "1e3").matrix(REAL);
    assertThat((double) products(MULTIGRID, large))
        .isLessThan(1.4 * (double) products(MULTIGRID, small));
    assertThat(Inverse.of(MULTIGRID.build(large)).facts().bytes() / large.rows())
        .isLessThan(Inverse.of(MULTIGRID.build(small)).facts().bytes() / small.rows() * 11 / 10);
  }

  @Test
  void nodesAndRigidBodyModesEachHelpASolid() {
    SparseMatrix<Double> a = MeshProblems.truss(400, 16);
    long byNodes = products(MULTIGRID.blockSize(2), a);
    long withModes =
        products(MULTIGRID.blockSize(2).nearNullVectors(MeshProblems.rigidBodyModes(400, 16)), a);
    assertThat(withModes).isLessThan(20).isLessThan(byNodes * 2 / 3);
    assertThat(byNodes).isLessThan(products(MULTIGRID, a));
  }

  @Test
  void coupledFieldsFallBackOnPlainAggregates() throws IOException {
    SparseMatrix<Double> a = MatrixFiles.read(SharedData.path("spe9/spe9_06.mtx.gz"), REAL);
    assertThat(products(MULTIGRID.blockSize(3), a)).isLessThan(products(Preconditioner.ilu0(), a));
  }

  @Test
  void dependentNearNullVectorsAreDropped() {
    SparseMatrix<Double> a = ModelProblems.diffusion(2, 40, "1").matrix(REAL);
    Vector<Double> ones = a.space().ones();
    Multigrid repeated = MULTIGRID.nearNullVectors(List.of(ones, a.space().zeros(), ones));
    assertThat(Inverse.of(repeated.build(a)).facts().figures())
        .isEqualTo(Inverse.of(MULTIGRID.nearNullVectors(List.of(ones)).build(a)).facts().figures());
    assertThat(products(repeated, a)).isLessThan(14);
  }

  @Test
  void aComplexShiftMakesWavesTractable() {
    SparseMatrix<Complex> a = ModelProblems.waves(2, 60, "20").matrix(ComplexField.get());
    assertThat(products(MULTIGRID.complexShift(0.5), a))
        .isLessThan(products(Preconditioner.ilu0(), a) / 3);
  }

  @Test
  void bitsDoNotDependOnThreads() {
    SparseMatrix<Double> a = ModelProblems.vortex(210, "1e3").matrix(REAL);
    Vector<Double> b = random(a.space(), 1);
    LinearOperator<Double> cycle = MULTIGRID.build(a);
    List<Double> expected = apply(cycle, b).toList();
    assertThat(apply(MULTIGRID.build(a.convertTo(REAL.withThreads(2))), b).toList())
        .isEqualTo(expected);
    assertThat(
            IntStream.range(0, 4)
                .parallel()
                .allMatch(k -> apply(cycle, b).toList().equals(expected)))
        .isTrue();
  }

  @Test
  void theResultDescribesTheHierarchy() {
    SparseMatrix<Double> a = ModelProblems.diffusion(2, 60, "1").matrix(REAL);
    Solution<Double> solution =
        Solver.defaults().preconditioner(MULTIGRID).solve(a, a.space().ones());
    assertThat(solution.preconditioner()).isEqualTo("multigrid");
    assertThat(solution.preconditionerFigures()).containsEntry("levels", 3);
    assertThat(solution.preconditionerFigures().get("operatorComplexity").doubleValue())
        .isBetween(1.1, 1.5);
    assertThat(solution.attempts().get(0).toString()).contains("3 levels of 3600 > ");
  }

  @Test
  void aSequenceKeepsTheCoarseningWhileThatPays() {
    Solver solver = Solver.defaults().preconditioner(MULTIGRID);
    SequenceSolver<Double> sequence = Sequence.of(solver).reusePreconditioner(true).start();
    SparseMatrix<Double> first = ModelProblems.diffusion(2, 60, "1e3").matrix(REAL);
    Vector<Double> b = first.space().ones();
    sequence.solve(first, b).orThrow();

    // With the same layout at a far higher contrast, the first cycle no longer serves as it is.
    SparseMatrix<Double> similar = ModelProblems.diffusion(2, 60, "1e7").matrix(REAL);
    Solution<Double> renewed = sequence.solve(similar, b);
    Attempt last = renewed.attempts().get(renewed.attempts().size() - 1);
    assertThat(renewed.converged()).isTrue();
    assertThat(last.toString()).contains("earlier matrix's coarsening");
    assertThat(last.products()).isLessThanOrEqualTo(solver.solve(similar, b).products() + 2);

    Solution<Double> unlike = sequence.solve(MeshProblems.unstructured(60), b);
    assertThat(unlike.converged()).isTrue();
    assertThat(unlike.attempts().get(unlike.attempts().size() - 1).toString())
        .doesNotContain("earlier");
  }

  @Test
  void aDenseRowAndColumnDoNotFillTheCoarseLevels() {
    SparseMatrix<Double> grid = MeshProblems.anisotropic(70, 1, 1, 1);
    int hub = grid.rows();
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, hub + 1, hub + 1);
    for (int i = 0; i < hub; i++) {
      for (int p = grid.rowStart(i); p < grid.rowStart(i + 1); p++) {
        a.add(i, grid.columnAt(p), grid.valueAt(p));
      }
      a.add(i, hub, -0.01).add(hub, i, -0.01).add(i, i, 0.01).add(hub, hub, 0.01);
    }
    assertThat(
            Inverse.of(MULTIGRID.build(a.build()))
                .facts()
                .figures()
                .get("operatorComplexity")
                .doubleValue())
        .isLessThan(1.5);
    assertThat(products(MULTIGRID, a.build())).isLessThan(20);
  }

  @Test
  void saysWhyItDoesNotSuit() {
    assertRefused(
        MULTIGRID, ModelProblems.stokes(20).matrix(REAL), "a zero on the diagonal in row 761");
    assertRefused(
        MULTIGRID,
        ModelProblems.helmholtz(60, "1", "0").matrix(ComplexField.get()),
        "does not reduce the residual");
    SparseMatrix<Double> grid = ModelProblems.diffusion(2, 40, "1").matrix(REAL);
    List<Vector<Double>> many =
        IntStream.range(0, 12).mapToObj(k -> random(grid.space(), k)).toList();
    assertRefused(MULTIGRID.nearNullVectors(many), grid, "stalled: level 1 has 1600 rows");
    assertRefused(MULTIGRID.blockSize(3), grid, "cannot group 1600 rows into nodes of 3");
    assertRefused(MULTIGRID.complexShift(0.5), grid, "needs a complex field");
    assertRefused(
        MULTIGRID.nearNullVectors(List.of(REAL.space(5).ones())), grid, "5 entries for 1600 rows");

    Random random = new Random(1);
    SparseMatrixBuilder<Double> expander = SparseMatrix.builder(REAL, 20_000, 20_000);
    for (int k = 0; k < 60_000; k++) {
      int i = k / 3;
      int j = random.nextInt(20_000);
      expander.add(i, j, -1.0).add(j, i, -1.0).add(i, i, 1.001).add(j, j, 1.001);
    }
    assertRefused(MULTIGRID, expander.build(), "stalled");
  }

  @Test
  void keepsToItsLimits() {
    SparseMatrix<Double> a = ModelProblems.diffusion(2, 60, "1").matrix(REAL);
    long needed = Inverse.of(MULTIGRID.build(a)).facts().bytes();
    assertThat(Inverse.of(MULTIGRID.build(a, budget(2 * needed))).facts().bytes())
        .isEqualTo(needed);
    assertThatThrownBy(() -> MULTIGRID.build(a, budget(needed / 2)))
        .hasMessageContaining("memory budget");
    BuildContext late =
        new BuildContext() {
          @Override
          public boolean shouldStop() {
            return true;
          }
        };
    assertThatThrownBy(() -> MULTIGRID.build(a, late)).hasMessageContaining("was stopped");
  }

  private static BuildContext budget(long bytes) {
    return new BuildContext() {
      @Override
      public long memoryBudget() {
        return bytes;
      }
    };
  }

  private static void assertRefused(Multigrid multigrid, SparseMatrix<?> a, String cause) {
    assertThatThrownBy(() -> multigrid.build(a))
        .isInstanceOf(PreconditionerException.class)
        .hasMessageContaining(cause);
  }

  /** Solves for a known x that is partly smooth, so that b is in the range of a singular A too. */
  private static <T> long products(Preconditioner preconditioner, SparseMatrix<T> a) {
    Vector<T> x = a.space().vector(i -> a.field().fromDouble(1e3 * Math.sin(5.0 * i / a.rows())));
    x.addScaled(a.field().one(), random(a.space(), 3));
    Solution<T> solution =
        Solver.defaults()
            .method(Method.BICGSTAB)
            .maxIterations(1000)
            .tolerance(1e-8)
            .preconditioner(preconditioner)
            .solve(a, a.times(x));
    assertThat(solution.converged()).as("%s: %s", a, solution).isTrue();
    return solution.products();
  }

  private static <T> Vector<T> apply(LinearOperator<T> operator, Vector<T> x) {
    Vector<T> y = x.space().zeros();
    operator.apply(x, y);
    return y;
  }

  private static <T> Vector<T> random(VectorSpace<T> space, long seed) {
    Random random = new Random(seed);
    Field<T> field = space.field();
    return space.vector(
        i ->
            field.complex(
                field.fromDouble(random.nextDouble()),
                field.fromDouble(field.isComplex() ? random.nextDouble() : 0)));
  }

  private static <T> void assertClose(Field<T> field, T actual, T expected) {
    double error =
        field
            .magnitude(field.subtract(actual, expected))
            .dividedBy(field.magnitude(expected))
            .toDouble();
    assertThat(error).isLessThan(1e7 * field.unitRoundoff().toDouble());
  }
}
