package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.mpi.Systems.assertNear;
import static org.mlstab.mpi.Systems.share;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Deadline;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.BlockJacobi;
import org.mlstab.precond.internal.BuildLimits;
import org.mlstab.precond.internal.Schwarz;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Overlapping blocks, and solves with the adjoint. */
final class SchwarzScenarios {
  private static final ComplexField COMPLEX = ComplexField.get();
  private static final Magnitude CLOSE = Magnitude.of(1e-12);

  private SchwarzScenarios() {}

  static void schwarzAndItsAdjointMatchTheirDefinition(Communicator mpi) {
    SparseMatrix<Complex> whole = Systems.scattered(COMPLEX, 60);
    DistributedSpace<Complex> space = Systems.uneven(mpi, COMPLEX, whole.rows());
    DistributedMatrix<Complex> a = share(space, whole);
    Vector<Complex> x = Systems.vector(COMPLEX, whole.rows(), 1);
    Vector<Complex> z = share(space, Systems.vector(COMPLEX, whole.rows(), 2));
    BuildContext context =
        new BuildLimits(Deadline.after(Long.MAX_VALUE), Long.MAX_VALUE, true, Checkpoint.NEVER, a);
    for (int overlap : new int[] {1, 2, 1000}) {
      LinearOperator<Complex> inverse =
          BlockJacobi.build(new Schwarz(Preconditioner.ilu0(), overlap), a, context);
      Vector<Complex> y = space.zeros();
      inverse.apply(share(space, x), y);
      assertNear(y, onExtendedBlock(whole, space, overlap, x), CLOSE);
      Vector<Complex> w = space.ones();
      inverse.applyAdjoint(z, w);
      assertThat(z.dot(y).subtract(w.dot(share(space, x))).abs()).isLessThan(1e-12);
    }
  }

  static void overlapSavesProducts(Communicator mpi) {
    SparseMatrix<Double> whole = ModelProblems.vortex(30, "10").matrix(DoubleField.get());
    DistributedSpace<Double> space = Systems.uneven(mpi, whole.field(), whole.rows());
    DistributedMatrix<Double> a = share(space, whole);
    Solver solver = Solver.defaults().preconditioner(Preconditioner.lu());
    Solution<Double> apart = solver.solve(a, space.ones());
    Solution<Double> overlapping = solver.overlap(3).solve(a, space.ones());
    assertNear(
        overlapping.orThrow(),
        solver.solve(whole, whole.space().ones()).orThrow(),
        Magnitude.of(1e-6));
    if (mpi.size() > 1) {
      assertThat(overlapping.products()).isLessThan(apart.products());
      assertThat(overlapping.attempts().get(0).description()).contains("overlap 3");
    }
  }

  static void adjointsManySourcesAndAccuracyMatchOneProcess(Communicator mpi) {
    SparseMatrix<Complex> whole = Systems.scattered(COMPLEX, 60);
    DistributedSpace<Complex> space = Systems.uneven(mpi, COMPLEX, whole.rows());
    Solver solver = Solver.defaults().tolerance(1e-11).estimateAccuracy();
    List<Vector<Complex>> sources =
        IntStream.range(0, 3).mapToObj(k -> Systems.vector(COMPLEX, whole.rows(), k)).toList();
    List<UnaryOperator<PreparedSolver<Complex>>> turns =
        List.of(
            s -> s,
            PreparedSolver::adjoint,
            PreparedSolver::transpose,
            s -> s.adjoint().transpose());
    PreparedSolver<Complex> serial = solver.prepare(whole);
    PreparedSolver<Complex> spread = solver.overlap(1).prepare(share(space, whole));
    for (UnaryOperator<PreparedSolver<Complex>> turn : turns) {
      List<Solution<Complex>> expected = turn.apply(serial).solveAll(sources);
      List<Solution<Complex>> actual =
          turn.apply(spread).solveAll(sources.stream().map(b -> share(space, b)).toList());
      for (int k = 0; k < sources.size(); k++) {
        assertNear(actual.get(k).orThrow(), expected.get(k).orThrow(), Magnitude.of(1e-9));
        assertThat(actual.get(k).backwardError().orElseThrow()).isLessThan(Magnitude.of(1e-8));
        assertThat(actual.get(k).errorEstimate().orElseThrow()).isLessThan(Magnitude.of(1e-8));
        double condition = expected.get(k).conditionEstimate().orElseThrow().toDouble();
        assertThat(actual.get(k).conditionEstimate().orElseThrow().toDouble())
            .isBetween(condition / 3, 3 * condition);
      }
    }
  }

  /** Returns a vector that holds ILU(0)'s solution on this rank's extended block. */
  private static Vector<Complex> onExtendedBlock(
      SparseMatrix<Complex> a, DistributedSpace<Complex> space, int overlap, Vector<Complex> x) {
    SortedSet<Integer> set = new TreeSet<>();
    IntStream.range(0, space.size()).forEach(i -> set.add((int) space.firstRow() + i));
    for (int layer = 0; layer < Math.min(overlap, a.rows()); layer++) {
      for (int i : List.copyOf(set)) {
        IntStream.range(a.rowStart(i), a.rowStart(i + 1)).forEach(p -> set.add(a.columnAt(p)));
      }
    }
    List<Integer> rows = List.copyOf(set);
    SparseMatrixBuilder<Complex> block = SparseMatrix.builder(COMPLEX, rows.size(), rows.size());
    for (int i : rows) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        if (set.contains(a.columnAt(p))) {
          block.add(rows.indexOf(i), rows.indexOf(a.columnAt(p)), a.valueAt(p));
        }
      }
    }
    Vector<Complex> right = COMPLEX.space(rows.size()).vector(k -> x.get(rows.get(k)));
    Vector<Complex> solution = right.space().zeros();
    Preconditioner.ilu0().build(block.build()).apply(right, solution);
    return a.space().vector(i -> set.contains(i) ? solution.get(rows.indexOf(i)) : COMPLEX.zero());
  }
}
