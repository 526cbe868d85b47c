package org.mlstab.complex;

import java.util.function.Consumer;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.SparseKernels;

/**
 * The tuned space of a complex extension: its vectors are two vectors of the base's tuned space.
 */
record SplitSpace<R>(ComplexExtension<R> field, VectorSpace<R> parts)
    implements VectorSpace<ComplexValue<R>>, SparseKernels<ComplexValue<R>> {
  @Override
  public int size() {
    return parts.size();
  }

  @Override
  public SplitVector<R> zeros() {
    return new SplitVector<>(this);
  }

  @Override
  public Kernels kernels() {
    return parts.kernels();
  }

  @Override
  public int threads() {
    return parts.threads();
  }

  @Override
  public LinearOperator<ComplexValue<R>> product(Csr pattern, Vector<ComplexValue<R>> values) {
    return new SplitProduct<>(this, RealForm.stacked(pattern, read(values)));
  }

  @Override
  public LinearOperator<ComplexValue<R>> triangularSolves(
      Csr pattern, Vector<ComplexValue<R>> factors) {
    return new SplitTriangles<>(withSize(pattern.rows), pattern, read(factors));
  }

  SplitSpace<R> withSize(int size) {
    return new SplitSpace<>(field, field.base().space(size));
  }

  /** Returns the vector itself, or a copy if it has other storage. */
  SplitVector<R> read(Vector<ComplexValue<R>> vector) {
    if (vector instanceof SplitVector<R> own) {
      return own;
    }
    SplitVector<R> copy = withSize(vector.size()).zeros();
    copy.copyFrom(vector);
    return copy;
  }

  /** Lets a kernel overwrite a vector of any storage. */
  void write(Vector<ComplexValue<R>> vector, Consumer<SplitVector<R>> kernel) {
    SplitVector<R> split = read(vector);
    kernel.accept(split);
    if (split != vector) {
      vector.copyFrom(split);
    }
  }
}
