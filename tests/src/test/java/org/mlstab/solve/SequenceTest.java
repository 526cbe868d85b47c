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
import static org.mlstab.solve.EscalationTest.checked;
import static org.mlstab.solve.EscalationTest.unit;

import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.RationalField;
import org.mlstab.kernel.Csr;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;
import org.mlstab.solve.internal.sequence.KeptPreconditioner;
import org.mlstab.solve.internal.sequence.SequenceSettings;
import org.mlstab.solve.internal.sequence.ShadowCount;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;

class SequenceTest {
  private static final Solver AUTO = Solver.defaults();

  /** ILU(0), which keeps the patterns that it was built from. */
  private final List<Csr> builds = new ArrayList<>();

  private final Solver spied =
      AUTO.preconditioner(
          new Preconditioner() {
            @Override
            public String name() {
              return "spy";
            }

            @Override
            public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
              builds.add(CsrMatrix.of(matrix).pattern());
              return Preconditioner.ilu0().build(matrix);
            }
          });

  private static Solution<Double> next(SequenceSolver<Double> solver, SparseMatrix<Double> a) {
    Solution<Double> solution = checked(solver.solve(a, unit(a.rows())));
    if (solution.converged()) {
      assertThat(error(a.times(solution.x()), unit(a.rows()))).isLessThan(1.01e-7);
    }
    return solution;
  }

  private static List<Integer> counts(Sequence sequence, SparseMatrix<Double> a, int systems) {
    SequenceSolver<Double> solver = sequence.start();
    return IntStream.range(0, systems).mapToObj(k -> next(solver, a).n()).toList();
  }

  private static Sequence paper(Solver solver, double... costs) {
    PrimitiveIterator.OfDouble cost = DoubleStream.of(costs).iterator();
    return Sequence.of(solver).adapt(Adaptation.PAPER).cost(solution -> cost.nextDouble());
  }

  @Test
  void eachSystemIsSolvedInItsOwnField() {
    SequenceSolver<BigFraction> solver = Sequence.of(AUTO).start();
    SparseMatrix<BigFraction> a = ModelProblems.convdiff(2, "0.3").matrix(RATIONAL);
    SparseMatrix<BigFraction> cramped = a.convertTo(RationalField.get().withSizeLimit(3));
    assertThatThrownBy(() -> solver.solve(cramped, cramped.space().ones()))
        .hasMessageContaining("size limit");
    assertThat(solver.solve(a, a.space().ones()).converged()).isTrue();
  }

  @Test
  void thePapersRuleStepsUpAfterACheaperSolveAndDownOtherwise() {
    assertThat(counts(paper(AUTO.n(6), 5, 4, 4, 9, 1, 1), grid(5, 4), 6))
        .containsExactly(6, 8, 10, 8, 6, 8);
    assertThat(counts(paper(AUTO.n(9), 3, 2, 3, 4, 5).step(3).bounds(2, 7), grid(5, 4), 5))
        .containsExactly(7, 7, 7, 4, 2);
    assertThat(counts(paper(AUTO.n(40), 2, 1), grid(5, 4), 2)).containsExactly(40, 40);
    assertThat(counts(paper(AUTO.n(5).maxIterations(1)), grid(5, 4), 4))
        .containsExactly(5, 3, 1, 1);
    assertThat(counts(Sequence.of(AUTO.n(5)).adapt(Adaptation.PAPER), grid(5, 4), 2))
        .containsExactly(5, 7);
  }

  @Test
  void theDefaultRuleGivesLongerSolvesALargerN() {
    assertThat(counts(Sequence.of(AUTO.n(12)), grid(20, 40), 3)).containsExactly(12, 1, 1);
    assertThat(
            counts(Sequence.of(AUTO.n(12).preconditioner(Preconditioner.ilu0())), grid(20, 3.5), 2)
                .get(1))
        .isBetween(2, 11);
    assertThat(counts(Sequence.of(AUTO.n(12).maxIterations(1)), grid(20, 4), 2))
        .containsExactly(12, 12);
  }

  @Test
  void theDefaultRuleAveragesTheProductsAndWeighsTheEntries() {
    Solution<Double> brief = AUTO.n(4).solve(grid(9, 40), unit(81));
    Solution<Double> lengthy =
        AUTO.n(4).preconditioner(Preconditioner.ilu0()).solve(grid(20, 3.5), unit(400));
    ShadowCount count =
        new ShadowCount(
            new SequenceSettings(
                AUTO.options(), Adaptation.DEFAULT, 1, 1000, 2, r -> 0, false, false));
    count.record(lengthy.result, 994);
    assertThat(count.n(8)).isEqualTo(Math.round(Math.sqrt(lengthy.products() * 10 / 1.2)));
    count.record(AUTO.solve(grid(2, 4), DOUBLE.space(4).zeros()).result, 994);
    count.record(brief.result, 9994);
    assertThat(count.n(8))
        .isEqualTo(Math.round(Math.sqrt((lengthy.products() + brief.products()) * 50 / 1.2)));
  }

  @Test
  void solvesWhateverAFreshSolverSolves() {
    List<SparseMatrix<Double>> kinds =
        List.of(
            grid(12, 4),
            grid(12, 1.3),
            scrambled(DOUBLE, 144, 1),
            EscalationTest.singular(12),
            nearlySingular(1),
            nearlySingular(2));
    SequenceSolver<Double> sequence = Sequence.of(AUTO).start();
    Random random = new Random(1);
    for (int k = 0; k < 30; k++) {
      SparseMatrix<Double> a = kinds.get(random.nextInt(kinds.size()));
      Vector<Double> b = a.times(ramp(a.space()));
      assertThat(AUTO.solve(a, b).converged()).isTrue();
      assertThat(List.of(sequence.solve(a.copy(), b), sequence.solve(a.copy(), b)))
          .allMatch(Solution::converged);
    }
  }

  /** Long chains of tiny pivots put the condition number far beyond 1/u. */
  private static SparseMatrix<Double> nearlySingular(long seed) {
    Random random = new Random(seed);
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, 144, 144);
    for (int i = 0; i < 144; i++) {
      builder.add(i, i, 1e-6 * random.nextGaussian());
      builder.add(i, random.nextInt(144), random.nextGaussian());
      builder.add(i, random.nextInt(144), random.nextGaussian());
    }
    return builder.build();
  }

  @Test
  void nStaysWhereThereIsNothingToAdapt() {
    assertThat(counts(Sequence.of(AUTO.n(5)).adapt(Adaptation.OFF), grid(5, 4), 2)).containsOnly(5);
    assertThat(counts(paper(AUTO.method(Method.BICGSTAB)), grid(5, 4), 2)).containsOnly(1);
    assertThat(counts(paper(AUTO.method(Method.GMRES)), grid(5, 4), 2)).containsOnly(30);
    assertThat(counts(paper(AUTO.method(Method.FOM)), grid(5, 4), 2)).containsOnly(30);
    Problem<Double> shadowed = Problem.of(grid(2, 4), unit(4)).shadows(List.of(unit(4)));
    assertThat(paper(AUTO).<Double>start().solve(shadowed).n()).isEqualTo(1);
    assertThat(counts(Sequence.of(AUTO.n(5)), scrambled(DOUBLE, 30, 1), 2))
        .as("after LU")
        .containsOnly(5);
  }

  @Test
  void withoutOptionsEachSystemGetsTheBitsOfASingleSolve() {
    SequenceSolver<Double> solver = Sequence.of(AUTO).adapt(Adaptation.OFF).start();
    for (SparseMatrix<Double> a : List.of(grid(6, 4), grid(6, 5), grid(4, 4), grid(6, 4))) {
      assertThat(next(solver, a).x().toList())
          .isEqualTo(AUTO.solve(a, unit(a.rows())).x().toList());
    }
  }

  @Test
  void thePatternIsSharedWhileItHoldsAndOneMatrixIsFactorisedOnce() {
    SequenceSolver<Double> solver = Sequence.of(spied).start();
    SparseMatrix<Double> a = grid(2, 4);
    for (SparseMatrix<Double> next :
        List.of(a, a, grid(2, 5), parse(DOUBLE, "1 . . .; . 1 . .; . . 1 .; 1 . . 1"))) {
      assertThat(next(solver, next).converged()).isTrue();
    }
    assertThat(builds).hasSize(3);
    assertThat(builds.get(1)).isSameAs(builds.get(0)).isNotSameAs(builds.get(2));
  }

  @Test
  void aPreconditionerMatrixIsSharedAndReusedLikewise() {
    SequenceSolver<Double> solver = Sequence.of(spied).start();
    SparseMatrix<Double> a = grid(3, 4);
    SparseMatrix<Double> m = grid(3, 5);
    solver.solve(Problem.of(grid(3, 6), unit(9)).preconditionerMatrix(m));
    solver.solve(Problem.of(a, unit(9)).preconditionerMatrix(m));
    assertThat(builds).hasSize(1);
    Problem<Double> last = Problem.of(a, unit(9)).preconditionerMatrix(grid(3, 7));
    solver.solve(last);
    assertThat(builds).hasSize(2).containsOnly(CsrMatrix.of(m).pattern());
    assertThat(solver.solve(last.preconditioner(LinearOperator.identity())).preconditioner())
        .isEqualTo("user");
  }

  @Test
  void aWarmStartIsTakenOnlyWhereItHelps() {
    SparseMatrix<Double> a = grid(6, 4);
    SequenceSolver<Double> solver =
        Sequence.of(AUTO).adapt(Adaptation.OFF).warmStarts(true).start();
    next(solver, a).x().fill(7.0);
    assertThat(next(solver, a).iterations()).isZero();
    assertThat(solver.solve(Problem.of(a, unit(36)).initialGuess(a.space().zeros())).iterations())
        .isPositive();
    Vector<Double> opposite = unit(36);
    opposite.scale(-1e-9);
    assertThat(solver.solve(a, opposite).x().toList())
        .isEqualTo(AUTO.solve(a, opposite).x().toList());
    assertThat(next(solver, grid(3, 4)).converged()).isTrue();
  }

  @Test
  void aPreconditionerIsKeptWhileItPays() {
    SequenceSolver<Double> solver =
        Sequence.of(spied.n(2)).adapt(Adaptation.OFF).reusePreconditioner(true).start();
    next(solver, grid(12, 9));
    assertThat(next(solver, grid(12, 9.1)).attempts())
        .extracting(Attempt::description)
        .containsExactly("spy, from an earlier matrix");
    assertThat(next(solver, grid(12, 5)).attempts()).hasSize(1);
    assertThat(builds).hasSize(1);
    assertThat(next(solver, grid(12, 5)).attempts())
        .extracting(Attempt::description)
        .containsExactly("spy");
    Solution<Double> changed = next(solver, grid(12, 3));
    assertThat(changed.converged()).isTrue();
    assertThat(changed.attempts())
        .extracting(Attempt::description)
        .containsExactly("spy, from an earlier matrix", "spy");
    assertThat(changed.attempts().get(0).reason()).contains("more steps");
    assertThat(next(solver, grid(5, 4)).attempts())
        .extracting(Attempt::description)
        .containsExactly("spy");
  }

  @Test
  void reuseThatNeverPaysIsTriedLessAndLess() {
    SequenceSolver<Double> solver = Sequence.of(spied).reusePreconditioner(true).start();
    List<Integer> reusedFor = new ArrayList<>();
    for (int k = 0; k < 9; k++) {
      // Each matrix is its own ILU(0), and nothing like the one before.
      int stride = 2 * k + 1;
      SparseMatrixBuilder<Double> a = SparseMatrix.builder(DOUBLE, 50, 50);
      IntStream.range(0, 50).forEach(i -> a.add(i, i, Math.pow(-1.2, i * stride % 50)));
      if (solver.solve(a.build(), DOUBLE.space(50).ones()).attempts().size() > 1) {
        reusedFor.add(k);
      }
    }
    assertThat(reusedFor).containsExactly(1, 3, 7);
  }

  @Test
  void aKeptPreconditionerPaysUntilASystemCostsMoreThanTheMean() {
    KeptPreconditioner<Double> kept =
        new KeptPreconditioner<>(
            BuiltPreconditioner.of("ilu0", LinearOperator.identity()), 10, 24, 0);
    assertThat(kept.stagnationRule().steps()).isEqualTo(30);
    assertThat(
            List.of(kept.stillPays(20), kept.stillPays(11), kept.stillPays(17), kept.stillPays(18)))
        .containsExactly(true, true, true, false);
    assertThat(
            new KeptPreconditioner<>(
                    BuiltPreconditioner.of("ilut", LinearOperator.identity()), 10, 24, 0)
                .stagnationRule()
                .steps())
        .isEqualTo(66);
  }

  @Test
  void startsFromWhatWorkedAndNowAndThenRetriesIlu0() {
    SequenceSolver<Double> solver = Sequence.of(AUTO).start();
    List<Integer> attempts =
        IntStream.range(0, 18)
            .mapToObj(k -> next(solver, scrambled(DOUBLE, 20, k)).attempts().size())
            .toList();
    assertThat(attempts).containsExactly(2, 1, 1, 1, 1, 1, 1, 1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1);
    assertThat(next(solver, grid(3, 4)).preconditioner()).isEqualTo("ilu0");
  }

  @Test
  void aFailureIsReportedAndTheRestGoOn() {
    SequenceSolver<Double> solver = Sequence.of(spied).warmStarts(true).start();
    Solution<Double> failed = next(solver, parse(DOUBLE, ". 1; 1 ."));
    assertThat(failed.status()).isEqualTo(Status.BREAKDOWN);
    assertThat(failed.reason()).contains("row 1");
    assertThat(failed.attempts().get(0).status()).isEmpty();
    assertThatThrownBy(
            () -> solver.solve(parse(DOUBLE, "2 1; 1 2"), DOUBLE.space(2).vector(i -> Double.NaN)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(next(solver, parse(DOUBLE, "2 1; 1 2")).converged()).isTrue();
  }

  @Test
  void takesOperatorsAndExactFields() {
    SparseMatrix<Double> a = grid(5, 4);
    SequenceSolver<Double> free = Sequence.of(AUTO).reusePreconditioner(true).start();
    assertThat(next(free, a).preconditioner()).isEqualTo("ilu0");
    assertThat(free.solve(a::apply, unit(25)).preconditioner()).isEqualTo("none");
    assertThat(next(free, a).preconditioner()).isEqualTo("ilu0");
    var exact = scrambled(RATIONAL, 6, 1);
    var x = ramp(exact.space());
    assertThat(Sequence.of(AUTO).<BigFraction>start().solve(exact, exact.times(x)).x().toList())
        .isEqualTo(x.toList());
  }

  @Test
  void refusesBadSettings() {
    Sequence sequence = Sequence.of(AUTO).bounds(1, 1).step(1);
    assertThatThrownBy(() -> sequence.bounds(0, 3)).hasMessageContaining("0 and 3");
    assertThatThrownBy(() -> sequence.bounds(4, 3)).hasMessageContaining("4 and 3");
    assertThatThrownBy(() -> sequence.step(0)).hasMessageContaining("step");
    assertThat(Adaptation.PAPER.label()).isEqualTo("paper");
  }
}
