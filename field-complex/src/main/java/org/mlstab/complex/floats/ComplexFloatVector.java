package org.mlstab.complex.floats;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.array.PrimitiveArrays;
import org.mlstab.kernel.panel.Plane;
import org.mlstab.kernel.parallel.WorkerPool;

/** A vector in two {@code float[]}. */
final class ComplexFloatVector extends ArrayVector<Complex, FloatParts> {
  private final float[] re;
  private final float[] im;

  ComplexFloatVector(ComplexFloatSpace space, FloatParts parts) {
    super(space, parts, 2);
    re = parts.re;
    im = parts.im;
  }

  @Override
  public Complex get(int index) {
    return entries.get(index);
  }

  @Override
  public void set(int index, Complex value) {
    entries.set(index, value.real(), value.imag());
  }

  @Override
  public void gather(Vector<Complex> source, int[] indices) {
    FloatParts others = ComplexFloatSpace.read(source);
    PrimitiveArrays.gather(re, others.re, indices);
    PrimitiveArrays.gather(im, others.im, indices);
  }

  @Override
  public void conjugate() {
    for (int i = 0; i < im.length; i++) {
      im[i] = -im[i];
    }
  }

  @Override
  protected void fill(Complex value, int from, int to) {
    Arrays.fill(re, from, to, (float) value.real());
    Arrays.fill(im, from, to, (float) value.imag());
  }

  @Override
  protected void setProducts(FloatParts a, FloatParts b, int from, int to) {
    for (int i = from; i < to; i++) {
      float real = a.re[i] * b.re[i] - a.im[i] * b.im[i];
      im[i] = a.re[i] * b.im[i] + a.im[i] * b.re[i];
      re[i] = real;
    }
  }

  @Override
  protected WorkerPool.Range combination(
      @Nullable FloatParts base, List<Complex> c, List<Vector<Complex>> vectors) {
    FloatParts[] v = new FloatParts[vectors.size()];
    Arrays.setAll(v, j -> operand(vectors.get(j)));
    DenseKernels kernels = space.kernels(DenseKernels.TWINS, (v.length + 1L) * size());
    return (from, to) -> {
      for (int j = 0; j < v.length; j++) {
        float aRe = (float) c.get(j).real();
        float aIm = (float) c.get(j).imag();
        FloatParts sum = j == 0 ? base : entries;
        if (sum == null) {
          kernels.scale(entries, aRe, aIm, v[j], from, to);
        } else {
          kernels.add(entries, sum, from, aRe, aIm, v[j], from, to - from);
        }
      }
    };
  }

  @Override
  protected void addDot(FloatParts test, int from, int to, double[] sums, int at) {
    FloatParts lanes = new FloatParts(DenseKernels.LANES);
    space.kernels(DenseKernels.TWINS, to - from).dot(test, entries, from, to, lanes);
    sums[at] += PrimitiveArrays.sum(lanes.re, 0, DenseKernels.LANES);
    sums[at + 1] += PrimitiveArrays.sum(lanes.im, 0, DenseKernels.LANES);
  }

  @Override
  protected double sumOfSquares(int from, int to) {
    return PrimitiveArrays.sumOfSquares(re, from, to) + PrimitiveArrays.sumOfSquares(im, from, to);
  }

  @Override
  protected Complex scalar(double[] numbers, int at, int stride) {
    return Complex.ofCartesian((float) numbers[at], (float) numbers[at + stride]);
  }

  @Override
  protected void load(int part, int from, int to, double[] buffer) {
    PrimitiveArrays.load(part == 0 ? re : im, from, to, buffer);
  }

  @Override
  protected boolean store(int part, int from, int to, double[] buffer, double factor) {
    return PrimitiveArrays.store(part == 0 ? re : im, from, to, buffer, factor);
  }

  @Override
  protected List<Plane<?>> planes() {
    return List.of(Plane.of(entries.re), Plane.of(entries.im));
  }
}
