package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** One solve of a sample, with all that its monitor saw. */
final class Run<T> {
  final List<List<T>> iterates = new ArrayList<>();
  final List<List<T>> residuals = new ArrayList<>();
  final List<Magnitude> norms = new ArrayList<>();
  final Solution<T> solution;
  private final VectorSpace<T> space;
  private final Scalars<T> scalars;

  /** Solves with the given shadows, or with the solver's own choice if there are none. */
  Run(Solver solver, Sample sample, List<Column> shadows, VectorSpace<T> space) {
    this.space = space;
    scalars = new Scalars<>(space.field());
    // Stored matrices live in the field's own space, and any other space goes matrix-free.
    boolean stored = space.getClass() == space.field().space(0).getClass();
    LinearOperator<T> a = stored ? scalars.lower(sample.a()) : operator(sample.a());
    Problem<T> problem =
        Problem.of(a, vector(sample.b())).initialGuess(vector(sample.x0())).monitor(this::watch);
    if (!shadows.isEmpty()) {
      problem = problem.shadows(shadows.stream().map(this::vector).toList());
    }
    Preconditioner preconditioner = Preconditioner.none();
    if (stored && (sample.use() == Sample.Use.JACOBI || sample.use() == Sample.Use.ILU0)) {
      preconditioner =
          sample.use() == Sample.Use.ILU0 ? Preconditioner.ilu0() : Preconditioner.jacobi();
      problem = problem.preconditionerMatrix(scalars.lower(sample.m()));
    } else if (sample.use() != Sample.Use.NONE) {
      problem = problem.preconditioner(operator(sample.inverse()));
    }
    solution = solver.preconditioner(preconditioner).solve(problem);
  }

  int steps() {
    return iterates.size();
  }

  void requireNoBreakdown() {
    if (solution.status() == Status.BREAKDOWN) {
      throw new Undefined(solution.reason());
    }
  }

  private boolean watch(Progress<T> progress) {
    iterates.add(progress.x().toList());
    progress.residualVector().ifPresent(r -> residuals.add(r.toList()));
    norms.add(progress.residual());
    return true;
  }

  private Vector<T> vector(Column column) {
    return space.vector(scalars.lower(column));
  }

  private LinearOperator<T> operator(Square matrix) {
    List<Vector<T>> columns = matrix.columns().stream().map(this::vector).toList();
    return LinearOperator.withAdjoint(
        (x, y) -> y.combine(null, x.toList(), columns),
        (x, y) -> y.copyFrom(space.vector(x.project(columns))));
  }
}
