package org.mlstab.complex.doubles;

import static com.google.common.base.Preconditions.checkArgument;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SliceKernel;
import org.mlstab.kernel.slice.Slices;

/** (L·U)⁻¹ packed into slices. The adjoint uses compressed rows. */
final class SlicedTriangles implements LinearOperator<Complex> {

  private final Slices slices;
  private final int[] diagonal;
  private final CompressedRows rows;
  private final Parts inversePivots;
  private final PackedValues lower;
  private final PackedValues upper;
  private final KernelSource source;
  private final int threads;

  SlicedTriangles(Slices slices, Parts factors, KernelSource source, int threads) {
    this.slices = slices;
    this.source = source;
    this.threads = threads;
    diagonal = slices.pattern.diagonal();
    rows = new CompressedRows(slices.pattern, factors);
    inversePivots = rows.inversePivots(diagonal);
    TrianglePacker packer = new TrianglePacker(slices, factors, inversePivots);
    lower = packer.lower;
    upper = packer.upper;
  }

  @Override
  public void apply(Vector<Complex> b, Vector<Complex> x) {
    Parts in = ComplexSpace.read(b);
    checkSizes(b, x);
    ComplexSpace.write(
        x,
        out ->
            slices
                .triangles()
                .solve(
                    threads,
                    (from, to) -> out.copyRange(from, in, from, to - from),
                    new Substitution(true, out),
                    new Substitution(false, out)));
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<Complex> b, Vector<Complex> x) {
    checkSizes(b, x);
    x.copyFrom(b);
    ComplexSpace.write(x, out -> rows.solveAdjoint(diagonal, out));
  }

  private void checkSizes(Vector<Complex> b, Vector<Complex> x) {
    checkArgument(
        b.size() == diagonal.length && x.size() == diagonal.length,
        "the factors have order %s",
        diagonal.length);
  }

  private final class Substitution implements SliceKernel {
    private final SliceKernels kernels = source.sliced(slices.pattern.entries() / 2);
    private final boolean forward;

    private final Parts x;

    Substitution(boolean forward, Parts x) {
      this.forward = forward;

      this.x = x;
    }

    @Override
    public int slices(int from, int stop) {

      return kernels.substitute(slices, forward ? lower : upper, x, from, stop);
    }

    @Override
    public void rows(int from, int to) {
      if (forward) {
        rows.forward(diagonal, x, from, to);
      } else {
        rows.backward(diagonal, inversePivots, x, from, to);
      }
    }
  }
}
