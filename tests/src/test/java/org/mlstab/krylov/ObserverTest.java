package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.krylov.Systems.COMPLEX;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.line;
import static org.mlstab.krylov.Systems.plain;
import static org.mlstab.krylov.Systems.rough;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexValue;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

class ObserverTest {
  /** A = diag(1, i) and b = q = (1, 1), worked by hand. */
  @Test
  void oneStepOfBiCgStabHasTheKnownCoefficients() {
    Vector<Complex> b = Systems.vector(COMPLEX, "1 1");
    for (KrylovMethod method :
        List.of(
            Method.FIRST,
            Method.SECOND,
            Method.THIRD,
            Method.BICGSTAB,
            Methods.BICGSTAB_L,
            Methods.GPBICG)) {
      Map<String, Coefficient<Complex>> seen = new HashMap<>();
      Problem<Complex> problem =
          Problem.of(Systems.matrix(COMPLEX, "1 0; 0 0,1"), b)
              .observer(step -> step.coefficients().forEach(c -> seen.put(c.name(), c)));
      plain(Method.SECOND, 1).method(method).asPublished().maxIterations(1).solve(problem);
      assertThat(seen).as(method.label()).containsOnlyKeys("rho", "pivot", "alpha", "omega");
      assertThat(seen.get("alpha").value()).isEqualTo(Complex.ofCartesian(1, -1));
      assertThat(seen.get("pivot").value()).isEqualTo(Complex.ofCartesian(1, 1));
      assertThat(seen.get("omega").value()).isEqualTo(Complex.ofCartesian(0.5, -0.5));
      assertThat(cosine(seen.get("rho"))).isCloseTo(1, within(1e-15));
      assertThat(cosine(seen.get("pivot"))).isCloseTo(Math.sqrt(0.5), within(1e-15));
      assertThat(cosine(seen.get("omega"))).isCloseTo(Math.sqrt(0.5), within(1e-15));
    }
  }

  @Test
  void inExactArithmeticShadowsAndImagesAreBiorthogonal() {
    SparseMatrix<BigFraction> a = line(RationalField.get(), 7);
    for (KrylovMethod method :
        List.of(
            Method.FIRST,
            Method.SECOND,
            Method.THIRD,
            Method.ML_BICG,
            Method.GMRES,
            Methods.FGMRES)) {
      for (Sweep sweep : Sweep.values()) {
        List<BigFraction> above = new ArrayList<>();
        List<BigFraction> diagonal = new ArrayList<>();
        Observer<BigFraction> observer =
            step -> {
              List<Vector<BigFraction>> images = step.images();
              for (int t = 0; t < images.size(); t++) {
                List<BigFraction> column = images.get(t).project(step.shadows());
                above.addAll(column.subList(0, t));
                diagonal.add(column.get(t));
              }
            };
        plain(Method.SECOND, 3)
            .method(method)
            .sweep(sweep)
            .kappa(0)
            .maxIterations(5)
            .solve(Problem.of(a, rough(a.space())).observer(observer));
        assertThat(above).as(method.label()).hasSizeGreaterThan(6).allMatch(BigFraction::isZero);
        assertThat(diagonal).noneMatch(BigFraction::isZero);
      }
    }
  }

  @Test
  void theSecondAlgorithmShowsEveryWeightAndTheDirectionsBehindItsImages() {
    SparseMatrix<Double> a = line(REAL, 30);
    List<String> steps = new ArrayList<>();
    Observer<Double> observer =
        step -> {
          steps.add(
              step.stepsSinceStart()
                  + step.coefficients().stream()
                      .map(c -> " " + c.name().charAt(0) + c.index())
                      .collect(Collectors.joining()));
          assertThat(Systems.error(step.images().get(0), a.times(step.directions().get(0))))
              .isLessThan(1e-14);
        };
    plain(Method.SECOND, 2)
        .maxIterations(4)
        .solve(Problem.of(a, rough(a.space())).observer(observer));
    assertThat(steps)
        .containsExactly(
            "1 r0 p0 a0", "2 b0 r1 p1 a1 o0", "3 b0 b1 r0 p0 a0", "4 b1 b0 r1 p1 a1 o0");
  }

  @Test
  void watchingChangesNoBitEvenUnderStochasticRounding() {
    for (KrylovMethod method : Methods.all()) {
      for (Sweep sweep : Sweep.values()) {
        Solver solver = plain(Method.SECOND, 3).method(method).sweep(sweep).maxIterations(7);
        assertThat(stochastic(solver, true))
            .as(method.label())
            .isEqualTo(stochastic(solver, false));
      }
    }
  }

  private static List<ComplexValue<Double>> stochastic(Solver solver, boolean watched) {
    Field<ComplexValue<Double>> field =
        ComplexExtension.of(BinaryFloatField.single().withStochasticRounding(5));
    SparseMatrix<ComplexValue<Double>> a = ModelProblems.convdiff(3, "0").matrix(field);
    Problem<ComplexValue<Double>> problem = Problem.of(a, rough(a.space()));
    if (watched) {
      problem =
          problem
              .monitor(step -> a.times(step.x()).norm().isFinite())
              .observer(
                  step ->
                      Stream.of(step.directions(), step.images(), step.shadows())
                          .flatMap(List::stream)
                          .forEach(v -> v.scale(v.dot(step.x()))));
    }
    return solver.solve(problem).x().toList();
  }

  private static double cosine(Coefficient<?> coefficient) {
    return coefficient.cosine().orElseThrow().toDouble();
  }
}
