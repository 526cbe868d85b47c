package org.mlstab.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.RATIONAL;
import static org.mlstab.precond.Matrices.error;
import static org.mlstab.precond.Matrices.grid;
import static org.mlstab.precond.Matrices.parse;
import static org.mlstab.precond.Matrices.ramp;
import static org.mlstab.precond.Matrices.scrambled;
import static org.mlstab.precond.Matrices.vector;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.solve.internal.accuracy.Singularity;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

class EscalationTest {
  private static final Solver AUTO = Solver.defaults();
  private static final String ZERO_PIVOT = "1 1 .; 1 1 1; . 1 1";

  static <T> Solution<T> solve(Solver solver, SparseMatrix<T> a) {
    return checked(solver.solve(a, a.times(ramp(a.space()))));
  }

  /** Checks that the attempts account for the whole solve. */
  static <T> Solution<T> checked(Solution<T> solution) {
    List<Attempt> attempts = solution.attempts();
    assertThat(attempts.stream().mapToInt(Attempt::iterations).sum())
        .isEqualTo(solution.iterations());
    assertThat(attempts.stream().mapToLong(Attempt::products).sum()).isEqualTo(solution.products());
    Attempt last = attempts.get(attempts.size() - 1);
    assertThat(last.residual()).isEqualTo(solution.residual());
    assertThat(last.preconditioner()).isEqualTo(solution.preconditioner());
    assertThat(last.n()).isEqualTo(solution.n());
    return solution;
  }

  static List<String> tried(Solution<?> solution) {
    return solution.attempts().stream().map(a -> a.preconditioner() + ":" + a.n()).toList();
  }

  /** Returns the cyclic shift, on which no residual falls for as many steps as it has rows. */
  static LinearOperator<Double> shift(int order) {
    int[] source = IntStream.range(0, order).map(i -> (i + 1) % order).toArray();
    return (x, y) -> y.gather(x, source);
  }

  static Vector<Double> unit(int order) {
    return DOUBLE.space(order).vector(i -> i == 0 ? 1.0 : 0.0);
  }

  /** Returns a Laplacian whose rows sum to zero, so that most right-hand sides have no solution. */
  static SparseMatrix<Double> singular(int side) {
    SparseMatrix<Double> grid = grid(side, 0);
    Vector<Double> values = CsrMatrix.of(grid).values().copy();
    for (int i = 0; i < grid.rows(); i++) {
      values.set(
          CsrMatrix.of(grid).pattern().find(i, i), grid.rowStart(i + 1) - grid.rowStart(i) - 1.0);
    }
    return grid.withValues(values);
  }

  @Test
  void anEasySystemGetsExactlyIlu0() {
    Solution<Double> auto = solve(AUTO, grid(10, 4));
    Solution<Double> fixed = solve(AUTO.preconditioner(Preconditioner.ilu0()), grid(10, 4));
    assertThat(auto.x().toList()).isEqualTo(fixed.orThrow().toList());
    assertThat(auto.products()).isEqualTo(fixed.products());
    assertThat(auto.attempts())
        .singleElement()
        .asString()
        .startsWith("ilu0, n = " + auto.n() + ": converged after");
  }

  @Test
  void aZeroPivotIsListedAndOvercomeInEveryField() {
    for (Field<?> field :
        List.<Field<?>>of(
            DOUBLE,
            RATIONAL,
            ComplexField.get(),
            ComplexExtension.of(RATIONAL),
            DoubleDoubleField.get(),
            BigDecimalField.of(500),
            BinaryFloatField.half())) {
      Solution<?> solution = solve(AUTO, parse(field, ZERO_PIVOT));
      assertThat(solution.converged()).as(field.name()).isTrue();
      assertThat(solution.attempts())
          .extracting(Attempt::preconditioner)
          .containsExactly("ilu0", "lu");
      Attempt first = solution.attempts().get(0);
      assertThat(first.status()).isEmpty();
      assertThat(first).hasToString("ilu0: not built: ILU(0) found a zero pivot in row 2");
      assertThat(solution.attempts().get(1).status()).contains(Status.CONVERGED);
      assertThat(solve(AUTO, scrambled(field, 25, 1)).converged()).as(field.name()).isTrue();
    }
  }

  @Test
  void anExactFieldGoesStraightToTheCompleteFactorisation() {
    assertThat(solve(AUTO, parse(RATIONAL, ZERO_PIVOT)).attempts().get(1).description())
        .isEqualTo("lu, minimum degree");
  }

  @Test
  void anExactFieldIteratesOnTinySystemsOnly() {
    assertThat(solve(AUTO, scrambled(RATIONAL, 12, 1)).attempts().get(0).preconditioner())
        .isEqualTo("ilu0");
    Solution<?> larger = solve(AUTO, scrambled(RATIONAL, 13, 1));
    assertThat(larger.attempts()).extracting(Attempt::preconditioner).containsExactly("lu");
    assertThat(larger.residual()).isEqualTo(Magnitude.ZERO);
  }

  @Test
  void unstableFactorsAreAbandonedEarly() {
    Solution<Double> solution = solve(AUTO.memoryBudget(0).maxIterations(50), grid(30, 1.3));
    Attempt first = solution.attempts().get(0);
    assertThat(first.reason()).contains("unstable");
    assertThat(first.iterations()).isBetween(24, 40);
  }

  @Test
  void aSlowCandidateGivesWayLongBeforeItHasCostAsMuchAsTheNext() {
    Solution<Double> solution = solve(AUTO, grid(60, 3.5));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.attempts())
        .extracting(Attempt::preconditioner)
        .containsExactly("ilu0", "lu");
    assertThat(solution.attempts().get(0).reason()).endsWith("lu was predicted to cost less");
    assertThat(solution.iterations())
        .isLessThan(
            solve(AUTO.preconditioner(Preconditioner.ilu0()), grid(60, 3.5)).iterations() / 10);
  }

  @Test
  void theChoiceFollowsTheKindOfOperator() {
    assertThat(chosen(ModelProblems.diffusion(2, 300, "1e3"))).containsExactly("multigrid");
    assertThat(chosen(ModelProblems.convdiff(25, "0.5"))).containsExactly("ilu0");
    assertThat(chosen(ModelProblems.stokes(30))).endsWith("lu");
  }

  private static List<String> chosen(ModelProblem problem) {
    Solution<Double> solution =
        checked(AUTO.solve(problem.matrix(DOUBLE), problem.rightHandSide(DOUBLE)));
    assertThat(solution.converged()).isTrue();
    return solution.attempts().stream().map(Attempt::preconditioner).toList();
  }

  @Test
  void factorsThatDoNotFitGiveWayToIncompleteOnes() {
    SparseMatrix<Double> a = ModelProblems.convdiff(14, "0.3").matrix(DOUBLE);
    SparseMatrix<Double> swapped =
        a.submatrix(
            IntStream.range(0, a.rows()).map(i -> a.rows() - 1 - i).toArray(),
            IntStream.range(0, a.rows()).toArray());
    Solution<Double> solution = solve(AUTO.memoryBudget(2 << 20).maxIterations(1000), swapped);
    assertThat(solution.attempts()).extracting(Attempt::preconditioner).contains("ilut");
    assertThat(solution.attempts())
        .noneMatch(t -> t.preconditioner().equals("lu") && t.status().isPresent());
  }

  @Test
  void cheaperFactorsThatStallAreRebuiltInTheWorkingPrecision() {
    SparseMatrix<Double> laplacian = ModelProblems.convdiff(12, "0").matrix(DOUBLE);
    // Half its eigenvalues are lost in single precision.
    SparseMatrix<Double> a = laplacian.kronecker(parse(DOUBLE, "1 1; 1 1.00000001"));
    Solver lu = AUTO.preconditioner(Preconditioner.lu()).tolerance(1e-13);
    Solution<Double> solution = solve(lu, a);
    assertThat(solution.converged()).isTrue();
    assertThat(solution.attempts().stream().map(t -> t.description().contains("in float")))
        .containsExactly(true, false);
    assertThat(solve(lu.preconditionerPrecision(FloatField.get()).maxIterations(20), a).attempts())
        .hasSize(1);
  }

  @Test
  void anUnexplainedFailureTriesEveryCandidateAndKeepsTheBestX() {
    SparseMatrix<Double> a = singular(12);
    Solution<Double> solution = checked(AUTO.solve(unsolvable(12)));
    int n = solution.attempts().get(0).n();
    assertThat(solution.converged()).isFalse();
    assertThat(
            solution.attempts().stream().map(t -> t.description().split(", re")[0] + ":" + t.n()))
        .containsExactly(
            "ilu0:" + n,
            "ilut(0.001, 10.0):" + 2 * n,
            "lu, minimum degree:" + n,
            "lu of the regularised system:" + 2 * n,
            "ilu0:" + 8 * n,
            "none, equilibrated:" + 8 * n,
            "none:" + 8 * n);
    assertThat(solution.attempts().get(0).reason()).endsWith("in 324 steps");
    assertThat(solution.attempts().stream().map(Attempt::residual).toList())
        .isSortedAccordingTo(Collections.reverseOrder());
    assertThat(error(a.times(solution.x()), unit(144))).isLessThan(0.2);
  }

  /** Without an adjoint, nothing can show that b is outside the range. */
  private static Problem<Double> unsolvable(int m) {
    SparseMatrix<Double> a = singular(m);
    LinearOperator<Double> unsymmetric =
        (x, y) -> {
          a.apply(x, y);
          y.set(1, 1.01 * y.get(1));
        };
    return Problem.of(unsymmetric, unit(m * m)).preconditionerMatrix(a);
  }

  @Test
  void theCallersMethodAndNAreKept() {
    Solution<Double> solution = checked(AUTO.method(Method.FIRST).n(3).solve(unsolvable(4)));
    assertThat(solution.attempts()).hasSizeGreaterThan(3).allMatch(attempt -> attempt.n() == 3);
    assertThat(solution.method()).isEqualTo(Method.FIRST);
    assertThat(AUTO.method(Method.BICGSTAB).solve(unsolvable(4)).attempts())
        .allMatch(t -> t.n() == 1);
    Problem<Double> shadowed = unsolvable(4).shadows(List.of(unit(16), ramp(DOUBLE.space(16))));
    assertThat(AUTO.solve(shadowed).attempts()).allMatch(attempt -> attempt.n() == 2);
  }

  @Test
  void aFixedPreconditionerOrThePublishedRunMakesOneAttempt() {
    assertThat(AUTO.preconditioner(Preconditioner.jacobi()).solve(singular(4), unit(16)).attempts())
        .hasSize(1);
    assertThat(tried(AUTO.n(2).asPublished().maxIterations(50).solve(singular(4), unit(16))))
        .containsExactly("ilu0:2");
    assertThat(tried(solve(AUTO.n(2).asPublished(), parse(DOUBLE, ZERO_PIVOT))))
        .containsExactly("ilu0:2", "none:2");
    assertThatThrownBy(
            () -> solve(AUTO.preconditioner(Preconditioner.ilu0()), parse(DOUBLE, ZERO_PIVOT)))
        .isInstanceOf(PreconditionerException.class);
    assertThatThrownBy(() -> AUTO.preconditioner(Preconditioner.ilut()).solve(shift(3), unit(3)))
        .hasMessageContaining("matrix-free");
    assertThat(AUTO.preconditioner(Preconditioner.none()).solve(shift(40), unit(40)).attempts())
        .hasSize(1);
  }

  @Test
  void withoutEntriesOnlyNGrows() {
    Solver gmres = AUTO.method(Method.GMRES);
    Solution<Double> solution = checked(gmres.solve(shift(125), unit(125)));
    assertThat(tried(solution)).containsExactly("none:30", "none:120", "none:125");
    assertThat(solution.converged()).isTrue();
    assertThat(tried(gmres.solve(shift(129), unit(129)))).endsWith("none:128");
    assertThat(tried(gmres.solve(shift(20), unit(20)))).containsExactly("none:30");
    assertThat(tried(gmres.n(5).solve(shift(20), unit(20)))).containsExactly("none:5");
    Problem<Double> own = unsolvable(7).preconditioner(LinearOperator.identity());
    assertThat(tried(gmres.solve(own))).containsExactly("user:30", "user:49");
  }

  @Test
  void theBudgetBoundsNAndTheFactors() {
    long forSixty = 4L * 4 * 60 * 125 * Double.BYTES;
    Solver gmres = AUTO.method(Method.GMRES);
    assertThat(tried(gmres.memoryBudget(forSixty).solve(shift(125), unit(125))))
        .containsExactly("none:30", "none:60");
    assertThat(tried(gmres.memoryBudget(forSixty - 4).solve(shift(125), unit(125))))
        .containsExactly("none:30");
    assertThat(solve(AUTO.memoryBudget(0), parse(DOUBLE, ZERO_PIVOT)).attempts())
        .extracting(Attempt::preconditioner)
        .containsExactly("ilu0", "none");
    assertThatThrownBy(() -> AUTO.memoryBudget(-1)).hasMessageContaining("-1");
  }

  @Test
  void roundoffEndsTheAttempts() {
    SparseMatrix<Double> a = grid(8, 4.1);
    Solution<Double> solution = checked(AUTO.tolerance(1e-20).solve(a, unit(64)));
    assertThat(solution.status()).isEqualTo(Status.RESIDUAL_GAP);
    assertThat(solution.attempts()).hasSize(1);
    Solution<Double> illConditioned =
        AUTO.tolerance(1e-20).solve(parse(DOUBLE, "1 1; 1 1.0001"), vector(DOUBLE, "0.3 0.7"));
    assertThat(illConditioned.attempts()).hasSize(1);
    assertThat(illConditioned.reason()).contains("as good as this precision allows");
  }

  @Test
  void limitsAndCancellationEndTheAttempts() {
    Solution<Double> limited = checked(AUTO.maxIterations(5).solve(singular(12), unit(144)));
    assertThat(limited.attempts())
        .extracting(t -> t.status().orElseThrow())
        .containsExactly(Status.LIMIT);
    Solution<Double> cancelled =
        AUTO.solve(Problem.of(singular(12), unit(144)).monitor(step -> false));
    assertThat(cancelled.attempts())
        .extracting(t -> t.status().orElseThrow())
        .containsExactly(Status.CANCELLED);
    Solution<Double> late = solve(AUTO.maxTime(Duration.ZERO), parse(DOUBLE, ZERO_PIVOT));
    assertThat(late.status()).isEqualTo(Status.LIMIT);
  }

  @Test
  void anInterruptedFactorisationIsNotRemembered() {
    SparseMatrix<Double> a = parse(DOUBLE, ZERO_PIVOT);
    PreparedSolver<Double> prepared = cancelledOnce(AUTO, a);
    assertThat(tried(prepared.solve(unit(3)))).isEqualTo(tried(AUTO.solve(a, unit(3))));
  }

  @Test
  void limitsAlsoStopAFixedIlut() {
    SparseMatrix<Double> a = parse(DOUBLE, "1 3; 2 1");
    Solver fixed = AUTO.preconditioner(Preconditioner.ilut());
    PreparedSolver<Double> prepared = cancelledOnce(fixed, a);
    assertThat(tried(prepared.solve(unit(2)))).isEqualTo(tried(fixed.solve(a, unit(2))));
    Solution<Double> late = fixed.maxTime(Duration.ZERO).solve(a, unit(2));
    assertThat(late.status()).isEqualTo(Status.LIMIT);
    assertThat(late.attempts().get(0).description()).as("it was never finished").isEqualTo("ilut");
  }

  /** Prepares and solves on an interrupted thread, then clears the interrupt. */
  private static PreparedSolver<Double> cancelledOnce(Solver solver, SparseMatrix<Double> a) {
    Thread.currentThread().interrupt();
    try {
      PreparedSolver<Double> prepared = solver.prepare(a);
      assertThat(prepared.solve(unit(a.rows())).status()).isEqualTo(Status.CANCELLED);
      return prepared;
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aGuessWhoseResidualOverflowsGivesWayToZero() {
    Problem<Double> problem = Problem.of(parse(DOUBLE, "4 1; 2 3"), DoubleField.get().vector(6, 8));
    Solution<Double> solution =
        AUTO.solve(problem.initialGuess(DoubleField.get().vector(1e308, 1e308)));
    assertThat(solution.orThrow().toList()).isEqualTo(AUTO.solve(problem).x().toList());
  }

  @Test
  void aPreparedSolverGivesTheBitsOfAFreshOne() {
    SparseMatrix<Double> a = grid(30, 1.3);
    PreparedSolver<Double> prepared = AUTO.prepare(a);
    assertThat(prepared.solve(ramp(a.space())).attempts()).hasSizeGreaterThan(1);
    Solution<Double> fresh = AUTO.solve(a, unit(900));
    Vector<Double> x = a.space().zeros();
    Solution<Double> again = prepared.solveInPlace(unit(900), x);
    assertThat(again.x()).isSameAs(x);
    assertThat(x.toList()).isEqualTo(fresh.orThrow().toList());
    assertThat(tried(again)).isEqualTo(tried(fresh));
    assertThat(prepared.solve(unit(900), x).iterations()).isZero();
  }

  @Test
  void structuralSingularityIsNamedUnlessTheSystemSolves() {
    Vector<Double> ones = DOUBLE.space(3).ones();
    Solution<Double> emptyRow = checked(AUTO.solve(parse(DOUBLE, "1 2 .; . 0 .; . 1 1"), ones));
    assertThat(emptyRow.reason())
        .startsWith("the matrix is structurally singular: row 2 is empty; ");
    assertThat(emptyRow.attempts()).hasSize(2);
    assertThat(AUTO.solve(parse(DOUBLE, "0 2 .; . 1 1; . 1 3"), ones).reason())
        .contains("column 1 is empty");
    assertThat(AUTO.solve(parse(DOUBLE, "1 2 3; . . 1; . . 3"), ones).reason())
        .containsPattern("singular: row [23] is one of");
    assertThat(AUTO.solve(parse(DOUBLE, "1 1; 1 1"), unit(2)).reason())
        .doesNotContain("structurally")
        .contains("singular");
    assertThat(solve(AUTO, parse(DOUBLE, "1 2 .; . . .; . 1 1")).converged()).isTrue();
    assertThat(solve(AUTO, singular(6)).converged()).isTrue();
    assertThat(
            Singularity.leastResidual(
                parse(DOUBLE, ". . .; 1 0 .; 0 . ."), vector(DOUBLE, "3 9 4")))
        .isEqualTo(Magnitude.of(5));
  }
}
