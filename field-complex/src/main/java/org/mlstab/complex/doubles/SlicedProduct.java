package org.mlstab.complex.doubles;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Chunks;
import org.mlstab.kernel.Team;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SliceKernel;
import org.mlstab.kernel.slice.Slices;

/** A matrix packed into slices for its product. The adjoint and residual use compressed rows. */
final class SlicedProduct implements LinearOperator<Complex> {
  private final Slices slices;
  private final CompressedRows rows;
  private final PackedValues packed;
  private final KernelSource source;
  private final int threads;

  SlicedProduct(Slices slices, Parts values, KernelSource source, int threads) {
    this.slices = slices;
    this.source = source;
    this.threads = Chunks.usefulThreads(threads, slices.pattern.rows);
    rows = new CompressedRows(slices.pattern, values);
    packed = PackedValues.of(slices, values.re, values.im);
  }

  @Override
  public void apply(Vector<Complex> x, Vector<Complex> y) {
    Parts in = ComplexSpace.read(x);
    ComplexSpace.write(y, out -> multiply(in, out));
  }

  private void multiply(Parts x, Parts y) {
    SliceKernels kernels = source.sliced(slices.pattern.entries());
    SliceKernel kernel =
        new SliceKernel() {
          @Override
          public int slices(int from, int stop) {
            return kernels.multiply(slices, packed, x, y, from, stop);
          }

          @Override
          public void rows(int from, int to) {
            rows.multiply(x, y, from, to);
          }
        };
    Team.split(threads, slices.count(), (from, to) -> kernel.cover(slices, from, to, true));
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<Complex> x, Vector<Complex> y) {
    ComplexSpace.write(y, out -> rows.multiplyAdjoint(ComplexSpace.read(x), out));
  }

  @Override
  public void residual(Vector<Complex> b, Vector<Complex> x, Vector<Complex> r) {
    Parts right = ComplexSpace.read(b);
    Parts in = ComplexSpace.read(x);
    ComplexSpace.write(
        r,
        out ->
            Team.split(threads, r.size(), (from, to) -> rows.residual(right, in, out, from, to)));
  }
}
