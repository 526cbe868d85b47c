package org.mlstab.kernel.slice;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;

/** A matrix packed into slices for its product. The adjoint and residual use compressed rows. */
public record SlicedProduct<T, A, V>(
    SlicedStorage<T, A, V> storage,
    Slices slices,
    CompressedRows<A> compressed,
    PackedValues<V> packed)
    implements LinearOperator<T> {
  /** Packs a matrix, and keeps its values. */
  public static <T, A, V> SlicedProduct<T, A, V> of(
      SlicedStorage<T, A, V> storage, Csr pattern, A values) {
    SliceKernels<A, V> kernels = storage.sliceKernels(0);
    Slices slices = kernels.slice(pattern);
    ValuePacker packer = ValuePacker.forProduct(slices, kernels.parts(values));
    return new SlicedProduct<>(
        storage, slices, kernels.rows(pattern, values), kernels.finish(packer));
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    storage.update(y, out -> multiply(storage.entries(x), out));
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    y.fill(y.space().field().zero());
    storage.update(y, out -> compressed.addAdjointProduct(storage.entries(x), out));
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    A right = storage.entries(b);
    A in = storage.entries(x);
    storage.update(
        r, out -> split(r.size(), (from, to) -> compressed.residual(right, in, out, from, to)));
  }

  private void multiply(A x, A y) {
    SliceKernels<A, V> kernels = storage.sliceKernels(slices.pattern.entries());
    SliceWork kernel =
        new SliceWork() {
          @Override
          public int slices(int from, int stop) {
            return kernels.multiply(slices, packed, x, y, from, stop);
          }

          @Override
          public void rows(int from, int to) {
            compressed.multiply(x, y, from, to);
          }
        };
    split(slices.count(), (from, to) -> kernel.cover(slices, from, to, true));
  }

  private void split(int count, WorkerPool.Range work) {
    WorkerPool.split(Chunks.usefulThreads(storage.threads(), slices.pattern.rows), count, work);
  }
}
