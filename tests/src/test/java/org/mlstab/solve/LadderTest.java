package org.mlstab.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.RATIONAL;
import static org.mlstab.precond.Matrices.apply;
import static org.mlstab.precond.Matrices.grid;
import static org.mlstab.precond.Matrices.parse;
import static org.mlstab.precond.Matrices.vector;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.sparse.SparseMatrix;

class LadderTest {
  private static Ladder<Double> ladder(Solver solver, SparseMatrix<Double> a) {
    return new Ladder<>(solver.options(), Problem.of(a, a.space().ones()));
  }

  private static List<Long> entries(Ladder<Double> ladder) {
    return Stream.of(Rung.COARSE, Rung.FINE, Rung.COMPLETE, Rung.REGULARISED)
        .map(rung -> ladder.stage(rung, () -> false).map(Stage::entries).orElse(0L))
        .toList();
  }

  @Test
  void eachRungKeepsMoreAndIsBuiltOnce() {
    Ladder<Double> ladder = ladder(Solver.defaults(), grid(15, 9));
    List<Long> entries = entries(ladder);
    assertThat(entries.subList(0, 3)).isSorted().doesNotHaveDuplicates();
    assertThat(entries.get(3)).isGreaterThan(entries.get(2));
    assertThat(ladder.stage(Rung.FINE, () -> true).orElseThrow())
        .isSameAs(ladder.stage(Rung.FINE, () -> true).orElseThrow());
    assertThat(ladder.stage(Rung.FINE, () -> false).orElseThrow().complete()).isFalse();
    assertThat(ladder.stage(Rung.COMPLETE, () -> false).orElseThrow().complete()).isTrue();
  }

  @Test
  void nothingIsAddedToACompleteFactorisationButTheRegularisedOne() {
    assertThat(entries(ladder(Solver.defaults(), parse(DOUBLE, "2 1; 1 2"))))
        .containsExactly(4L, 0L, 0L, 14L);
  }

  @Test
  void onlyTheRegularisedRungBoundsTheInverse() {
    Ladder<Double> ladder = ladder(Solver.defaults(), parse(DOUBLE, "1 1; 1 1.00000000000001"));
    Function<Rung, Double> size =
        rung ->
            apply(ladder.stage(rung, () -> false).orElseThrow().inverse(), vector(DOUBLE, "1 0"))
                .norm()
                .toDouble();
    assertThat(size.apply(Rung.COARSE)).isGreaterThan(1e13);
    assertThat(size.apply(Rung.REGULARISED)).isLessThan(1e7);
  }

  @Test
  void allRungsTogetherStayWithinTheBudget() {
    SparseMatrix<Double> a = grid(15, 3);
    for (long room : new long[] {a.entries() - 1, a.entries(), 2L * a.entries()}) {
      List<Long> entries = entries(ladder(Solver.defaults().memoryBudget(48 * room), a));
      assertThat(entries.get(0))
          .isBetween(room < a.entries() ? 0 : room * 8 / 10, room < a.entries() ? 0 : room);
      assertThat(entries.subList(1, 4)).containsOnly(0L);
    }
  }

  @Test
  void theBudgetCountsWhatIsHeldAndThePeakOfABuild() {
    VectorSpace<Double> space = DOUBLE.space(10);
    assertThat(new MemoryBudget(4800L, space, 0).factorEntries(0)).isEqualTo(100);
    assertThat(new MemoryBudget(4800L, space, 0).factorEntries(90)).isEqualTo(70);
    long half = Runtime.getRuntime().maxMemory() / 2;
    for (long entries : new long[] {0, 1 << 23, 1 << 30}) {
      long expected = Math.min(half, Math.max(2L << 30, 320 * entries));
      assertThat(new MemoryBudget(null, space, entries).factorEntries(0))
          .isEqualTo(new MemoryBudget(expected, space, 0).factorEntries(0));
    }
  }

  @Test
  void scalarSizesFollowThePrecision() {
    assertThat(
            Stream.<Field<?>>of(
                    DOUBLE,
                    ComplexField.get(),
                    DoubleDoubleField.get(),
                    BinaryFloatField.half(),
                    BigDecimalField.of(50),
                    RATIONAL)
                .map(field -> MemoryBudget.scalarBytes(field.space(1))))
        .containsExactly(8L, 16L, 16L, 32L, 124L, 1000L);
  }

  @Test
  void processesAgreeThroughOneReduction() {
    VectorSpace<Double> beside9 =
        new VectorSpace<>() {
          @Override
          public Field<Double> field() {
            return DOUBLE;
          }

          @Override
          public int size() {
            return 0;
          }

          @Override
          public Vector<Double> zeros() {
            return DOUBLE.space(0).zeros();
          }

          @Override
          public boolean isDistributed() {
            return true;
          }

          @Override
          public void combine(List<Double> sums, List<Magnitude> norms) {
            norms.replaceAll(norm -> norm.hypot(Magnitude.of(3)));
          }
        };
    assertThat(Agreement.sum(beside9, 16)).isEqualTo(25);
    assertThat(Agreement.any(beside9, false)).isTrue();
    assertThat(Agreement.any(DOUBLE.space(1), false)).isFalse();
  }
}
