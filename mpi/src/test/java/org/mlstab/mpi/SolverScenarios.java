package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.mpi.Systems.assertNear;
import static org.mlstab.mpi.Systems.assertSameEverywhere;
import static org.mlstab.mpi.Systems.share;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Adaptation;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.SequenceSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Solves, against the serial solution and across the ranks. */
final class SolverScenarios {
  private static final DoubleField REAL = DoubleField.get();
  private static final Solver PLAIN = Solver.defaults().preconditioner(Preconditioner.none());

  private SolverScenarios() {}

  static void everyFieldAgreesWithSerial(Communicator mpi) {
    checkSolve(mpi, REAL, 40, Solver.defaults().tolerance(1e-13));
    checkSolve(mpi, ComplexField.get(), 40, Solver.defaults().tolerance(1e-13));
    checkSolve(mpi, DoubleDoubleField.get(), 40, Solver.defaults().tolerance(1e-28));
    checkSolve(mpi, BigDecimalField.of(60), 20, Solver.defaults().tolerance(1e-55));
    checkSolve(mpi, RationalField.get(), 5, PLAIN);
    checkSolve(mpi, REAL, 1, Solver.defaults());
  }

  static void everyMethodAgreesWithSerial(Communicator mpi) {
    for (Method method : Method.values()) {
      for (Sweep sweep : Sweep.values()) {
        Solver solver = Solver.mlBiCGStab(4).method(method).sweep(sweep).tolerance(1e-10);
        checkSolve(mpi, ComplexField.get(), 14, solver);
      }
    }
  }

  static void methodsOfTheExportedInterfaceAgreeWithSerial(Communicator mpi) {
    SparseMatrix<Double> symmetric = ModelProblems.convdiff(3, "0").matrix(REAL);
    for (KrylovMethod method : Methods.all()) {
      if (!(method instanceof Method)) {
        checkSolve(mpi, symmetric, Solver.defaults().method(method).tolerance(1e-10));
      }
    }
  }

  static void everyPreconditionerWorksByBlocks(Communicator mpi) {
    for (Preconditioner preconditioner :
        List.of(
            Preconditioner.jacobi(),
            Preconditioner.ilu0(),
            Preconditioner.ilut(),
            Preconditioner.ilu0().equilibrated())) {
      checkSolve(
          mpi, REAL, 30, Solver.mlBiCGStab(3).method(Method.THIRD).preconditioner(preconditioner));
    }
  }

  static void aMisleadingResidualIsSeenThrough(Communicator mpi) {
    int order = 12;
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, order);
    SparseMatrixBuilder<Double> chain = SparseMatrix.builder(REAL, order, order);
    for (int i = 1; i < order; i++) {
      chain.add(i, i, 0.1).add(i, i - 1, -0.1).add(i - 1, i - 1, 0.1).add(i - 1, i, -0.1);
    }
    DistributedMatrix<Double> singular = Systems.share(space, chain.build());
    Vector<Double> b = space.vector(i -> space.firstRow() + i == 0 ? 1.0 : 0.0);
    Problem<Double> hidden = Problem.of(singular, b).initialGuess(space.vector(i -> -2.4e34));
    assertThat(PLAIN.maxIterations(0).solve(hidden).residual().toDouble()).isBetween(0.999, 1.001);
    Solution<Double> none = Solver.defaults().solve(singular, b);
    assertThat(none.reason()).contains("singular", "outside its range");
    assertThat(none.residual().toDouble()).isLessThan(2 / Math.sqrt(order));

    SparseMatrix<Double> penalised = chain.add(0, 0, 1e30).build();
    b.scale(1e30);
    Solution<Double> solution =
        Solver.defaults().estimateAccuracy().solve(Systems.share(space, penalised), b);
    Systems.assertNear(solution.orThrow(), REAL.space(order).ones(), Magnitude.of(1e-4));
    assertThat(solution.errorEstimate().orElseThrow()).isLessThan(Magnitude.of(1e-4));
    Systems.assertSameEverywhere(mpi, solution.backwardError().orElseThrow().toString(17));
  }

  private static <T> void checkSolve(Communicator mpi, Field<T> field, int order, Solver solver) {
    checkSolve(mpi, Systems.scattered(field, order), solver);
  }

  private static <T> void checkSolve(Communicator mpi, SparseMatrix<T> whole, Solver solver) {
    Field<T> field = whole.field();
    Vector<T> b = Systems.vector(field, whole.rows(), 3);
    DistributedSpace<T> space = Systems.uneven(mpi, field, whole.rows());
    Solution<T> solution = solver.solve(share(space, whole), share(space, b));
    assertSameEverywhere(mpi, List.of(solution, solution.residual().toString(17)));
    Magnitude bound = solver.toleranceIn(field).times(10);
    assertNear(solution.orThrow(), solver.solve(whole, b).orThrow(), bound);
  }

  /** Other shadows would give other residuals from the first step on. */
  static void oneSeedGivesTheSerialShadows(Communicator mpi) {
    SparseMatrix<Double> whole = Systems.scattered(REAL, 50);
    Vector<Double> b = Systems.vector(REAL, 50, 3);
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, 50);
    for (Shadows shadows : Shadows.values()) {
      Solver solver = PLAIN.n(3).shadows(shadows).seed(5).maxIterations(5);
      assertThat(solver.solve(share(space, whole), share(space, b)).residual().toDouble())
          .isCloseTo(solver.solve(whole, b).residual().toDouble(), withinPercentage(1e-6));
    }
  }

  static void matrixFreeOperatorWorks(Communicator mpi) {
    int order = 30;
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, order);
    int size = space.size();
    Halo<Double> halo =
        Halo.of(space, (space.firstRow() + order - 1) % order, (space.firstRow() + size) % order);
    LinearOperator<Double> periodic =
        (x, y) -> {
          halo.start(x);
          Vector<Double> beside = halo.finish();
          for (int i = 0; i < size; i++) {
            double left = i > 0 ? x.get(i - 1) : beside.get(0);
            double right = i < size - 1 ? x.get(i + 1) : beside.get(1);
            y.set(i, 4 * x.get(i) - 2 * left - right);
          }
        };
    Vector<Double> b =
        space.vector(
            i -> {
              long row = space.firstRow() + i;
              return 4.0 * row - 2 * ((row + order - 1) % order) - (row + 1) % order;
            });
    Vector<Double> x = Solver.defaults().tolerance(1e-12).solve(periodic, b).orThrow();
    assertNear(x, REAL.space(order).vector(i -> (double) i), Magnitude.of(1e-10));
  }

  static void stepsNeedAtMostThreeReductions(Communicator mpi) {
    DistributedMatrix<Double> a = Systems.convdiff(mpi, 12);
    Vector<Double> b = a.times(a.space().ones());
    for (int n : new int[] {1, 2, 8, 32}) {
      List<Long> counts = new ArrayList<>();
      Monitor<Double> counter = step -> counts.add(mpi.reductions());
      long before = mpi.reductions();
      Solution<Double> solution = PLAIN.n(n).solve(Problem.of(a, b).monitor(counter));
      long total = mpi.reductions() - before;
      int steps = solution.iterations();
      assertThat(solution.converged()).isTrue();
      assertThat(steps).isGreaterThan(15);
      // From the end of the first step to the end of the last; the rest is a fixed cost per solve.
      long between = counts.get(steps - 1) - counts.get(0);
      assertThat(between).as("n = %s", n).isLessThanOrEqualTo(3L * (steps - 1));
      assertThat(total).as("n = %s, in all", n).isLessThanOrEqualTo(3L * steps + (n == 1 ? 6 : 0));
    }
  }

  static void oneRankStopsAll(Communicator mpi) {
    DistributedMatrix<Double> a = Systems.convdiff(mpi, 6);
    Problem<Double> problem = Problem.of(a, a.space().ones());
    boolean last = mpi.rank() == mpi.size() - 1;

    Solution<Double> cancelled = PLAIN.solve(problem.monitor(p -> !last || p.iteration() < 3));
    assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
    assertSameEverywhere(mpi, cancelled);

    Solution<Double> late = (last ? PLAIN.maxTime(Duration.ZERO) : PLAIN).solve(problem);
    assertThat(late.status()).isEqualTo(Status.LIMIT);
    assertSameEverywhere(mpi, late);

    if (last) {
      Thread.currentThread().interrupt();
    }
    Solution<Double> interrupted = PLAIN.solve(problem);
    assertThat(Thread.interrupted()).isEqualTo(last);
    assertThat(interrupted.status()).isEqualTo(Status.CANCELLED);
  }

  /** The paper's rule goes by the clock, which differs from rank to rank. */
  static void sequencesAdaptAlike(Communicator mpi) {
    DistributedMatrix<Double> a = Systems.convdiff(mpi, 4);
    SequenceSolver<Double> sequence =
        Sequence.of(Solver.defaults())
            .adapt(Adaptation.PAPER)
            .warmStarts(true)
            .reusePreconditioner(true)
            .start();
    for (int seed = 0; seed < 4; seed++) {
      Vector<Double> b = share(a.space(), Systems.vector(REAL, 64, seed));
      Solution<Double> solution = sequence.solve(a.copy(), b);
      assertThat(solution.converged()).isTrue();
      assertSameEverywhere(mpi, List.of(solution, solution.n()));
    }
  }

  static void escalationIsUnanimous(Communicator mpi) {
    // Only the last block has a zero on its diagonal.
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(REAL, 12, 12);
    for (int i = 0; i < 12; i++) {
      builder.add(i, i < 10 ? i : 21 - i, 3.0).add(i, (i + 5) % 12, 1.0);
    }
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, 12);
    DistributedMatrix<Double> a = share(space, builder.build());
    Solution<Double> solution = Solver.defaults().solve(a, a.times(space.ones()));
    assertThat(solution.attempts()).hasSizeGreaterThan(1);
    assertSameEverywhere(mpi, List.of(solution, solution.preconditioner(), solution.n()));
    assertNear(solution.orThrow(), REAL.space(12).ones(), Magnitude.of(1e-6));
  }
}
