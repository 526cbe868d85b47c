package org.mlstab.kernel.array;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.panel.PrimitivePanels;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.slice.SlicedProduct;
import org.mlstab.kernel.slice.SlicedStorage;
import org.mlstab.kernel.slice.SlicedTriangles;
import org.mlstab.kernel.spi.PanelKernels;
import org.mlstab.kernel.spi.SparseKernels;

/**
 * Vectors in primitive arrays, and sparse matrices in the form that suits their pattern.
 *
 * @param <T> the scalar type
 * @param <A> the storage of a vector
 * @param <V> the array that holds a matrix's packed values
 */
public abstract class ArraySpace<T, A, V>
    implements VectorSpace<T>, SparseKernels<T>, SlicedStorage<T, A, V> {
  /** A complex entry is as much work as this many real ones. */
  private static final int COMPLEX_WORK = 3;

  private final Field<T> field;
  private final int size;
  private final boolean simd;
  private final int threads;
  private final int workPerEntry;
  private final SimdWarmUp<?> dense;
  private final SimdWarmUp<? extends SliceKernels<A, V>> sliced;

  /** Creates the space, on the Vector API if that is wanted and present. */
  protected ArraySpace(
      Field<T> field,
      int size,
      boolean simd,
      int threads,
      SimdWarmUp<?> dense,
      SimdWarmUp<? extends SliceKernels<A, V>> sliced) {
    checkArgument(size >= 0, "size must not be negative, but is %s", size);
    this.field = field;
    this.size = size;
    this.simd = simd && Simd.isAvailable();
    this.threads = threads;
    this.dense = dense;
    this.sliced = sliced;
    workPerEntry = field.isComplex() ? COMPLEX_WORK : 1;
  }

  /** Returns a vector that lives in the given storage. */
  public abstract ArrayVector<T, A> wrap(A entries);

  /** Returns the storage that a vector lives in, or else a copy of its entries. */
  @Override
  @SuppressWarnings("unchecked") // Spaces of one class have one kind of storage.
  public final A entries(Vector<T> vector) {
    if (holds(vector)) {
      return ((ArrayVector<T, A>) vector).entries;
    }
    ArrayVector<T, A> copy = wrap(sliced.scalar().allocate(vector.size()));
    copy.copyRange(0, vector, 0, vector.size());
    return copy.entries;
  }

  @Override
  public final void update(Vector<T> vector, Consumer<A> action) {
    A entries = entries(vector);
    action.accept(entries);
    if (!holds(vector)) {
      vector.copyRange(0, wrap(entries), 0, vector.size());
    }
  }

  /** Returns whether a vector has this space's kind of storage. */
  final boolean holds(Vector<?> vector) {
    return vector instanceof ArrayVector<?, ?> own && own.space.getClass() == getClass();
  }

  /** Returns whether kernels should move to their SIMD twins once those are compiled. */
  public final boolean usesSimd() {
    return simd;
  }

  /** Returns the twin that this space should use now, for work on about this many entries. */
  public final <K> K kernels(SimdWarmUp<K> twins, long entries) {
    return simd ? twins.kernels(workPerEntry * entries) : twins.scalar();
  }

  @Override
  public final Kernels kernels() {
    return simd && !dense.hasFailed() && !sliced.hasFailed() ? Kernels.SIMD : Kernels.SCALAR;
  }

  /** Returns whether the dense, sparse and panel SIMD kernels have taken over. */
  public final boolean runsOnlySimd() {
    return simd && dense.hasTakenOver() && sliced.hasTakenOver() && PrimitivePanels.runOnSimd();
  }

  @Override
  public final SliceKernels<A, V> sliceKernels(long entries) {
    return kernels(sliced, entries);
  }

  @Override
  public void warmUp() {
    if (simd) {
      dense.await();
      sliced.await();
      PrimitivePanels.warmUp();
    }
  }

  @Override
  public final Field<T> field() {
    return field;
  }

  @Override
  public final int size() {
    return size;
  }

  @Override
  public final int threads() {
    return threads;
  }

  @Override
  public final ArrayVector<T, A> zeros() {
    return wrap(sliced.scalar().allocate(size));
  }

  @Override
  public final <S> Vector<T> convert(Vector<S> source) {
    if (source.size() == size && source instanceof ArrayVector<S, ?> other) {
      ArrayVector<T, A> result = zeros();
      if (result.setScaled(1, other)) {
        return result;
      }
    }
    // This also names whatever does not fit.
    return VectorSpace.super.convert(source);
  }

  @Override
  public final LinearOperator<T> product(Csr pattern, Vector<T> values) {
    return SlicedProduct.of(this, pattern, entries(values));
  }

  @Override
  public final LinearOperator<T> triangularSolves(Csr pattern, Vector<T> factors) {
    return SlicedTriangles.of(this, pattern, entries(factors));
  }

  /** Returns a field on this space's kernels and threads. */
  public final Field<?> alike(Field<?> other) {
    return other.withKernels(simd ? Kernels.SIMD : Kernels.SCALAR).withThreads(threads);
  }

  @Override
  public final PanelKernels<T> panels() {
    return new PrimitivePanels<>(this, vector -> wrap(entries(vector)).planes());
  }
}
