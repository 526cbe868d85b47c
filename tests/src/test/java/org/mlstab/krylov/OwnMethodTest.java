package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.krylov.Systems.COMPLEX;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.line;
import static org.mlstab.krylov.Systems.rough;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.study.Run;
import org.mlstab.study.Study;
import org.mlstab.study.StudyResult;
import org.mlstab.study.SystemSource;
import org.mlstab.testkit.example.Gcr;

/** What the solver gives to methods that are written against the exported interface. */
class OwnMethodTest {
  private static final List<KrylovMethod> GENERAL =
      List.of(Methods.BICGSTAB_L, Methods.GPBICG, Methods.TFQMR, Methods.FGMRES);
  private static final Solver PLAIN = Solver.defaults().preconditioner(Preconditioner.none());

  @Test
  void solutionsAndStudiesNameTheRealMethod() {
    SparseMatrix<Double> a = line(REAL, 40);
    KrylovMethod gcr = new Gcr();
    Solution<Double> solution = Solver.defaults().method(gcr).solve(a, rough(a.space()));
    assertThat(solution.converged()).isTrue();
    assertThat(solution.krylovMethod()).isSameAs(gcr);
    assertThat(solution.method()).isEqualTo(Method.BICGSTAB);
    assertThat(solution.n()).isEqualTo(30);

    StudyResult study =
        Study.of(PLAIN, List.of(REAL))
            .krylovMethods(List.of(gcr, Methods.TFQMR))
            .n(List.of(2, 4))
            .timing(1, Duration.ZERO)
            .run(SystemSource.of(a, rough(a.space())));
    assertThat(study.runs())
        .allMatch(Run::converged)
        .extracting(run -> run.krylovMethod().label() + run.n())
        .containsExactly("gcr2", "gcr4", "tfqmr1", "bicgstab1");
  }

  @Test
  void aBreakdownIsNamedAndThenRepairedWithNewShadows() {
    Problem<Double> swap =
        Problem.of(Systems.matrix(REAL, "0 1; 1 0"), Systems.vector(REAL, "1 0"));
    for (KrylovMethod method : GENERAL.subList(0, 3)) {
      assertThat(PLAIN.method(method).asPublished().solve(swap).reason()).contains("pivot");
      Solution<Double> repaired = PLAIN.method(method).solve(swap);
      assertThat(repaired.converged()).as(method.label()).isTrue();
      assertThat(repaired.restarts()).isOne();
    }
  }

  @Test
  void theScaleOfAChangesNoStep() {
    SparseMatrix<Double> a = ModelProblems.convdiff(4, "0").matrix(REAL);
    for (KrylovMethod method : Methods.all()) {
      Solver solver = PLAIN.method(method).n(4);
      int steps = solver.solve(a, rough(a.space())).iterations();
      for (int power : new int[] {600, -600}) {
        Solution<Double> scaled = solver.solve(Systems.scaled(a, power), rough(a.space()));
        assertThat(scaled.converged()).as(method.label()).isTrue();
        assertThat(scaled.iterations()).as(method.label()).isEqualTo(steps);
      }
    }
  }

  @Test
  void aMissingSymmetryIsNamed() {
    assertRefused(Methods.CG, line(REAL, 9), "A is not symmetric");
    assertRefused(Methods.COCR, line(COMPLEX, 9), "A is not symmetric");
    assertRefused(Methods.CG, Systems.matrix(COMPLEX, "2 0,1; 0,1 2"), "suits cocr");
    assertRefused(Methods.COCR, Systems.matrix(COMPLEX, "2 0,1; 0,-1 2"), "suits cg");
  }

  @Test
  void anUnsymmetricPreconditionerIsAveragedWithItsAdjoint() {
    SparseMatrix<Complex> a = Systems.matrix(COMPLEX, "4 1 0; 1 3 1; 0 1 5");
    SparseMatrix<Complex> inverse = Systems.matrix(COMPLEX, "2 1,1 0; 0 3 0,1; 1 0 2");
    Problem<Complex> problem = Problem.of(a, rough(a.space()));
    for (KrylovMethod method : List.of(Methods.CG, Methods.COCR)) {
      Solver solver = Solver.defaults().method(method).tolerance(1e-12).maxIterations(3);
      assertThat(solver.solve(problem.preconditioner(inverse)).converged()).isTrue();
      assertThatThrownBy(() -> solver.solve(problem.preconditioner(inverse::apply)))
          .hasMessageContaining("preconditioner, or one with an adjoint");
    }
  }

  /** Each use of M⁻¹ is an inner solve to one digit, which is far from linear. */
  @Test
  void flexibleGmresAllowsAVaryingPreconditioner() {
    SparseMatrix<Double> a = line(REAL, 200);
    Problem<Double> problem =
        Problem.of(a, rough(a.space()))
            .preconditioner((v, out) -> out.copyFrom(PLAIN.tolerance(0.1).solve(a, v).x()));
    Solver oneCycle = Solver.defaults().asPublished().tolerance(1e-10).maxIterations(12);
    assertThat(oneCycle.method(Methods.FGMRES).solve(problem).converged()).isTrue();
    assertThat(oneCycle.method(Method.GMRES).solve(problem).converged()).isFalse();
  }

  @Test
  void aPreconditionerInFloatStillGivesTwelveDigits() {
    SparseMatrix<Double> a = ModelProblems.convdiff(8, "0").matrix(REAL);
    LinearOperator<Double> ilu = Preconditioner.ilu0().build(a);
    Problem<Double> problem =
        Problem.of(a, rough(a.space()))
            .preconditioner(
                (v, out) -> {
                  ilu.apply(v, out);
                  out.copyFrom(a.space().vector(i -> (double) out.get(i).floatValue()));
                });
    Methods.all().stream()
        .filter(method -> !method.needsAdjoint())
        .forEach(
            method ->
                assertThat(
                        Solver.defaults()
                            .method(method)
                            .tolerance(1e-12)
                            .maxIterations(50)
                            .solve(problem)
                            .converged())
                    .as(method.label())
                    .isTrue());
  }

  @Test
  void kappaLengthensTheLastCoefficientOfAMinimisingStep() {
    SparseMatrix<Double> a = line(REAL, 40);
    List<Coefficient<Double>> omegas = new ArrayList<>();
    for (double kappa : new double[] {0, 1}) {
      PLAIN
          .method(Methods.BICGSTAB_L)
          .kappa(kappa)
          .maxIterations(2)
          .solve(
              Problem.of(a, rough(a.space()))
                  .observer(step -> step.coefficient("omega").ifPresent(omegas::add)));
    }
    assertThat(omegas.get(0).value() / omegas.get(1).value())
        .isCloseTo(omegas.get(0).cosine().orElseThrow().toDouble(), within(1e-6));
  }

  private static <T> void assertRefused(KrylovMethod method, SparseMatrix<T> a, String cause) {
    assertThatThrownBy(() -> Solver.defaults().method(method).solve(a, a.space().ones()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
