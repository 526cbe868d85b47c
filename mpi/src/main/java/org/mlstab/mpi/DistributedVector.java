package org.mlstab.mpi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.StoredRows;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/** One rank's block of a vector. Only inner products and norms involve the other ranks. */
final class DistributedVector<T>
    implements Vector<T>, StoredRows.Source<T>, PartitionedMatrix.Source<T> {
  private final DistributedSpace<T> space;
  private final Vector<T> local;

  DistributedVector(DistributedSpace<T> space, Vector<T> local) {
    this.space = space;
    this.local = local;
  }

  @Override
  public VectorSpace<T> space() {
    return space;
  }

  @Override
  public Vector<T> local() {
    return local;
  }

  @Override
  public T get(int index) {
    return local.get(index);
  }

  @Override
  public void set(int index, T value) {
    local.set(index, value);
  }

  @Override
  public void fill(T value) {
    local.fill(value);
  }

  @Override
  public void copyFrom(Vector<T> source) {
    local.copyFrom(source.local());
  }

  @Override
  public void copyRange(int at, Vector<T> source, int from, int length) {
    local.copyRange(at, source.local(), from, length);
  }

  @Override
  public void gather(Vector<T> source, int[] indices) {
    local.gather(source.local(), indices);
  }

  @Override
  public void setProducts(Vector<T> a, Vector<T> b) {
    local.setProducts(a.local(), b.local());
  }

  @Override
  public void conjugate() {
    local.conjugate();
  }

  @Override
  public void scale(T alpha) {
    local.scale(alpha);
  }

  @Override
  public void addScaled(T alpha, Vector<T> v) {
    local.addScaled(alpha, v.local());
  }

  @Override
  public void combine(@Nullable Vector<T> base, List<T> coefficients, List<Vector<T>> vectors) {
    local.combine(base == null ? null : base.local(), coefficients, locals(vectors));
  }

  @Override
  public T dot(Vector<T> v) {
    return totals(List.of(local.dot(v.local()))).get(0);
  }

  @Override
  public List<T> project(List<Vector<T>> tests) {
    return totals(local.project(locals(tests)));
  }

  @Override
  public Magnitude norm() {
    List<Magnitude> norms = Arrays.asList(local.norm());
    space.combine(new ArrayList<>(), norms);
    return norms.get(0);
  }

  @Override
  public Optional<StoredRows<T>> storedRows(LinearOperator<T> operator) {
    return operator instanceof DistributedMatrix<T> matrix
        ? Optional.of(matrix.storedRows())
        : Optional.empty();
  }

  @Override
  public String toString() {
    return space + ": " + local;
  }

  private List<T> totals(List<T> partial) {
    List<T> sums = new ArrayList<>(partial);
    space.combine(sums, new ArrayList<>());
    return sums;
  }

  private static <T> List<Vector<T>> locals(List<Vector<T>> vectors) {
    List<Vector<T>> result = new ArrayList<>(vectors.size());
    vectors.forEach(v -> result.add(v.local()));
    return result;
  }

  @Override
  public @Nullable Ranks ranksOf(AssembledOperator<T> operator) {
    return operator instanceof DistributedMatrix<T> ? new MpiRanks(space.communicator()) : null;
  }

  @Override
  public PartitionedMatrix<T> rowsOf(AssembledOperator<T> operator) {
    return ((DistributedMatrix<T>) operator).rows().partitioned(new MpiRanks(space.communicator()));
  }

  @Override
  public long entriesOf(AssembledOperator<T> operator) {
    return ((DistributedMatrix<T>) operator).localEntries();
  }

  @Override
  public AssembledOperator<T> assembled(PartitionedMatrix<T> rows) {
    return new DistributedMatrix<>(space, RowBlock.of(rows));
  }
}
