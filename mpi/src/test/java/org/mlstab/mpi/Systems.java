package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Small systems that every rank can build whole, beside its own share. */
final class Systems {
  private Systems() {}

  /** Returns blocks of unequal size; with three ranks or more, rank 1 has no rows. */
  static <T> DistributedSpace<T> uneven(Communicator mpi, Field<T> field, int order) {
    int first = mpi.size() == 1 ? order : order / 3;
    int rows = mpi.rank() == 0 ? first : mpi.rank() == mpi.size() - 1 ? order - first : 0;
    return DistributedSpace.ofLocalSize(mpi, field, rows);
  }

  /** Returns a value that fills every digit of the field. */
  static <T> T scalar(Field<T> field, Random random) {
    T seven = field.fromDouble(7);
    T re = field.divide(field.fromDouble(random.nextInt(13) - 6), seven);
    T im = field.divide(field.fromDouble(random.nextInt(13) - 6), seven);
    return field.isComplex() ? field.complex(re, im) : re;
  }

  /** Returns an unsymmetric matrix with a heavy diagonal and entries all over. */
  static <T> SparseMatrix<T> scattered(Field<T> field, int order) {
    Random random = new Random(order);
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, order, order);
    for (int i = 0; i < order; i++) {
      builder.add(i, i, field.fromDouble(4));
      for (int k = 0; k < 3; k++) {
        builder.add(i, random.nextInt(order), scalar(field, random));
      }
    }
    return builder.build();
  }

  static <T> Vector<T> vector(Field<T> field, int order, int seed) {
    Random random = new Random(seed);
    return field.space(order).vector(i -> scalar(field, random));
  }

  static <T> Vector<T> share(DistributedSpace<T> space, Vector<T> whole) {
    return space.vector(i -> whole.get((int) space.firstRow() + i));
  }

  /** Assembles this rank's rows through the builder, last entry first. */
  static <T> DistributedMatrix<T> share(DistributedSpace<T> space, SparseMatrix<T> whole) {
    DistributedMatrixBuilder<T> builder = DistributedMatrix.builder(space);
    for (int i = (int) space.firstRow() + space.size() - 1; i >= space.firstRow(); i--) {
      for (int p = whole.rowStart(i + 1) - 1; p >= whole.rowStart(i); p--) {
        builder.add(i, whole.columnAt(p), whole.valueAt(p));
      }
    }
    return builder.build();
  }

  static DistributedMatrix<Double> convdiff(Communicator mpi, int m) {
    ModelProblem problem = ModelProblems.convdiff(m, "0.5");
    DoubleField field = DoubleField.get();
    DistributedSpace<Double> space = DistributedSpace.ofGlobalSize(mpi, field, problem.order());
    int first = (int) space.firstRow();
    return DistributedMatrix.of(space, problem.rows(field, first, first + space.size()));
  }

  /** Checks ‖actual − expected‖ ≤ bound·‖expected‖, where expected is the whole vector. */
  static <T> void assertNear(Vector<T> actual, Vector<T> expected, Magnitude bound) {
    Vector<T> error = share((DistributedSpace<T>) actual.space(), expected);
    error.subtractScaled(actual.space().field().one(), actual);
    assertThat(error.norm()).isLessThanOrEqualTo(bound.times(expected.norm()));
  }

  static void assertSameEverywhere(Communicator mpi, Object value) {
    int hash = value.toString().hashCode();
    assertThat(mpi.max(hash)).as("%s on every rank", value).isEqualTo(hash);
  }
}
