package org.mlstab.krylov;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.sparse.SparseMatrix;

/**
 * A space of doubles that counts what is done in it. A distributed one plays the last process of a
 * job in which all other processes hold only zeros, so that its sums are already the totals.
 */
final class CountingSpace implements VectorSpace<Double> {
  int vectors;
  int dots;
  int updates;
  int reductions;

  /** Whether another process votes to stop, by adding 1 to each norm that is zero here. */
  boolean otherProcessObjects;

  private final VectorSpace<Double> storage;
  private final int firstRow;
  private final boolean distributed;

  private CountingSpace(int size, int firstRow, boolean distributed) {
    this.storage = Systems.REAL.withKernels(Kernels.REFERENCE).space(size);
    this.firstRow = firstRow;
    this.distributed = distributed;
  }

  static CountingSpace serial(int size) {
    return new CountingSpace(size, 0, false);
  }

  static CountingSpace distributed(int size, int firstRow) {
    return new CountingSpace(size, firstRow, true);
  }

  /** Returns the test line of this order, as an operator on this space. */
  LinearOperator<Double> line() {
    SparseMatrix<Double> a = Systems.line(field(), size());
    return LinearOperator.withAdjoint(
        (x, y) -> a.apply(x.local(), y.local()), (x, y) -> a.applyAdjoint(x.local(), y.local()));
  }

  @Override
  public Field<Double> field() {
    return storage.field();
  }

  @Override
  public int size() {
    return storage.size();
  }

  @Override
  public Vector<Double> zeros() {
    vectors++;
    return new Counted(storage.zeros());
  }

  @Override
  public long globalSize() {
    return firstRow + size();
  }

  @Override
  public long firstRow() {
    return firstRow;
  }

  @Override
  public boolean isDistributed() {
    return distributed;
  }

  @Override
  public void combine(List<Double> sums, List<Magnitude> norms) {
    reductions++;
    norms.replaceAll(norm -> otherProcessObjects && norm.isZero() ? Magnitude.ONE : norm);
  }

  private final class Counted implements Vector<Double> {
    private final Vector<Double> entries;

    Counted(Vector<Double> entries) {
      this.entries = entries;
    }

    @Override
    public VectorSpace<Double> space() {
      return CountingSpace.this;
    }

    @Override
    public Double get(int index) {
      return entries.get(index);
    }

    @Override
    public void set(int index, Double value) {
      entries.set(index, value);
    }

    @Override
    public Vector<Double> local() {
      return distributed ? entries : this;
    }

    @Override
    public void combine(Vector<Double> base, List<Double> factors, List<Vector<Double>> terms) {
      updates += terms.size();
      entries.combine(base, factors, terms);
    }

    @Override
    public Double dot(Vector<Double> v) {
      dots++;
      reductions++;
      return entries.dot(v);
    }

    @Override
    public List<Double> project(List<Vector<Double>> tests) {
      dots += tests.size();
      reductions++;
      return tests.stream().map(entries::dot).toList();
    }

    @Override
    public Magnitude norm() {
      reductions++;
      return entries.norm();
    }
  }
}
