package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.krylov.Systems.COMPLEX;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** The shadow vectors, seen as the first arguments that ML(n)BiCG gives to the adjoint. */
class ShadowsTest {
  private static final int N = 3;

  @Test
  void gaussianShadowsFollowTheFirstResidual() {
    List<Vector<Complex>> q = shadows(COMPLEX, 3000, Shadows.GAUSSIAN, 0);
    assertParallel(Systems.rough(q.get(0).space()), q.get(0));
    List<double[]> parts = new ArrayList<>();
    for (Vector<Complex> shadow : q.subList(1, N)) {
      parts.add(shadow.toList().stream().mapToDouble(Complex::real).toArray());
      parts.add(shadow.toList().stream().mapToDouble(Complex::imag).toArray());
    }
    for (double[] part : parts) {
      assertThat(Arrays.stream(part).average().orElseThrow()).isCloseTo(0, within(0.07));
      assertThat(Arrays.stream(part).filter(e -> Math.abs(e) < 1).count()).isBetween(1950L, 2150L);
      for (double[] other : parts) {
        assertThat(REAL.vector(part).dot(REAL.vector(other)) / part.length)
            .isCloseTo(part == other ? 1 : 0, within(0.1));
      }
    }
  }

  @Test
  void signShadowsFollowTheFirstResidual() {
    List<Vector<Double>> q = shadows(REAL, 400, Shadows.SIGNS, 0);
    assertParallel(Systems.rough(q.get(0).space()), q.get(0));
    assertThat(q.get(1).toList()).containsOnly(1.0, -1.0);
    assertThat(q.get(1).dot(q.get(1).space().ones())).isBetween(-80.0, 80.0);
    assertThat(q.get(1).dot(q.get(2))).isBetween(-80.0, 80.0);
  }

  @Test
  void sparseShadowsShareOutTheRows() {
    List<Vector<Double>> q = shadows(REAL, 100, Shadows.SPARSE, 0);
    for (int s = 0; s < N; s++) {
      for (int i = 0; i < 100; i++) {
        assertThat(Math.abs(q.get(s).get(i))).isEqualTo(i % N == s ? 1 : 0);
      }
      assertThat(q.get(s).toList()).contains(1.0, -1.0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "SIGNS", "SPARSE"})
  void seedMeansTheSameShadowsInEveryField(Shadows kind) {
    List<Double> expected = shadows(REAL, 24, kind, 5).get(1).toList();
    for (Field<?> field : List.of(BinaryFloatField.bfloat16(), BigDecimalField.of(7))) {
      assertThat(REAL.space(24).convert(shadows(field, 24, kind, 5).get(1)).toList())
          .isEqualTo(expected);
    }
    assertThat(shadows(REAL, 24, kind, 6).get(1).toList()).isNotEqualTo(expected);
  }

  /** Studies are repeated from their seeds, so these values must outlive every release. */
  @Test
  void seedKeepsItsMeaning() {
    assertThat(shadows(REAL, 12, Shadows.GAUSSIAN, 42).get(1).toList())
        .startsWith(-1.609375, -0.984375, 0.046875, 0.296875, -0.796875, -0.734375);
    assertThat(shadows(REAL, 12, Shadows.SIGNS, 42).get(2).toList())
        .endsWith(-1.0, -1.0, 1.0, 1.0, 1.0, 1.0, -1.0, 1.0);
    assertThat(shadows(REAL, 24, Shadows.SPARSE, 42).get(0).toList())
        .filteredOn(entry -> entry != 0)
        .containsExactly(1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD", "BICGSTAB", "ML_BICG"})
  void builtInShadowsActAsTheVectorsTheyStandFor(Method method) {
    SparseMatrix<Double> a = Systems.line(REAL, 20);
    Vector<Double> b = Systems.rough(a.space());
    int n = method == Method.BICGSTAB ? 1 : N;
    for (Shadows kind : Shadows.values()) {
      Solver solver =
          plain(method, n).shadows(kind).maxIterations(7).asPublished().sweep(Sweep.BLOCK);
      List<Vector<Double>> own = Systems.iterates(solver, Problem.of(a, b));
      List<Vector<Double>> q = new ArrayList<>();
      for (int s = 0; s < n; s++) {
        Vector<Double> r = b.copy();
        r.subtractScaled(1.0, a.times(s == 0 ? a.space().zeros() : own.get(s - 1)));
        q.add(
            switch (kind) {
              case RESIDUALS -> r;
              case IMAGES -> a.times(r);
              default -> shadows(REAL, 20, kind, 0, n).get(s);
            });
      }
      List<Vector<Double>> given = Systems.iterates(solver, Problem.of(a, b).shadows(q));
      assertThat(Systems.error(given.get(6), own.get(6))).as(kind.name()).isLessThan(1e-8);
    }
  }

  @Test
  void eachRestartDrawsNewDenseShadows() {
    List<List<Double>> seen = new ArrayList<>();
    LinearOperator<Double> failingAdjoint =
        (x, y) -> {
          seen.add(x.toList());
          y.fill(0.0);
        };
    SparseMatrix<Double> a = Systems.line(REAL, 20);
    Solver solver = plain(Method.ML_BICG, 1).maxRestarts(2);
    Problem<Double> problem =
        Problem.of(LinearOperator.withAdjoint(a, failingAdjoint), a.space().ones());
    PreparedSolver<Double> prepared = solver.prepare(problem);
    for (Runnable solve :
        List.<Runnable>of(prepared::solve, prepared::solve, () -> solver.seed(1).solve(problem))) {
      int starts = seen.size() + 3;
      solve.run();
      seen.subList(starts, seen.size()).clear(); // The search for the failure's cause.
    }
    assertThat(seen.subList(3, 6)).isEqualTo(seen.subList(0, 3));
    assertThat(seen.subList(3, 9)).doesNotHaveDuplicates();
    assertThat(Set.copyOf(seen.get(1))).hasSizeGreaterThan(10);
  }

  private static <T> void assertParallel(Vector<T> u, Vector<T> v) {
    assertThat(u.space().field().magnitude(u.dot(v)).toDouble())
        .isCloseTo(u.norm().times(v.norm()).toDouble(), withinPercentage(1e-9));
  }

  private static <T> List<Vector<T>> shadows(Field<T> field, int order, Shadows kind, long seed) {
    return shadows(field, order, kind, seed, N);
  }

  private static <T> List<Vector<T>> shadows(
      Field<T> field, int order, Shadows kind, long seed, int n) {
    SpyOperator<T> a = new SpyOperator<>(Systems.line(field, order));
    Solver solver = plain(Method.ML_BICG, n).shadows(kind).seed(seed).asPublished();
    solver.tolerance(0).maxIterations(2 * n).solve(a, Systems.rough(field.space(order)));
    return a.adjointInputs;
  }
}
