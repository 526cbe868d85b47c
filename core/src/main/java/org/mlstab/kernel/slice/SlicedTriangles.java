package org.mlstab.kernel.slice;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.parallel.WorkerPool;

/** (L·U)⁻¹ packed into slices. The adjoint uses compressed rows. */
public record SlicedTriangles<T, A, V>(
    SlicedStorage<T, A, V> storage,
    Slices slices,
    CompressedRows<A> compressed,
    PackedValues<V> lower,
    PackedValues<V> upper)
    implements LinearOperator<T> {
  /** Packs the factors, and keeps them. */
  public static <T, A, V> SlicedTriangles<T, A, V> of(
      SlicedStorage<T, A, V> storage, Csr pattern, A factors) {
    SliceKernels<A, V> kernels = storage.sliceKernels(0);
    Slices slices = kernels.slice(pattern);
    TrianglePacker packer = kernels.trianglePacker(slices).pack(kernels.parts(factors));
    return new SlicedTriangles<>(
        storage,
        slices,
        kernels.rows(pattern, factors),
        kernels.finish(packer.lower),
        kernels.finish(packer.upper));
  }

  @Override
  public void apply(Vector<T> b, Vector<T> x) {
    checkSizes(b, x);
    A in = storage.entries(b);
    storage.update(
        x,
        out -> {
          WorkerPool.Range load = (from, to) -> storage.copy(in, from, out, from, to - from);
          slices.triangles().lower.substitute(storage.threads(), load, substitution(true, out));
          slices.triangles().upper.substitute(storage.threads(), load, substitution(false, out));
        });
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> b, Vector<T> x) {
    checkSizes(b, x);
    x.copyFrom(b);
    storage.update(x, compressed::solveAdjoint);
  }

  private void checkSizes(Vector<T> b, Vector<T> x) {
    int order = slices.pattern.rows;
    checkArgument(b.size() == order && x.size() == order, "the factors have order %s", order);
  }

  private SliceWork substitution(boolean forward, A x) {
    SliceKernels<A, V> kernels = storage.sliceKernels(slices.pattern.entries() / 2);
    int[] diagonal = slices.pattern.diagonal();
    return new SliceWork() {
      @Override
      public int slices(int from, int stop) {
        return kernels.substitute(slices, forward ? lower : upper, x, from, stop);
      }

      @Override
      public void rows(int from, int to) {
        if (forward) {
          compressed.forward(diagonal, x, from, to);
        } else {
          compressed.backward(diagonal, x, from, to);
        }
      }
    };
  }
}
