package org.mlstab.complex.doubles;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.array.PrimitiveArrays;
import org.mlstab.kernel.panel.Plane;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.simd.LaneSums;

/** A vector in two {@code double[]}. */
final class ComplexArrayVector extends ArrayVector<Complex, Parts> {
  private final double[] re;
  private final double[] im;

  ComplexArrayVector(ComplexSpace space, Parts parts) {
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
    entries.set(index, value);
  }

  @Override
  public void gather(Vector<Complex> source, int[] indices) {
    Parts others = ComplexSpace.read(source);
    for (int i = 0; i < re.length; i++) {
      re[i] = others.re[indices[i]];
      im[i] = others.im[indices[i]];
    }
  }

  @Override
  public void conjugate() {
    for (int i = 0; i < im.length; i++) {
      im[i] = -im[i];
    }
  }

  @Override
  public List<Complex> signedSums(double[] signs, int modulus) {
    LaneSums.Kernel kernel = kernels(size());
    Chunks.Summing signed =
        (from, to, sums) -> {
          LaneSums.add(kernel, re, signs, from, to, modulus, sums, 0);
          LaneSums.add(kernel, im, signs, from, to, modulus, sums, modulus);
        };
    return scalars(sum(2 * modulus, signed), 1, modulus);
  }

  /** A user may wrap the same arrays twice. */
  @Override
  protected boolean sharesStorage(Vector<Complex> other) {
    return other instanceof ComplexArrayVector own && own.re == re;
  }

  @Override
  protected void fill(Complex value, int from, int to) {
    Arrays.fill(re, from, to, value.real());
    Arrays.fill(im, from, to, value.imag());
  }

  @Override
  protected void setProducts(Parts a, Parts b, int from, int to) {
    for (int i = from; i < to; i++) {
      double real = a.re[i] * b.re[i] - a.im[i] * b.im[i];
      im[i] = a.re[i] * b.im[i] + a.im[i] * b.re[i];
      re[i] = real;
    }
  }

  @Override
  protected WorkerPool.Range combination(
      @Nullable Parts base, List<Complex> c, List<Vector<Complex>> vectors) {
    Parts[] v = new Parts[vectors.size()];
    Arrays.setAll(v, j -> operand(vectors.get(j)));
    DenseKernels kernels = kernels((v.length + 1L) * size());
    return (from, to) -> {
      int j = 0;
      if (base == null) {
        kernels.scale(entries, c.get(0), v[j++], from, to);
      }
      for (Parts sum = base == null ? entries : base; j < v.length; j += 2, sum = entries) {
        if (v.length - j == 1) {
          kernels.add1(entries, sum, c.get(j), v[j], from, to);
        } else {
          kernels.add2(entries, sum, c.get(j), v[j], c.get(j + 1), v[j + 1], from, to);
        }
      }
    };
  }

  @Override
  protected Chunks.Summing addingThenSquares(Complex alpha, Vector<Complex> v) {
    Parts u = operand(v);
    DenseKernels kernels = kernels(3L * size());
    return (from, to, sums) ->
        sums[0] += kernels.addThenSquares(entries, alpha, u, from, to, LaneSums.lanes());
  }

  @Override
  protected void addDot(Parts test, int from, int to, double[] sums, int at) {
    DenseKernels kernels = kernels(to - from);
    double[] lanes = LaneSums.lanes();
    sums[at] += realDot(kernels, test, from, to, lanes);
    sums[at + 1] +=
        LaneSums.dot(kernels, test.re, im, from, to, lanes)
            - LaneSums.dot(kernels, test.im, re, from, to, lanes);
  }

  @Override
  protected double sumOfSquares(int from, int to) {
    return realDot(kernels(to - from), entries, from, to, LaneSums.lanes());
  }

  /** Returns the real part of ⟨u, this⟩ over a range. */
  private double realDot(DenseKernels kernels, Parts u, int from, int to, double[] lanes) {
    return LaneSums.dot(kernels, u.re, re, from, to, lanes)
        + LaneSums.dot(kernels, u.im, im, from, to, lanes);
  }

  @Override
  protected Complex scalar(double[] numbers, int at, int stride) {
    return Complex.ofCartesian(numbers[at], numbers[at + stride]);
  }

  @Override
  protected void load(int part, int from, int to, double[] buffer) {
    System.arraycopy(part == 0 ? re : im, from, buffer, 0, to - from);
  }

  @Override
  protected boolean store(int part, int from, int to, double[] buffer, double factor) {
    return PrimitiveArrays.store(part == 0 ? re : im, from, to, buffer, factor);
  }

  private DenseKernels kernels(long work) {
    return space.kernels(DenseKernels.TWINS, work);
  }

  @Override
  protected List<Plane<?>> planes() {
    return List.of(Plane.of(entries.re), Plane.of(entries.im));
  }
}
