package org.mlstab.solve.internal.choice;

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
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.ScalarBytes;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.SparseMatrix;

class PreconditionerCacheTest {
  private static PreconditionerCache<Double> ladder(
      SolverSettings settings, SparseMatrix<Double> a) {
    return new PreconditionerCache<>(settings, new LinearSystem<>(a, a.space().ones()));
  }

  private static List<Long> entries(PreconditionerCache<Double> ladder) {
    return Stream.of(Candidate.COARSE, Candidate.FINE, Candidate.COMPLETE, Candidate.REGULARISED)
        .map(
            rung ->
                ladder
                    .stage(rung, Deadline.after(Long.MAX_VALUE))
                    .map(BuiltPreconditioner::entries)
                    .orElse(0L))
        .toList();
  }

  @Test
  void eachRungKeepsMoreAndIsBuiltOnce() {
    PreconditionerCache<Double> ladder = ladder(new SolverSettings(), grid(15, 9));
    List<Long> entries = entries(ladder);
    assertThat(entries.subList(0, 3)).isSorted().doesNotHaveDuplicates();
    assertThat(entries.get(3)).isGreaterThan(entries.get(2));
    assertThat(ladder.stage(Candidate.FINE, Deadline.after(0)).orElseThrow())
        .isSameAs(ladder.stage(Candidate.FINE, Deadline.after(0)).orElseThrow());
    assertThat(
            ladder.stage(Candidate.FINE, Deadline.after(Long.MAX_VALUE)).orElseThrow().complete())
        .isFalse();
    assertThat(
            ladder
                .stage(Candidate.COMPLETE, Deadline.after(Long.MAX_VALUE))
                .orElseThrow()
                .complete())
        .isTrue();
  }

  @Test
  void nothingIsAddedToACompleteFactorisationButTheRegularisedOne() {
    assertThat(entries(ladder(new SolverSettings(), parse(DOUBLE, "2 1; 1 2"))))
        .containsExactly(4L, 0L, 0L, 14L);
  }

  @Test
  void onlyTheRegularisedRungBoundsTheInverse() {
    PreconditionerCache<Double> ladder =
        ladder(new SolverSettings(), parse(DOUBLE, "1 1; 1 1.00000000000001"));
    Function<Candidate, Double> size =
        rung ->
            apply(
                    ladder.stage(rung, Deadline.after(Long.MAX_VALUE)).orElseThrow().inverse(),
                    vector(DOUBLE, "1 0"))
                .norm()
                .toDouble();
    assertThat(size.apply(Candidate.COARSE)).isGreaterThan(1e13);
    assertThat(size.apply(Candidate.REGULARISED)).isLessThan(1e7);
  }

  @Test
  void allRungsTogetherStayWithinTheBudget() {
    SparseMatrix<Double> a = grid(15, 3);
    for (long room : new long[] {a.entries() - 1, a.entries(), 2L * a.entries()}) {
      SolverSettings settings = new SolverSettings();
      settings.memoryBudget = 48 * room;
      List<Long> entries = entries(ladder(settings, a));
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
                .map(field -> ScalarBytes.of(field.space(1))))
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
