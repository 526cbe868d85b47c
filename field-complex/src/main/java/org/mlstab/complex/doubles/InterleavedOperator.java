package org.mlstab.complex.doubles;

import java.util.function.BiConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Spare;

/** Calls a routine on interleaved arrays, through buffers that it reuses. */
public final class InterleavedOperator implements LinearOperator<Complex> {
  private final BiConsumer<double[], double[]> product;
  private final Spare<double[][]> spare = new Spare<>(() -> new double[2][0]);

  /** Wraps a routine that overwrites its second array with A times its first. */
  public InterleavedOperator(BiConsumer<double[], double[]> product) {
    this.product = product;
  }

  @Override
  public void apply(Vector<Complex> x, Vector<Complex> y) {
    double[][] buffers = spare.take();
    double[] in = buffer(buffers, 0, x);
    double[] out = buffer(buffers, 1, y);
    ComplexSpace.read(x.local()).writeInterleaved(in);
    product.accept(in, out);
    ComplexSpace.write(y.local(), parts -> parts.readInterleaved(out));
    spare.giveBack(buffers);
  }

  private static double[] buffer(double[][] own, int which, Vector<Complex> v) {
    if (own[which].length != 2 * v.size()) {
      own[which] = new double[2 * v.size()];
    }
    return own[which];
  }
}
