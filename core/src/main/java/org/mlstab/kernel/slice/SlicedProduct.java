package org.mlstab.kernel.slice;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;

/** A matrix packed into slices for its product. The adjoint and residual use compressed rows. */
public record SlicedProduct<T, A>(
    SlicedStorage<T, A> storage,
    Slices slices,
    SlicedStorage.Rows<A> compressed,
    PackedValues packed)
    implements LinearOperator<T> {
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
    storage.update(y, out -> compressed.multiplyAdjoint(storage.entries(x), out));
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    A right = storage.entries(b);
    A in = storage.entries(x);
    storage.update(
        r, out -> split(r.size(), (from, to) -> compressed.residual(right, in, out, from, to)));
  }

  private void multiply(A x, A y) {
    SlicedStorage.Sliced<A> kernels = storage.kernels(slices.pattern.entries());
    SliceKernel kernel =
        new SliceKernel() {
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
