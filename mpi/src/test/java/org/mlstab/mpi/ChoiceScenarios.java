package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.mpi.Systems.assertNear;
import static org.mlstab.mpi.Systems.assertSameEverywhere;
import static org.mlstab.mpi.Systems.share;

import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** The automatic choice across ranks. */
final class ChoiceScenarios {
  private static final DoubleField REAL = DoubleField.get();
  private static final Solver SOLVER = Solver.defaults().tolerance(1e-10);

  private ChoiceScenarios() {}

  static void aMatrixWithEmptyBlocksIsGathered(Communicator mpi) {
    Solution<Double> solution = solve(mpi, reversal(90), SOLVER);
    assertNear(solution.orThrow(), REAL.space(90).ones(), Magnitude.of(1e-9));
    assertThat(solution.preconditioner()).isEqualTo("lu");
    assertThat(solution.iterations()).isLessThanOrEqualTo(3);
    assertThat(descriptions(solution)).last().asString().contains("gathered on one rank");
    assertSameEverywhere(mpi, solution.attempts());
  }

  static void theLeastBudgetOfAnyRankDecides(Communicator mpi) {
    boolean last = mpi.rank() == mpi.size() - 1;
    Solver solver = last ? SOLVER.memoryBudget(200_000) : SOLVER;
    Solution<Double> solution = solve(mpi, ModelProblems.stokes(12).matrix(REAL), solver);
    assertThat(solution.converged()).isTrue();
    assertThat(descriptions(solution)).noneMatch(text -> text.contains("gathered"));
    assertSameEverywhere(mpi, List.of(solution.preconditioner(), solution.products()));
  }

  static void shiftedSystemsArePreconditioned(Communicator mpi) {
    SparseMatrix<Double> whole = reversal(90);
    SparseMatrix<Double> mass = Systems.scattered(REAL, 90);
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, 90);
    List<Double> shifts = List.of(0.25, -0.125);
    Vector<Double> b = Systems.vector(REAL, 90, 1);
    Solver solver = SOLVER.preconditioner(Preconditioner.ilu0());
    List<Solution<Double>> plain = solver.solveShifted(share(space, mass), shifts, share(space, b));
    List<Solution<Double>> general =
        SOLVER.solveShifted(
            Problem.of(share(space, whole), share(space, b)), share(space, mass), shifts);
    for (int k = 0; k < shifts.size(); k++) {
      Magnitude close = Magnitude.of(1e-6);
      assertNear(plain.get(k).orThrow(), SOLVER.solve(mass.shifted(shifts.get(k)), b).x(), close);
      assertNear(
          general.get(k).orThrow(), SOLVER.solve(whole.plus(shifts.get(k), mass), b).x(), close);
      assertThat(general.get(k).preconditioner()).isNotEqualTo("none");
    }
  }

  /** Returns a matrix with nothing near its diagonal. */
  private static SparseMatrix<Double> reversal(int order) {
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(REAL, order, order);
    for (int i = 0; i < order; i++) {
      builder
          .add(i, order - 1 - i, i % 2 == 0 ? 2.0 + i : -3.0)
          .add(i, (i + order / 2) % order, 1.0);
    }
    return builder.build();
  }

  private static Solution<Double> solve(
      Communicator mpi, SparseMatrix<Double> whole, Solver solver) {
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, whole.rows());
    DistributedMatrix<Double> a = share(space, whole);
    return solver.solve(a, a.times(space.ones()));
  }

  private static List<String> descriptions(Solution<?> solution) {
    return solution.attempts().stream().map(attempt -> attempt.description()).toList();
  }
}
