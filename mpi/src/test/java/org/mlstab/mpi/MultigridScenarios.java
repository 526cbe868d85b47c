package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.mpi.Systems.assertNear;
import static org.mlstab.mpi.Systems.assertSameEverywhere;
import static org.mlstab.mpi.Systems.share;

import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.precond.Multigrid;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** Multigrid whose levels span the ranks. */
final class MultigridScenarios {
  private static final DoubleField REAL = DoubleField.get();
  private static final Multigrid MULTIGRID = Preconditioner.multigrid();
  private static final Solver SOLVER = Solver.defaults().tolerance(1e-9).preconditioner(MULTIGRID);

  private MultigridScenarios() {}

  static void multigridStaysStrong(Communicator mpi) {
    // The first has a coarse level that stays spread, and the last is factorised at once.
    checkAgainstSerial(mpi, ModelProblems.vortex(120, "1e3").matrix(REAL), SOLVER);
    checkAgainstSerial(mpi, ModelProblems.diffusion(2, 40, "1e3").matrix(REAL), SOLVER);
    checkAgainstSerial(mpi, Systems.scattered(REAL, 50), SOLVER);
  }

  static void multigridTakesItsOptionsAndHasAnAdjoint(Communicator mpi) {
    checkAgainstSerial(
        mpi,
        ModelProblems.waves(2, 32, "20").matrix(ComplexField.get()),
        SOLVER.preconditioner(MULTIGRID.complexShift(0.5)));
    // A node is split between two ranks.
    checkAgainstSerial(
        mpi,
        ModelProblems.vortex(40, "10").matrix(REAL),
        SOLVER.preconditioner(MULTIGRID.blockSize(2)));
    SparseMatrix<Double> whole = ModelProblems.vortex(40, "300").matrix(REAL);
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, whole.rows());
    Solution<Double> spread = SOLVER.prepare(share(space, whole)).adjoint().solve(space.ones());
    Solution<Double> serial = SOLVER.prepare(whole).adjoint().solve(whole.space().ones());
    assertNear(spread.orThrow(), serial.orThrow(), Magnitude.of(1e-6));
    assertThat((double) spread.products()).isLessThanOrEqualTo(1.4 * (double) serial.products());
  }

  static void multigridFailsAlikeOnEveryRank(Communicator mpi) {
    SparseMatrix<Double> whole = ModelProblems.stokes(12).matrix(REAL);
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, whole.rows());
    assertThatThrownBy(() -> SOLVER.solve(share(space, whole), space.ones()))
        .isInstanceOf(PreconditionerException.class)
        .hasMessage("multigrid found a zero on the diagonal in row 265");
  }

  private static <T> void checkAgainstSerial(
      Communicator mpi, SparseMatrix<T> whole, Solver solver) {
    Vector<T> b = whole.space().ones();
    DistributedSpace<T> space = Systems.uneven(mpi, whole.field(), whole.rows());
    Solution<T> serial = solver.solve(whole, b);
    Solution<T> spread = solver.solve(share(space, whole), share(space, b));
    assertNear(spread.orThrow(), serial.orThrow(), Magnitude.of(1e-6));
    assertThat((double) spread.products()).isLessThanOrEqualTo(1.4 * (double) serial.products());
    assertSameEverywhere(mpi, List.of(spread.attempts(), spread.preconditionerFigures()));
    assertThat(complexity(spread)).isCloseTo(complexity(serial), withinPercentage(10));
  }

  private static double complexity(Solution<?> solution) {
    return solution.preconditionerFigures().getOrDefault("operatorComplexity", 0).doubleValue();
  }
}
