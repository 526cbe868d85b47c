package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Finite;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.BlockJacobi;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/** Of an error that core raises on all ranks, the account with the details must be the one told. */
class ReportTest {
  private static final DoubleField FIELD = DoubleField.get();

  @Test
  void aBadEntryIsToldByItsOwner() {
    assertYields(
        catchThrowable(
            () -> Finite.checkedNorm("b", new BadElsewhere(FIELD.vector(1)), FIELD.space(1))));
  }

  @Test
  void aBadBlockIsToldByItsOwner() {
    assertYields(
        catchThrowable(
            () ->
                BlockJacobi.build(
                    Preconditioner.jacobi(), new SoundBlock(), BuildContext.unlimited())));
  }

  private static void assertYields(Throwable onRankZero) {
    Report owner = Report.failure(1, 0, new IllegalArgumentException("the details"));
    assertThat(Report.verdict(List.of(Report.failure(0, 0, onRankZero), owner))).isEqualTo(owner);
  }

  /** A finite block of a vector that is not finite. */
  private record BadElsewhere(Vector<Double> local) implements Vector<Double> {
    @Override
    public VectorSpace<Double> space() {
      return local.space();
    }

    @Override
    public Double get(int index) {
      return local.get(index);
    }

    @Override
    public void set(int index, Double value) {
      local.set(index, value);
    }

    @Override
    public Magnitude norm() {
      return Magnitude.of(Double.NaN);
    }
  }

  /** One row, beside a rank that answers yes in every vote. */
  private record Outvoted(Field<Double> field, int size) implements VectorSpace<Double> {
    @Override
    public Vector<Double> zeros() {
      return field.space(size).zeros();
    }

    @Override
    public boolean isDistributed() {
      return true;
    }

    @Override
    public void combine(List<Double> sums, List<Magnitude> norms) {
      Collections.fill(norms, Magnitude.ONE);
    }
  }

  private static final class SoundBlock implements AssembledOperator<Double> {
    @Override
    public VectorSpace<Double> space() {
      return new Outvoted(FIELD, 1);
    }

    @Override
    public SparseMatrix<Double> localBlock() {
      return SparseMatrix.builder(FIELD, 1, 1).add(0, 0, 1.0).build();
    }

    @Override
    public void apply(Vector<Double> x, Vector<Double> y) {
      y.copyFrom(x);
    }
  }
}
