package org.mlstab.real.doubles;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Chunks;
import org.mlstab.kernel.Team;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SliceKernel;
import org.mlstab.kernel.slice.Slices;

/** A matrix packed into slices for its product. The adjoint and residual use compressed rows. */
final class SlicedProduct implements LinearOperator<Double> {
  private final Slices slices;
  private final CompressedRows rows;
  private final PackedValues packed;
  private final KernelSource source;
  private final int threads;

  SlicedProduct(Slices slices, double[] values, KernelSource source, int threads) {
    this.slices = slices;
    this.source = source;
    this.threads = Chunks.usefulThreads(threads, slices.pattern.rows);
    rows = new CompressedRows(slices.pattern, values);
    packed = PackedValues.of(slices, values);
  }

  @Override
  public void apply(Vector<Double> x, Vector<Double> y) {
    double[] in = DoubleSpace.read(x);
    DoubleSpace.write(y, out -> multiply(in, out));
  }

  private void multiply(double[] x, double[] y) {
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
  public void applyAdjoint(Vector<Double> x, Vector<Double> y) {
    DoubleSpace.write(y, out -> rows.multiplyAdjoint(DoubleSpace.read(x), out));
  }

  @Override
  public void residual(Vector<Double> b, Vector<Double> x, Vector<Double> r) {
    double[] right = DoubleSpace.read(b);
    double[] in = DoubleSpace.read(x);
    DoubleSpace.write(
        r,
        out ->
            Team.split(threads, out.length, (from, to) -> rows.residual(right, in, out, from, to)));
  }
}
