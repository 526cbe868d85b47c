package org.mlstab.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.accuracy.Pitfall.REAL;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** Systems on which a small residual hides a wrong x, or a large one a right x. */
class MisleadingResidualTest {
  private static final Solver AUTO = Solver.defaults();
  private static final Solver ILU0 = AUTO.preconditioner(Preconditioner.ilu0());
  private static final List<Solver> SOLVERS =
      List.of(
          AUTO,
          ILU0,
          AUTO.preconditioner(Preconditioner.lu()),
          AUTO.preconditioner(Preconditioner.multigrid()));
  private static final List<Field<?>> OTHER_FIELDS =
      List.of(ComplexField.get(), DoubleDoubleField.get(), BigDecimalField.of(20));

  @ParameterizedTest
  @ValueSource(strings = {"penalty", "tiny_rows", "slow_chain"})
  void rowsInOtherUnitsDoNotHideAnError(String name) {
    Pitfall<Double> system = Pitfall.read(name, REAL);
    SOLVERS.forEach(solver -> assertAccurate(system, solver));
    OTHER_FIELDS.forEach(field -> assertAccurate(system.in(field), ILU0.tolerance(1e-7)));
    for (Solver plain : List.of(ILU0.stopOnResidual(), ILU0.asPublished())) {
      Solution<Double> early = plain.solve(system.a(), system.b());
      assertThat(early.converged()).isTrue();
      assertThat(system.error(early.x())).isGreaterThan(0.1);
      assertThat(early.warnings()).singleElement().asString().contains("scaled");
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 1e9", "23, 1e14", "40, 1e30", "16, 1e200"})
  void norDoTheyAtOtherSizesAndScales(int m, double scale) {
    for (Solver solver : List.of(AUTO, ILU0)) {
      assertAccurate(Pitfall.penalty(m, scale), solver);
      assertAccurate(Pitfall.unitRows(m, 1 / scale), solver);
      assertAccurate(Pitfall.slowChain(m, 1 / scale), solver);
    }
  }

  @Test
  void everyMethodAndRefinementGoOnWithScaledRows() {
    Pitfall<Double> system = Pitfall.penalty(9, 1e30);
    for (KrylovMethod method : Methods.all()) {
      assertAccurate(system, ILU0.method(method));
    }
    Solution<Double> refined =
        Refinement.of(ILU0, BinaryFloatField.of(24)).solve(system.a(), system.b());
    assertThat(system.error(refined.orThrow())).isLessThan(1e-4);
  }

  @Test
  void aGuessThatMeetsOnlyThePlainTestIsImproved() {
    Pitfall<Double> system = Pitfall.penalty(9, 1e30);
    Problem<Double> problem = Problem.of(system.a(), system.b());
    problem = problem.initialGuess(ILU0.stopOnResidual().solve(problem).x());
    for (KrylovMethod method : List.of(Method.SECOND, Methods.CG)) {
      assertThat(system.error(ILU0.method(method).solve(problem).orThrow())).isLessThan(1e-4);
    }
  }

  @Test
  void aSolveThatCanGetNoFurtherHasConvergedWithAWarning() {
    Pitfall<Double> system = Pitfall.penalty(20, 1e30);
    Solution<Double> solution = ILU0.maxIterations(3).solve(system.a(), system.b());
    assertThat(solution.converged()).isTrue();
    assertThat(solution.warnings()).singleElement().asString().contains("x may be poor");
  }

  @Test
  void wellScaledRowsTakeTheStepsOfThePlainRule() {
    SparseMatrix<Double> a = ModelProblems.convdiff(8, "0.5").matrix(REAL);
    Solution<Double> solution = ILU0.solve(a, a.space().ones());
    Solution<Double> plain = ILU0.stopOnResidual().solve(a, a.space().ones());
    assertThat(solution.products()).isEqualTo(plain.products());
    assertThat(solution.x().toList()).isEqualTo(plain.x().toList());
  }

  @Test
  void anXThatThePrecisionCannotBetterEndsTheSolve() {
    for (Solver solver : SOLVERS) {
      assertAtItsLimit(Pitfall.read("huge_rows", REAL), solver);
      assertAtItsLimit(Pitfall.unitRows(14, 3e14), solver);
      assertAtItsLimit(Pitfall.unitRows(24, 7e40), solver);
    }
    assertAtItsLimit(Pitfall.unitRows(12, 2e11).in(ComplexField.get()), AUTO);
  }

  @Test
  void aSystemWithoutASolutionIsCalledSingular() {
    List<Field<?>> fields =
        List.of(
            REAL,
            BinaryFloatField.single(),
            RationalField.get(),
            ComplexField.get(),
            DoubleDoubleField.get(),
            BigDecimalField.of(20));
    for (Field<?> field : fields) {
      assertOutsideRange(Pitfall.read("no_solution", field), AUTO, 0.5, 1000);
    }
  }

  @Test
  void aNearlyConsistentSystemGetsASmallXAndItsCause() {
    for (Solver solver : SOLVERS) {
      assertOutsideRange(Pitfall.read("nearly_consistent", REAL), solver, 1.17e-5, 1000);
    }
    assertOutsideRange(Pitfall.read("nearly_consistent", ComplexField.get()), ILU0, 1.17e-5, 1000);
  }

  @ParameterizedTest
  @CsvSource({"6, 0.1, 1e-3", "20, 3e9, 1e-6", "45, 0.7, 1e-5", "45, 1e-20, 0.3"})
  void soDoOthers(int m, double conductance, double mean) {
    Pitfall<Double> system = Pitfall.neumann(m, conductance, mean);
    double distance = mean * m / system.b().norm().toDouble();
    for (Solver solver : List.of(AUTO, ILU0)) {
      assertOutsideRange(system, solver, distance, 100 * m / conductance);
    }
  }

  @Test
  void aConsistentSingularSystemIsSolved() {
    Pitfall<Double> system = Pitfall.neumann(20, 0.1, 0);
    SOLVERS.forEach(
        solver -> assertThat(solver.solve(system.a(), system.b()).converged()).isTrue());
  }

  @Test
  void theErrorOfLayeredFlowIsEstimatedAndThenRemoved() {
    Pitfall<Double> system = Pitfall.read("layers", REAL);
    Solution<Double> solution = ILU0.estimateAccuracy().solve(system.a(), system.b());
    double error = system.error(solution.orThrow());
    assertThat(error).isGreaterThan(0.1);
    assertThat(solution.errorEstimate().orElseThrow().toDouble()).isBetween(error / 2, 2 * error);
    assertThat(solution.conditionEstimate().orElseThrow().toDouble()).isGreaterThan(1e8);
    assertThat(solution.warnings()).singleElement().asString().contains("the error of x");
    Solution<Double> better = ILU0.errorTolerance(1e-6).solve(system.a(), system.b());
    assertThat(system.error(better.orThrow())).isLessThan(1e-6);
  }

  private static <T> void assertAccurate(Pitfall<T> system, Solver solver) {
    Solution<T> solution = solver.solve(system.a(), system.b());
    String what = solution.krylovMethod().label() + " " + solution.attempts();
    assertThat(system.error(solution.orThrow())).as(what).isLessThan(1e-4);
    assertThat(solution.warnings()).as(what).isEmpty();
  }

  private static <T> void assertAtItsLimit(Pitfall<T> system, Solver solver) {
    Solution<T> solution = solver.solve(system.a(), system.b());
    assertThat(solution.reason())
        .as("%s", solution.attempts())
        .contains("as good as this precision allows");
    assertThat(solution.status()).isEqualTo(Status.RESIDUAL_GAP);
    assertThat(solution.attempts()).hasSizeLessThan(3);
    assertThat(system.error(solution.x())).isLessThan(1e-13);
  }

  private static <T> void assertOutsideRange(
      Pitfall<T> system, Solver solver, double distance, double largest) {
    Solution<T> solution = solver.solve(system.a(), system.b());
    String what = system.a().field().name() + " " + solution.attempts();
    assertThat(solution.converged()).isFalse();
    assertThat(solution.reason()).as(what).contains("singular", "outside its range");
    assertThat(solution.residual().toDouble()).as(what).isBetween(0.99 * distance, 2 * distance);
    assertThat(solution.x().norm().toDouble()).as(what).isLessThan(largest);
    assertThat(solution.attempts())
        .filteredOn(attempt -> attempt.iterations() > 0)
        .hasSizeLessThanOrEqualTo(solver == AUTO ? 3 : 1)
        .noneMatch(attempt -> attempt.description().contains("regularised"));
  }
}
