package org.mlstab.kernel.slice;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.parallel.WorkerPool;

/** (L·U)⁻¹ packed into slices. The adjoint uses compressed rows. */
public record SlicedTriangles<T, A>(
    SlicedStorage<T, A> storage,
    Slices slices,
    SlicedStorage.Rows<A> compressed,
    PackedValues lower,
    PackedValues upper)
    implements LinearOperator<T> {
  @Override
  public void apply(Vector<T> b, Vector<T> x) {
    checkSizes(b, x);
    A in = storage.entries(b);
    storage.update(
        x,
        out -> {
          WorkerPool.Range load = (from, to) -> storage.copy(in, out, from, to);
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
    storage.update(x, out -> compressed.solveAdjoint(slices.pattern.diagonal(), out));
  }

  private void checkSizes(Vector<T> b, Vector<T> x) {
    int order = slices.pattern.rows;
    checkArgument(b.size() == order && x.size() == order, "the factors have order %s", order);
  }

  private SliceKernel substitution(boolean forward, A x) {
    SlicedStorage.Sliced<A> kernels = storage.kernels(slices.pattern.entries() / 2);
    int[] diagonal = slices.pattern.diagonal();
    return new SliceKernel() {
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
