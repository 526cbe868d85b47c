package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Progress;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.testkit.SolverTask;

/** Runs a {@link KrylovMethod} on a task, and checks what each step says of its residual. */
public final class MethodRunner {
  private MethodRunner() {}

  public static <T> boolean solve(KrylovMethod method, SolverTask<T> task) {
    Magnitude root = task.a().field().unitRoundoff().sqrt();
    Magnitude[] peak = {task.b().norm().plus(task.a().times(task.x()).norm())};
    Problem<T> problem =
        Problem.of(task.a(), task.b())
            .initialGuess(task.x())
            .preconditioner(task.inverseOfM())
            .monitor(
                step -> {
                  peak[0] = peak[0].max(step.residual().times(task.b().norm()));
                  assertResidual(task, step, root.times(peak[0]));
                  return true;
                });
    if (task.shadows().stream().noneMatch(q -> q.norm().isZero())) {
      problem = problem.shadows(task.shadows());
    }
    Solution<T> solution =
        Solver.defaults()
            .asPublished()
            .method(method)
            .n(task.n())
            .tolerance(task.tolerance())
            .maxIterations(task.maxSteps())
            .solve(problem);
    task.x().copyFrom(solution.x());
    return solution.converged();
  }

  private static <T> void assertResidual(SolverTask<T> task, Progress<T> step, Magnitude bound) {
    Vector<T> actual = task.b().space().zeros();
    task.a().residual(task.b(), step.x(), actual);
    if (!actual.norm().isFinite() || !bound.isFinite()) {
      return; // The driver reports that, and returns a finite x.
    }
    String where = " at step " + step.iteration();
    Scalars<T> scalars = new Scalars<>(task.a().field());
    step.residualVector()
        .ifPresent(
            r ->
                scalars.assertClose(
                    actual.toList(), r.toList(), bound, "r, against b − A·x," + where));
    Magnitude bNorm = task.b().norm();
    double expected = actual.norm().dividedBy(bNorm).toDouble();
    double slack = bound.dividedBy(bNorm).toDouble() + 1e-12 * expected;
    assertEquals(expected, step.residual().toDouble(), slack, "the ‖r‖/‖b‖ returned" + where);
  }
}
