package org.mlstab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

class StudyTest {
  private static final SparseMatrix<BigDecimal> A =
      ModelProblems.convdiff(3, "0.3").matrix(BigDecimalField.of(50));
  private static final Vector<BigDecimal> X =
      A.space().vector(i -> BigDecimal.valueOf(i % 5 + 1, 1));
  private static final SystemSource SYSTEM = SystemSource.of(A, A.times(X));
  private static final Solver SOLVER = Solver.defaults().preconditioner(Preconditioner.jacobi());

  private static Study study(Solver solver, Field<?>... fields) {
    return Study.of(solver, List.of(fields))
        .methods(List.of(Method.SECOND))
        .n(List.of(2))
        .timing(1, Duration.ZERO);
  }

  @Test
  void sweepsOnlyWhatEachMethodUsesAndAddsTheBaseline() {
    List<Run> runs =
        study(SOLVER, DoubleField.get(), BinaryFloatField.single())
            .methods(List.of(Method.FIRST, Method.GMRES))
            .n(List.of(1, 3))
            .kappas(List.of(0.0, 0.5))
            .seeds(List.of(1L, 2L))
            .run(SYSTEM)
            .runs();
    assertThat(runs).filteredOn(run -> run.method() == Method.FIRST).hasSize(2 * 2 * 2 * 2);
    assertThat(runs)
        .filteredOn(run -> run.method() == Method.GMRES)
        .hasSize(2 * 2 * 2)
        .allMatch(run -> run.kappa().isEmpty());
    assertThat(runs)
        .filteredOn(run -> run.method() == Method.BICGSTAB)
        .extracting(Run::precision)
        .containsExactly("double", "double", "single", "single");
    assertThat(runs).allMatch(Run::converged);
  }

  @Test
  void aRunIsThePlainSolveWithItsForwardError() {
    Run run =
        study(SOLVER, DoubleField.get())
            .seeds(List.of(5L))
            .reference(BigDecimalField.of(50), DoubleField.get())
            .run(SYSTEM)
            .runs()
            .get(0);
    Solution<Double> plain = SOLVER.n(2).seed(5).solve(SYSTEM.in(DoubleField.get()));
    assertThat(run.products()).isEqualTo(plain.products());
    assertThat(run.residual()).contains(plain.residual());
    assertThat(run.history()).isEqualTo(plain.history());
    Vector<BigDecimal> error = A.space().convert(plain.x());
    error.subtractScaled(BigDecimal.ONE, X);
    assertThat(
            run.forwardError().orElseThrow().dividedBy(error.norm().dividedBy(X.norm())).toDouble())
        .isBetween(0.999999, 1.000001);
  }

  @Test
  void recordsTheGapBetweenTheRecurrenceAndTheTrueResidual() {
    Run run =
        study(SOLVER.asPublished().tolerance(1e-12), BinaryFloatField.single())
            .run(SYSTEM)
            .runs()
            .get(0);
    assertThat(run.status()).contains(Status.RESIDUAL_GAP);
    assertThat(run.recurrenceResidual().orElseThrow().toDouble()).isLessThan(1e-12);
    Step last = run.trueHistory().get(run.trueHistory().size() - 1);
    assertThat(last.iteration()).isEqualTo(run.iterations());
    assertThat(last.residual().toDouble()).isBetween(1e-9, 1e-4);
    assertThat(
            run.trueHistory()
                .get(2)
                .residual()
                .dividedBy(run.history().get(2).residual())
                .toDouble())
        .isBetween(0.999, 1.001);
  }

  @Test
  void measuresAreTakenAgainstTheRunsOwnSystem() {
    StudyResult result =
        study(SOLVER.asPublished().tolerance(1e-12), BinaryFloatField.single())
            .reference(DoubleDoubleField.get(), DoubleField.get())
            .run(SYSTEM);
    Run run = result.runs().get(0);
    Measures last = run.measures().get(run.measures().size() - 1);
    assertThat(last.iteration()).isEqualTo(run.iterations());
    // Once the recurrence's residual has vanished, the gap is the true residual.
    assertThat(last.gap().dividedBy(run.residual().orElseThrow()).toDouble())
        .isBetween(0.999, 1.001);
    assertThat(last.gap().dividedBy(last.gapBound()).toDouble()).isBetween(0.05, 10.0);
    assertThat(last.forwardError()).isEqualTo(run.forwardError());
    assertThat(last.normwiseBackwardError().toDouble()).isBetween(1e-9, 1e-6);
    assertThat(run.biorthogonalityLoss().orElseThrow().toDouble()).isBetween(1e-10, 1e-4);
    assertThat(run.partingStep().orElseThrow()).isBetween(4, run.iterations());
    // The symmetric part has eigenvalues from 1.76 to 10.24.
    assertThat(result.matrixNorm().orElseThrow().toDouble()).isBetween(9.0, 10.4);
    assertThat(result.conditionEstimate().orElseThrow().toDouble()).isBetween(2.0, 6.0);
  }

  @Test
  void sweepsPreconditionersAndGivesEachABaselineAtTheSameKappa() {
    List<Run> runs =
        study(SOLVER, DoubleField.get())
            .preconditioners(List.of(Preconditioner.none(), Preconditioner.lu()))
            .preconditionerPrecisions(List.of(BinaryFloatField.of(3), DoubleField.get()))
            .shadows(List.of(Shadows.SIGNS, Shadows.SPARSE))
            .sweeps(List.of(Sweep.BLOCK, Sweep.CHAIN))
            .run(SYSTEM)
            .runs();
    assertThat(runs).hasSize(3 * 5).allMatch(run -> run.kappa().orElseThrow() == 0.7);
    assertThat(runs.get(8).variant().values()).containsExactly("lu", "binary:3", "sparse", "chain");
    assertThat(runs.get(8).products()).isGreaterThan(runs.get(13).products());
    assertThat(runs.get(0).history()).isNotEqualTo(runs.get(2).history());
  }

  @Test
  void timedSolvesRecordNothing() {
    List<AtomicInteger> products = new ArrayList<>();
    SystemSource counted =
        new SystemSource() {
          @Override
          public <T> Problem<T> in(Field<T> field) {
            Problem<T> problem = SYSTEM.in(field);
            AtomicInteger count = new AtomicInteger();
            products.add(count);
            return Problem.of(
                (x, y) -> {
                  count.incrementAndGet();
                  problem.operator().apply(x, y);
                },
                problem.rightHandSide());
          }
        };
    Run run =
        study(Solver.defaults(), DoubleField.get())
            .methods(List.of(Method.BICGSTAB))
            .timing(2, Duration.ZERO)
            .run(counted)
            .runs()
            .get(0);
    assertThat(products.stream().map(AtomicInteger::longValue))
        .containsExactly(run.products() + run.iterations(), run.products(), run.products());
  }

  @Test
  void aRunThatThrowsIsKeptAndTheRestGoOn() throws IOException {
    Vector<BigDecimal> huge = A.space().vector(i -> new BigDecimal("1e9"));
    StudyResult result =
        study(
                SOLVER,
                BinaryFloatField.half(),
                RationalField.get().withSizeLimit(12),
                DoubleField.get())
            .run(SystemSource.of(A, huge));
    assertThat(result.runs())
        .extracting(Run::statusLabel)
        .containsExactly("failed", "failed", "failed", "failed", "converged", "converged");
    assertThat(result.runs().get(0).reason()).contains("half");
    assertThat(result.runs().get(0).residual()).isEmpty();
    StringBuilder csv = new StringBuilder();
    result.writeCsv(csv);
    assertThat(csv.toString().lines())
        .hasSize(7)
        .allMatch(line -> line.replaceAll("\"[^\"]*\"", "").split(",", -1).length == 26);
  }

  @Test
  void csvHoldsResidualsBelowTheRangeOfDouble() throws IOException {
    StudyResult result =
        study(SOLVER.tolerance(Magnitude.parse("1e-330")), BigDecimalField.of(400)).run(SYSTEM);
    StringBuilder csv = new StringBuilder();
    result.writeHistoryCsv(csv);
    List<String> rows = csv.toString().lines().toList();
    assertThat(rows.get(0))
        .startsWith("method,n,precision,kappa,seed,iteration,products,residual,trueResidual,");
    assertThat(new BigDecimal(rows.get(result.runs().get(0).iterations() + 1).split(",")[8]))
        .isPositive()
        .isLessThan(new BigDecimal("1e-330"));
  }

  @Test
  void anUnsolvedReferenceGivesNoForwardErrors() {
    SparseMatrix<Double> singular =
        SparseMatrix.builder(DoubleField.get(), 2, 2).add(0, 0, 1.0).build();
    StudyResult result =
        study(Solver.defaults(), DoubleField.get())
            .reference(DoubleDoubleField.get())
            .run(SystemSource.of(singular, singular.space().ones()));
    assertThat(result.referenceResidual()).isEmpty();
    assertThat(result.runs())
        .isNotEmpty()
        .allMatch(run -> run.forwardError().isEmpty() && !run.converged());
  }

  @Test
  void stochasticRunsRepeatWithTheirSeed() {
    Study study =
        Study.ofSeeded(SOLVER, List.of(BinaryFloatField.single()::withStochasticRounding))
            .methods(List.of(Method.BICGSTAB))
            .seeds(List.of(1L, 2L))
            .timing(1, Duration.ZERO);
    List<Optional<Magnitude>> once = study.run(SYSTEM).runs().stream().map(Run::residual).toList();
    assertThat(study.run(SYSTEM).runs().stream().map(Run::residual))
        .containsExactlyElementsOf(once)
        .doesNotHaveDuplicates();
  }

  @Test
  void aListenerCancelsTheRest() {
    StudyResult result =
        study(SOLVER, DoubleField.get(), DoubleDoubleField.get())
            .run(
                SYSTEM,
                new StudyListener() {
                  @Override
                  public boolean afterStep(Step step) {
                    return step.iteration() < 3;
                  }
                });
    assertThat(result.cancelled()).isTrue();
    assertThat(result.runs()).extracting(Run::statusLabel).containsExactly("cancelled");
  }

  @Test
  void badSettingsAreRefusedAtOnce() {
    Study study = study(SOLVER, DoubleField.get());
    assertThatThrownBy(() -> study.n(List.of(4, 0))).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> study.kappas(List.of(2.0))).hasMessageContaining("[0, 1]");
    assertThatThrownBy(() -> study.methods(List.of())).hasMessageContaining("at least one method");
  }
}
