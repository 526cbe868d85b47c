package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** What the solvers owe a distributed space, shown without MPI. */
class DistributedSpaceTest {
  private static final int SIZE = 20;
  private static final int FIRST_ROW = 7;

  @ParameterizedTest
  @EnumSource(Method.class)
  void blockOfRowsGivesTheBitsOfTheWholeSystem(Method method) {
    CountingSpace block = CountingSpace.distributed(SIZE, FIRST_ROW);
    Vector<Double> b = Systems.rough(block);
    VectorSpace<Double> whole = block.field().space(FIRST_ROW + SIZE);
    LinearOperator<Double> a = block.line();
    LinearOperator<Double> padded =
        LinearOperator.withAdjoint(padded(a, block), padded(a::applyAdjoint, block));
    for (Shadows shadows : Shadows.values()) {
      Solver solver = plain(method, 3).shadows(shadows).maxIterations(10);
      Vector<Double> expected =
          solver.solve(padded, whole.vector(i -> i < FIRST_ROW ? 0 : b.get(i - FIRST_ROW))).x();
      assertThat(solver.solve(a, b).x().toList())
          .isEqualTo(expected.toList().subList(FIRST_ROW, whole.size()));
    }
  }

  @Test
  void cancellationTakesEffectOneStepLater() {
    CountingSpace space = CountingSpace.distributed(SIZE, 0);
    Problem<Double> problem = Problem.of(space.line(), Systems.rough(space));
    Solver solver = plain(Method.SECOND, 3);
    Solution<Double> here = solver.solve(problem.monitor(progress -> progress.iteration() != 4));
    Monitor<Double> objectElsewhere =
        progress -> {
          space.otherProcessObjects = progress.iteration() >= 4;
          return true;
        };
    Solution<Double> elsewhere = solver.solve(problem.monitor(objectElsewhere));
    assertThat(List.of(here.status(), elsewhere.status())).containsOnly(Status.CANCELLED);
    assertThat(List.of(here.iterations(), elsewhere.iterations())).containsOnly(5);
  }

  @Test
  void exactConvergenceIsNoBreakdown() {
    CountingSpace space = CountingSpace.distributed(SIZE, 0);
    for (Method method : Systems.ALL) {
      Solution<Double> solution =
          plain(method, 1).asPublished().solve(LinearOperator.identity(), Systems.rough(space));
      assertThat(solution.orThrow().toList()).isEqualTo(Systems.rough(REAL.space(SIZE)).toList());
      assertThat(solution.iterations()).isEqualTo(1);
    }
  }

  /** Returns the operator with zero rows and columns in front. */
  private static LinearOperator<Double> padded(LinearOperator<Double> a, CountingSpace block) {
    return (x, y) -> {
      Vector<Double> image = block.zeros();
      a.apply(block.vector(i -> x.get(FIRST_ROW + i)), image);
      y.fill(0.0);
      y.copyRange(FIRST_ROW, image, 0, SIZE);
    };
  }
}
