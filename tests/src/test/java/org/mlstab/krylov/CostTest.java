package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.krylov.Systems.plain;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;

/** Counts the work of one whole cycle, n times the paper's figures per step, and the storage. */
class CostTest {
  private static final int ORDER = 40;
  private static final int[] SHADOW_COUNTS = {1, 2, 3, 8};

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD"})
  void chainSweepCostsWhatThePaperSays(Method method) {
    for (int n : SHADOW_COUNTS) {
      Cycle cycle = cycle(plain(method, n).asPublished(), n, CountingSpace.serial(ORDER));
      assertThat(cycle.products).isEqualTo(n + 1);
      assertThat(cycle.solves).isEqualTo(n + 1);
      assertThat(cycle.dots).isEqualTo(n * n + n + 2);
      assertThat((double) cycle.updates).as("at n = %s", n).isEqualTo(chainUpdates(method, n));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD"})
  void blockSweepCostsNoMoreThanTheChain(Method method) {
    for (int n : SHADOW_COUNTS) {
      Solver block = plain(method, n).asPublished().sweep(Sweep.BLOCK);
      Cycle cycle = cycle(block, n, CountingSpace.serial(ORDER));
      assertThat(List.of(cycle.products, cycle.solves)).containsOnly(n + 1);
      assertThat(cycle.dots).isEqualTo(n * n + n + 2);
      int saved = method == Method.FIRST ? n * (n + 1) / 2 - 1 : n;
      assertThat((double) cycle.updates).isEqualTo(chainUpdates(method, n) - saved);
    }
  }

  @ParameterizedTest
  @CsvSource({"SECOND, 2, 1", "THIRD, 3, 0", "FIRST, 4, 0", "ML_BICG, 5, 0"})
  void reductionsPerStepOfTheBlockSweepDoNotGrowWithN(Method method, int perStep, int perCycle) {
    for (int n : new int[] {1, 2, 3, 8, 24}) {
      for (Shadows shadows : List.of(Shadows.SPARSE, Shadows.GAUSSIAN)) {
        Solver solver = plain(method, n).shadows(shadows).asPublished().sweep(Sweep.BLOCK);
        assertThat(
                cycle(solver.tolerance(0), n, CountingSpace.distributed(4 * n + 9, 0)).reductions)
            .as("at n = %s", n)
            .isEqualTo(perStep * n + perCycle);
      }
    }
  }

  @Test
  void defaultMethodNeedsAtMostThreeReductionsPerStep() {
    for (int n : SHADOW_COUNTS) {
      Cycle cycle = cycle(Solver.mlBiCGStab(n), n, CountingSpace.distributed(ORDER, 0));
      assertThat(cycle.reductions).isLessThanOrEqualTo(3 * n);
    }
  }

  @ParameterizedTest
  @CsvSource({"FIRST, 4, 4, 3", "SECOND, 3, 5, 2", "THIRD, 4, 4, 3"})
  void storageIsThePapersPlusAFewVectors(Method method, int perShadow, int fixed, int excess) {
    for (int n : SHADOW_COUNTS) {
      int dense = perShadow * n + fixed + excess;
      assertThat(storedVectors(plain(method, n).asPublished())).isEqualTo(dense);
      assertThat(storedVectors(plain(method, n).shadows(Shadows.SIGNS))).isEqualTo(dense);
      assertThat(storedVectors(plain(method, n).shadows(Shadows.SPARSE))).isEqualTo(dense - n);
    }
  }

  /** Step j projects on j vectors, once or twice, and each of the n + 1 vectors needs its norm. */
  @ParameterizedTest
  @CsvSource({"CHAIN, 1", "BLOCK, 2"})
  void gmresOrthogonalisesOnceInTheChainAndTwiceInTheBlock(Sweep sweep, int passes) {
    Cycle cycle = cycle(plain(Method.GMRES, 4).sweep(sweep), 4, CountingSpace.serial(ORDER));
    assertThat(cycle.dots).isEqualTo(passes * (1 + 2 + 3 + 4) + 5);
  }

  @Test
  void otherMethodsStoreWhatTheDocsSay() {
    assertThat(storedVectors(plain(Method.BICGSTAB, 5))).isEqualTo(10);
    assertThat(storedVectors(plain(Method.GMRES, 5))).isEqualTo(5 + 6);
    assertThat(storedVectors(plain(Method.ML_BICG, 5).asPublished())).isEqualTo(4 * 5 + 7);
    Solver plain = Solver.defaults().preconditioner(Preconditioner.none());
    assertThat(storedVectors(plain.method(Methods.BICGSTAB_L).n(3))).isEqualTo(4 * 3 + 8);
    assertThat(storedVectors(plain.method(Methods.GPBICG))).isEqualTo(17);
    assertThat(storedVectors(plain.method(Methods.TFQMR))).isEqualTo(13);
    assertThat(storedVectors(plain.method(Methods.FGMRES).n(5))).isEqualTo(2 * 5 + 6);
  }

  /** The paper's updates, and then those of its plain sums and scalings that take a pass here. */
  private static double chainUpdates(Method method, int n) {
    return switch (method) {
      case FIRST -> 2.5 * n * n + 0.5 * n + 1 + (5 * n - 2);
      case SECOND -> 2.0 * n * n + 2 * n + 2 + n;
      default -> 1.5 * n * n + 2.5 * n + 2 + n;
    };
  }

  /** Returns the vectors made by two solves, of which the second must reuse those of the first. */
  private static int storedVectors(Solver solver) {
    CountingSpace space = CountingSpace.serial(ORDER);
    Vector<Double> b = Systems.rough(space);
    Vector<Double> x = space.zeros();
    int before = space.vectors;
    PreparedSolver<Double> prepared = solver.prepare(Problem.of(space.line(), b));
    for (int solve = 0; solve < 2; solve++) {
      x.fill(0.0);
      prepared.solveInPlace(b, x).orThrow();
    }
    return space.vectors - before;
  }

  /** Returns the work between the ends of the second and the third cycle. */
  private static Cycle cycle(Solver solver, int n, CountingSpace space) {
    SpyOperator<Double> a = new SpyOperator<>(space.line());
    SpyOperator<Double> inverse = new SpyOperator<>(LinearOperator.identity());
    List<Cycle> totals = new ArrayList<>();
    Monitor<Double> count =
        progress ->
            totals.add(
                new Cycle(a.total(), inverse.total(), space.dots, space.updates, space.reductions));
    solver
        .maxIterations(3 * n)
        .solve(Problem.of(a, Systems.rough(space)).preconditioner(inverse).monitor(count));
    return totals.get(3 * n - 1).minus(totals.get(2 * n - 1));
  }

  private record Cycle(int products, int solves, int dots, int updates, int reductions) {
    Cycle minus(Cycle earlier) {
      return new Cycle(
          products - earlier.products,
          solves - earlier.solves,
          dots - earlier.dots,
          updates - earlier.updates,
          reductions - earlier.reductions);
    }
  }
}
