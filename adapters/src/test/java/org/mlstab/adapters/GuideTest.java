package org.mlstab.adapters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Operators;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.SequenceSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.support.Snippets;

/** Runs the snippets of the guide and two more pages. It is here since some need the adapters. */
class GuideTest {
  @ParameterizedTest
  @ValueSource(strings = {"guide.md", "lu.md", "formats.md"})
  void everySnippetIsInThisFile(String page) throws IOException {
    String source =
        Files.readString(Path.of("../adapters/src/test/java/org/mlstab/adapters/GuideTest.java"));
    assertThat(Snippets.of(page))
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(source).containsIgnoringWhitespaces(snippet));
  }

  @Test
  void theSnippetsDoWhatThePageSays() {
    DoubleField real = DoubleField.get();
    int size = 200;
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(real, size, size);
    for (int i = 0; i < size; i++) {
      builder.add(i, i, 2.0);
      if (i > 0) {
        builder.add(i, i - 1, -1.2).add(i - 1, i, -0.8);
      }
    }
    SparseMatrix<Double> a = builder.build();
    Vector<Double> b = a.space().ones();

    Solver solver = Solver.defaults().tolerance(1e-10);
    Solution<Double> solution = solver.estimateAccuracy().solve(a, b);
    Vector<Double> x = solution.orThrow();
    Magnitude error = solution.errorEstimate().orElseThrow();
    assertSolves(a, x, b);
    assertThat(error).isLessThan(Magnitude.of(1e-8));

    ComplexField complex = ComplexField.get();
    SparseMatrix<Double> stiffness = a.plus(a.transpose());
    SparseMatrix<Double> mass = SparseMatrix.identity(real, size);
    SparseMatrix<Double> damping = stiffness.scaled(0.1);
    double omega = 0.5;
    SparseMatrix<Complex> wave =
        stiffness
            .convertTo(complex)
            .plus(Complex.ofCartesian(-omega * omega, 0), mass)
            .plus(Complex.ofCartesian(0, omega), damping);
    assertThat(wave.get(1, 1)).isEqualTo(Complex.ofCartesian(3.75, 0.2));

    double[] re = new double[size];
    double[] im = new double[size];
    solver.prepare(wave).solveInPlace(wave.space().ones(), complex.wrap(re, im)).orThrow();
    assertSolves(wave, complex.wrap(re, im), wave.space().ones());

    PreparedSolver<Double> prepared = solver.prepare(a);
    Vector<Double> first = prepared.solve(b).orThrow();
    Vector<Double> second = prepared.solve(first).orThrow();
    assertSolves(a.product(a), second, b);

    SequenceSolver<Double> sequence = Sequence.of(solver).warmStarts(true).start();
    Vector<Double> state = b;
    for (int step = 1; step <= 3; step++) {
      state = sequence.solve(a.scaled(0.1 * step).shifted(1.0), state).orThrow();
    }
    assertSolves(
        a.scaled(0.1)
            .shifted(1.0)
            .product(a.scaled(0.2).shifted(1.0))
            .product(a.scaled(0.3).shifted(1.0)),
        state,
        b);

    Vector<Double> point = a.space().vector(i -> i == 50 ? 1.0 : 0.0);
    List<Solution<Double>> responses = prepared.solveAll(List.of(b, point));
    assertSolves(a, responses.get(1).orThrow(), point);

    List<Double> shifts = List.of(0.5, 1.0, 2.0);
    List<Solution<Double>> shifted = solver.solveShifted(a, shifts, b);
    List<Solution<Double>> general = solver.solveShifted(Problem.of(a, b), stiffness, shifts);
    assertSolves(a.shifted(2.0), shifted.get(2).orThrow(), b);
    assertSolves(a.plus(2.0, stiffness), general.get(2).orThrow(), b);

    PreparedSolver<Double> adjoint = prepared.adjoint();
    Vector<Double> y = adjoint.solve(point).orThrow();
    assertSolves(a.transpose(), y, point);

    LinearOperator<Double> stencil =
        real.operator(
            (in, out) -> {
              for (int i = 0; i < size; i++) {
                out[i] = 2 * in[i] - (i > 0 ? in[i - 1] : 0) - (i < size - 1 ? in[i + 1] : 0);
              }
            });
    LinearOperator<Double> damped = Operators.shifted(stencil, 0.5);
    Solution<Double> free = solver.solve(damped, b);
    assertSolves(stiffness.scaled(0.5).shifted(0.5), free.orThrow(), b);

    Solution<Double> fixed = solver.preconditioner(Preconditioner.ilu0()).solve(a, b);
    Solution<Double> nearby =
        solver.solve(Problem.of(damped, b).preconditionerMatrix(a.shifted(0.5)));
    LinearOperator<Double> inverseDiagonal = Operators.scaled(0.4, LinearOperator.identity());
    Solution<Double> own = solver.solve(Problem.of(damped, b).preconditioner(inverseDiagonal));
    assertThat(List.of(fixed, nearby, own)).allMatch(Solution::converged);
    assertThat(own.preconditioner()).isEqualTo("user");

    Monitor<Double> monitor = progress -> progress.iteration() < 5;
    Solution<Double> stopped = solver.solve(Problem.of(stencil, b).monitor(monitor));
    assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
    assertThat(stopped.iterations()).isEqualTo(5);

    SparseMatrix<Double> threaded = a.convertTo(real.withThreads(2));
    Solution<Double> parallel = solver.solve(threaded, threaded.space().convert(b));
    assertThat(parallel.orThrow().toList()).isEqualTo(first.toList());

    DMatrixSparseCSC theirs = Ejml.toSparse(a);
    DMatrixRMaj column = Ejml.toColumn(solver.solve(Ejml.matrix(theirs), b).orThrow());
    SparseMatrix<Dfp> wide = a.convertTo(Hipparchus.field(new DfpField(40)));
    Solution<Dfp> precise = solver.tolerance(1e-30).solve(wide, wide.space().ones());
    assertSolves(a, Ejml.vector(column), b);
    assertThat(precise.residual()).isLessThan(Magnitude.of(1e-30));
  }

  @Test
  void theLuSnippetFactorises() {
    SparseMatrix<Complex> a = ModelProblems.helmholtz(8, "0.3", "0.05").matrix(ComplexField.get());
    Vector<Complex> b = a.space().ones();
    Solution<Complex> solution = Solver.defaults().preconditioner(Preconditioner.lu()).solve(a, b);
    assertSolves(a, solution.orThrow(), b);
    assertThat(solution.preconditionerFigures())
        .containsKeys("factorEntries", "delayedPivots", "perturbedPivots");
  }

  @Test
  void theFormatsSnippetWritesTheSolution(@TempDir Path folder) throws IOException {
    SparseMatrix<Double> given = ModelProblems.convdiff(2, "0.5").matrix(DoubleField.get());
    MatrixFiles.write(folder.resolve("a.npz"), given);
    MatrixFiles.write(folder.resolve("a_b.npy"), given.space().ones());

    SparseMatrix<Double> a = MatrixFiles.read(folder.resolve("a.npz"), DoubleField.get());
    Vector<Double> b = MatrixFiles.readVector(folder.resolve("a_b.npy"), DoubleField.get());
    MatrixFiles.write(folder.resolve("x.npy"), Solver.defaults().solve(a, b).orThrow());

    Vector<Double> x = MatrixFiles.readVector(folder.resolve("x.npy"), DoubleField.get());
    assertSolves(given, x, given.space().ones());
  }

  private static <T> void assertSolves(SparseMatrix<T> a, Vector<T> x, Vector<T> b) {
    Vector<T> residual = a.space().zeros();
    a.residual(b, x, residual);
    assertThat(residual.norm()).isLessThan(b.norm().times(1e-8));
  }
}
