package org.mlstab.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.error;
import static org.mlstab.precond.Matrices.grid;
import static org.mlstab.precond.Matrices.parse;
import static org.mlstab.precond.Matrices.ramp;
import static org.mlstab.precond.Matrices.scrambled;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

class ShiftedTest {
  private static final Solver PLAIN = Solver.defaults().preconditioner(Preconditioner.none());

  /** With ω/(1 + ω·δ) for ω, each shift has the residual r/r̄ at every step, and so ends with r. */
  @Property(tries = 12, seed = "1")
  void theRecurrenceIsExactForEveryShift(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int n, @ForAll boolean chain) {
    exact(
        ComplexExtension.of(RationalField.get()),
        seed,
        PLAIN.n(n).shadows(Shadows.GAUSSIAN).sweep(chain ? Sweep.CHAIN : Sweep.BLOCK));
  }

  private static <T> void exact(Field<T> field, long seed, Solver solver) {
    SparseMatrix<T> a = scrambled(field, 5, seed);
    List<T> shifts =
        List.of(field.complex(field.one(), field.one()), field.parse("-2.5"), field.parse("0.125"));
    Vector<T> b = ramp(a.space());
    List<Solution<T>> all = solver.solveShifted(a, shifts, b);
    for (int k = 0; k < shifts.size(); k++) {
      assertThat(a.shifted(shifts.get(k)).times(all.get(k).orThrow()).toList())
          .isEqualTo(b.toList());
      List<Attempt> attempts = all.get(k).attempts();
      assertThat(attempts.get(attempts.size() - 1).iterations())
          .as("no shift is finished alone")
          .isZero();
    }
  }

  @Test
  void fortyShiftsCostAtMostTwiceTheHardestAlone() {
    ComplexField field = ComplexField.get();
    ModelProblem lattice = ModelProblems.lattice(3, 20, "0", "0");
    SparseMatrix<Complex> h = lattice.matrix(field);
    Vector<Complex> b = lattice.rightHandSide(field);
    List<Complex> shifts =
        IntStream.range(0, 40).mapToObj(k -> Complex.ofCartesian(-3 + 6.0 * k / 39, 0.4)).toList();
    List<Solution<Complex>> all = Solver.defaults().solveShifted(h, shifts, b);
    for (int k = 0; k < 40; k++) {
      assertThat(
              error(
                  h.shifted(shifts.get(k)).times(EscalationTest.checked(all.get(k)).orThrow()), b))
          .isLessThan(1.01e-7);
    }
    assertThat(all).allMatch(solution -> solution.preconditioner().equals("none"));
    long middle = PLAIN.solve(h.shifted(shifts.get(20)), b).products();
    assertThat(all.stream().mapToLong(Solution::products).sum()).isLessThan(2 * middle + 40);
  }

  @Test
  void theProductsAddUpToThoseMade() {
    SparseMatrix<Double> a = grid(12, 4);
    long[] made = {0};
    LinearOperator<Double> counted =
        (x, y) -> {
          made[0]++;
          a.apply(x, y);
        };
    Vector<Double> b = ramp(a.space());
    b.scale(0x1p-300);
    List<Solution<Double>> all =
        Solver.defaults().solveShifted(counted, List.of(100.0, 0.0, 1.0), b);
    assertThat(all).allMatch(Solution::converged);
    assertThat(all.stream().mapToLong(Solution::products).sum()).isEqualTo(made[0]);
    assertThat(all.stream().map(solution -> solution.iterations() > 0))
        .containsExactly(false, true, false);
  }

  @Test
  void aSingularShiftFailsAlone() {
    SparseMatrix<Double> a = parse(DOUBLE, "1 . .; . 2 1; . . 3");
    List<Solution<Double>> all =
        Solver.defaults().solveShifted(a, List.of(1.0, -1.0, 0.5), a.space().ones());
    assertThat(all.stream().map(Solution::converged)).containsExactly(true, false, true);
    assertThatThrownBy(() -> PLAIN.solveShifted(a, List.of(1.0, Double.NaN), a.space().ones()))
        .hasMessageContaining("shift 2");
  }

  @Test
  void cancellingEndsEveryShiftWithoutBuildingAnything() {
    SparseMatrix<Double> a = grid(20, 4);
    int[] steps = {0};
    Problem<Double> problem = Problem.of(a, ramp(a.space())).monitor(step -> ++steps[0] != 5);
    List<Solution<Double>> all = Solver.defaults().solveShifted(problem, List.of(0.0, 0.1, 1e6));
    assertThat(all)
        .extracting(Solution::status)
        .containsExactly(Status.CANCELLED, Status.CANCELLED, Status.CONVERGED);
    assertThat(all).extracting(Solution::preconditioner).containsOnly("none");
    assertThat(steps[0]).isEqualTo(5);

    steps[0] = 0;
    assertThat(PLAIN.solveShifted(problem, a, List.of(0.0, 0.1)))
        .extracting(Solution::status)
        .containsExactly(Status.CANCELLED, Status.CANCELLED);
    assertThat(steps[0]).isEqualTo(5);
  }

  @Test
  void exactShiftsOfALargerMatrixAreEachFactorised() {
    exactByLu(RationalField.get());
  }

  private static <T> void exactByLu(Field<T> field) {
    SparseMatrix<T> a = grid(6, 4).convertTo(field);
    assertThat(
            Solver.defaults().solveShifted(a, List.of(field.zero(), field.one()), ramp(a.space())))
        .allSatisfy(
            solution -> {
              assertThat(solution.converged()).isTrue();
              assertThat(solution.attempts())
                  .extracting(Attempt::preconditioner)
                  .containsExactly("lu");
            });
  }

  @Test
  void aSmallBudgetSplitsTheRun() {
    SparseMatrix<Double> a = grid(10, 4);
    List<Solution<Double>> all =
        PLAIN
            .n(4)
            .memoryBudget(12_000)
            .solveShifted(a, List.of(0.0, 1.0, 2.0, 3.0), ramp(a.space()));
    assertThat(all).allMatch(Solution::converged);
    assertThat(
            all.stream()
                .flatMap(s -> s.attempts().stream())
                .filter(t -> t.description().endsWith("2 shifts")))
        .hasSize(2);
  }

  @Test
  void withAMassMatrixNeighboursShareAFactorisation() {
    SparseMatrix<Double> k = grid(40, 1.3);
    SparseMatrix<Double> m = grid(40, 8);
    Vector<Double> b = ramp(k.space());
    List<Double> shifts = List.of(0.0, 1e-7, 2e-7, 0.1);
    List<Solution<Double>> all = Solver.defaults().solveShifted(Problem.of(k, b), m, shifts);
    for (int i = 0; i < shifts.size(); i++) {
      assertThat(error(k.plus(shifts.get(i), m).times(all.get(i).orThrow()), b))
          .isLessThan(1.01e-7);
    }
    assertThat(all.get(2).attempts())
        .singleElement()
        .asString()
        .contains("lu", "from an earlier matrix");
    List<Attempt> far = all.get(3).attempts();
    assertThat(far.get(far.size() - 1).description()).doesNotContain("earlier");
  }
}
