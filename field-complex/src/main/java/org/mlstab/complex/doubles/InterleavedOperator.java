package org.mlstab.complex.doubles;

import java.util.function.BiConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;

/** Calls a routine on interleaved arrays, through buffers that each thread keeps. */
public final class InterleavedOperator implements LinearOperator<Complex> {
  private final BiConsumer<double[], double[]> product;

  @SuppressWarnings("ThreadLocalUsage") // The buffers are to go when the operator does.
  private final ThreadLocal<double[][]> buffers = ThreadLocal.withInitial(() -> new double[2][0]);

  /** Wraps a routine that overwrites its second array with A times its first. */
  public InterleavedOperator(BiConsumer<double[], double[]> product) {
    this.product = product;
  }

  @Override
  public void apply(Vector<Complex> x, Vector<Complex> y) {
    double[] in = buffer(0, x);
    double[] out = buffer(1, y);
    ComplexSpace.read(x.local()).writeInterleaved(in);
    product.accept(in, out);
    ComplexSpace.write(y.local(), parts -> parts.readInterleaved(out));
  }

  private double[] buffer(int which, Vector<Complex> v) {
    double[][] own = buffers.get();
    if (own[which].length != 2 * v.size()) {
      own[which] = new double[2 * v.size()];
    }
    return own[which];
  }
}
