package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.mpi.Systems.assertNear;
import static org.mlstab.mpi.Systems.assertSameEverywhere;
import static org.mlstab.mpi.Systems.share;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** Vectors, halos and products, against their serial counterparts. */
final class AlgebraScenarios {
  private static final DoubleField REAL = DoubleField.get();

  private AlgebraScenarios() {}

  static void operationsMatchSerialInEveryField(Communicator mpi) {
    List.of(
            REAL,
            REAL.withKernels(Kernels.REFERENCE),
            ComplexField.get(),
            DoubleDoubleField.get(),
            ComplexExtension.of(DoubleDoubleField.get()),
            BinaryFloatField.single(),
            BigDecimalField.of(60),
            ComplexExtension.of(BigDecimalField.of(40)),
            RationalField.get(),
            ComplexExtension.of(RationalField.get()))
        .forEach(field -> checkOperations(mpi, field));
  }

  private static <T> void checkOperations(Communicator mpi, Field<T> field) {
    int order = 17;
    Magnitude bound = field.unitRoundoff().times(50);
    DistributedSpace<T> space = Systems.uneven(mpi, field, order);
    SparseMatrix<T> whole = Systems.scattered(field, order);
    Vector<T> u = Systems.vector(field, order, 1);
    Vector<T> v = Systems.vector(field, order, 2);
    DistributedMatrix<T> a = share(space, whole);
    assertThat(mpi.sum(a.localEntries())).isEqualTo(whole.entries());

    Vector<T> expected = whole.times(u);
    Vector<T> actual = a.times(share(space, u));
    assertNear(actual, expected, bound);
    whole.applyAdjoint(u, expected);
    a.applyAdjoint(share(space, u), actual);
    assertNear(actual, expected, bound);
    whole.residual(v, u, expected);
    a.residual(share(space, v), share(space, u), actual);
    assertNear(actual, expected, bound);

    assertNear(a.convertTo(field).times(share(space, v)), whole.times(v), bound);

    T dot = share(space, u).dot(share(space, v));
    assertSameEverywhere(mpi, dot);
    assertThat(field.magnitude(field.subtract(dot, u.dot(v))))
        .isLessThanOrEqualTo(bound.times(u.norm()).times(v.norm()));

    Optional<Vector<T>> gathered = space.gather(share(space, u));
    assertThat(gathered.isPresent()).isEqualTo(mpi.rank() == 0);
    gathered.ifPresent(
        x -> {
          x.subtractScaled(field.one(), u);
          assertThat(x.norm()).as("error of gather in %s", field).isEqualTo(Magnitude.ZERO);
        });
  }

  static void normsOutrangeDouble(Communicator mpi) {
    BigDecimalField field = BigDecimalField.of(20);
    Vector<BigDecimal> v = Systems.uneven(mpi, field, 9).vector(i -> field.parse("1e-5000"));
    assertThat(v.norm().toString(6)).isEqualTo("3.00000e-5000");
    Vector<Double> huge = Systems.uneven(mpi, REAL, 9).vector(i -> 1e308);
    assertThat(huge.norm().toString(6)).isEqualTo("3.00000e+308");
    if (mpi.rank() == 0) {
      huge.set(0, Double.NaN);
    }
    assertThat(huge.norm().isFinite()).isFalse();
  }

  static void residualRoundsEachRowOnce(Communicator mpi) {
    // Row 0 is 1e17 + 1 − 1e17, of which the first two terms are in rank 0's own columns.
    SparseMatrix<Double> whole =
        SparseMatrix.builder(REAL, 6, 6).add(0, 0, 1e17).add(0, 1, 1.0).add(0, 5, -1e17).build();
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, 6);
    Vector<Double> r = space.zeros();
    share(space, whole).residual(space.zeros(), space.ones(), r);
    assertThat(r.norm()).isEqualTo(Magnitude.ONE);
  }

  static void productSendsOnlyTheHalo(Communicator mpi) {
    int m = 6;
    DistributedMatrix<Double> a = Systems.convdiff(mpi, m);
    long messages = mpi.haloMessages();
    long bytes = mpi.haloBytes();
    long reductions = mpi.reductions();
    Vector<Double> y = a.times(a.space().ones());
    int neighbours = (mpi.rank() > 0 ? 1 : 0) + (mpi.rank() < mpi.size() - 1 ? 1 : 0);
    assertThat(mpi.haloMessages() - messages).isEqualTo(neighbours);
    assertThat(mpi.haloBytes() - bytes).isEqualTo((long) neighbours * m * m * Double.BYTES);
    assertThat(mpi.reductions()).isEqualTo(reductions);
    SparseMatrix<Double> whole = ModelProblems.convdiff(m, "0.5").matrix(REAL);
    assertNear(y, whole.times(whole.space().ones()), Magnitude.ZERO);
  }

  static void largeMessagesArriveWhole(Communicator mpi) {
    int order = 60_000;
    DistributedSpace<Double> space = Systems.uneven(mpi, REAL, order);
    Vector<Double> x = space.vector(i -> (double) space.firstRow() + i);
    Halo<Double> all = Halo.of(space, LongStream.range(0, order).toArray());
    Halo<Double> ends = Halo.of(space, order - 1, 0, order - 1);
    all.start(x);
    ends.start(x);
    assertThat(ends.finish().toList()).containsExactly(order - 1.0, 0.0, order - 1.0);
    double[] expected = IntStream.range(0, order).asDoubleStream().toArray();
    assertThat(Arrays.mismatch(REAL.toArray(all.finish()), expected)).isEqualTo(-1);
    space
        .gather(x)
        .ifPresent(v -> assertThat(Arrays.mismatch(REAL.toArray(v), expected)).isEqualTo(-1));
  }

  static void badInputIsRefused(Communicator mpi) {
    DistributedSpace<Double> space = DistributedSpace.ofGlobalSize(mpi, REAL, 7);
    DistributedMatrixBuilder<Double> builder = DistributedMatrix.builder(space);
    long row = space.firstRow();
    assertThatThrownBy(() -> builder.add(row + space.size(), 0, 1.0))
        .hasMessageContaining("is not among this rank's");
    assertThatThrownBy(() -> builder.add(row, 7, 1.0)).hasMessageContaining("column 7");
    assertThatThrownBy(() -> builder.add(row, 6, Double.NaN))
        .hasMessageContaining("row %s, column 7", row + 1);
    assertThatThrownBy(() -> space.withField(BinaryFloatField.half().withStochasticRounding(1)))
        .hasMessageContaining("rounds at random");
    if (mpi.size() > 1) {
      assertThatThrownBy(() -> DistributedSpace.ofGlobalSize(mpi, REAL, 7 + mpi.rank()))
          .hasMessageContaining("disagree on the number of rows");
      assertThatThrownBy(
              () -> DistributedSpace.ofGlobalSize(mpi, BigDecimalField.of(9 + mpi.rank()), 7))
          .hasMessageContaining("same field");
    }
  }
}
