package org.mlstab.precond.internal;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Partition;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * A preconditioner of the whole of a distributed matrix, which one process builds and applies.
 *
 * @param inner is built on the process that holds the first row
 * @param block this process's block of an operator that has been gathered already, if any has
 * @param gathered that operator's {@link #matrix}
 */
public record Gathered(
    Preconditioner inner, @Nullable SparseMatrix<?> block, @Nullable SparseMatrix<?> gathered)
    implements BlockJacobi.Spanning {
  public Gathered(Preconditioner inner) {
    this(inner, null, null);
  }

  /** Returns all of a matrix on the process that holds its first row, and no rows elsewhere. */
  public static <T> CsrMatrix<T> matrix(PartitionedMatrix<T> a) {
    Partition alone = a.rows().joined(Long.MAX_VALUE);
    return (alone.equals(a.rows()) ? a : a.repartitioned(alone, alone)).local();
  }

  /** Returns an inverse of the gathered {@link #matrix} as one on local vectors. Collective. */
  public static <T> Inverse<T> spread(
      PartitionedMatrix<T> a, Inverse<T> inverse, InverseFacts facts) {
    Partition alone = a.rows().joined(Long.MAX_VALUE);
    if (alone.equals(a.rows())) {
      return Inverse.of(inverse, facts);
    }
    long[] all = LongStream.range(0, alone.size()).toArray();
    LinearOperator<T> gather = PartitionedMatrix.selection(a.rows(), a.field(), all).operator();
    return new Spread<>(inverse, gather, a.field().space(all.length), facts);
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String description() {
    return inner.description();
  }

  @Override
  public Preconditioner inPrecision(Field<?> field) {
    return new Gathered(inner.inPrecision(field), block, gathered);
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return inner.build(matrix);
  }

  @Override
  @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The same matrix has the same type.
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    PartitionedMatrix<T> a = PartitionedMatrix.of(context.operator(matrix));
    SparseMatrix<T> whole =
        matrix == block && gathered != null ? (SparseMatrix<T>) gathered : matrix(a);
    Inverse<T> inverse = Inverse.of(LinearOperator.identity(), InverseFacts.ofFactors(0, true));
    String failure = null;
    try {
      inverse = whole.rows() == 0 ? inverse : Inverse.of(inner.build(whole, context));
    } catch (PreconditionerException e) {
      failure = String.valueOf(e.getMessage());
    }
    failure = a.ranks().first(a.field(), failure);
    if (failure != null) {
      throw new PreconditionerException(failure);
    }
    InverseFacts own = inverse.facts().withDetail("gathered on one rank");
    InverseFacts facts =
        new InverseFacts(
            String.valueOf(a.ranks().first(a.field(), whole.rows() == 0 ? null : own.details())),
            own.entries(),
            own.bytes(),
            !a.ranks().any(!own.complete()),
            a.ranks().any(own.narrow()),
            own.figures());
    return spread(a, inverse, facts);
  }

  private record Spread<T>(
      Inverse<T> whole, LinearOperator<T> gather, VectorSpace<T> space, InverseFacts facts)
      implements Inverse<T> {
    @Override
    public void apply(Vector<T> x, Vector<T> y) {
      applyAll(List.of(x), List.of(y), false);
    }

    @Override
    public boolean hasAdjoint() {
      return true;
    }

    @Override
    public void applyAdjoint(Vector<T> x, Vector<T> y) {
      applyAll(List.of(x), List.of(y), true);
    }

    @Override
    public void applyAll(List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
      List<Vector<T>> right = x.stream().map(unused -> space.zeros()).toList();
      List<Vector<T>> solutions = x.stream().map(unused -> space.zeros()).toList();
      for (int j = 0; j < x.size(); j++) {
        gather.apply(x.get(j), right.get(j));
      }
      whole.applyAll(right, solutions, adjoint);
      for (int j = 0; j < x.size(); j++) {
        gather.applyAdjoint(solutions.get(j), y.get(j));
      }
    }
  }
}
