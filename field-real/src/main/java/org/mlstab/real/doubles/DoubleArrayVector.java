package org.mlstab.real.doubles;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.array.PrimitiveArrays;
import org.mlstab.kernel.panel.Plane;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.simd.LaneSums;

/** A vector in one {@code double[]}. */
final class DoubleArrayVector extends ArrayVector<Double, double[]> {
  DoubleArrayVector(DoubleSpace space, double[] entries) {
    super(space, entries, 1);
  }

  @Override
  public Double get(int index) {
    return entries[index];
  }

  @Override
  public void set(int index, Double value) {
    entries[index] = value;
  }

  @Override
  public Vector<Double> copy() {
    return space.wrap(entries.clone());
  }

  @Override
  public void gather(Vector<Double> source, int[] indices) {
    double[] others = DoubleSpace.read(source);
    double[] out = entries;
    for (int i = 0; i < out.length; i++) {
      out[i] = others[indices[i]];
    }
  }

  @Override
  public List<Double> signedSums(double[] signs, int modulus) {
    LaneSums.Kernel kernel = kernels(size());
    Chunks.Summing signed =
        (from, to, sums) -> LaneSums.add(kernel, entries, signs, from, to, modulus, sums, 0);
    return scalars(sum(modulus, signed), 1, 0);
  }

  @Override
  protected void fill(Double value, int from, int to) {
    Arrays.fill(entries, from, to, value);
  }

  @Override
  protected void setProducts(double[] a, double[] b, int from, int to) {
    double[] out = entries;
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  protected WorkerPool.Range combination(
      double @Nullable [] base, List<Double> coefficients, List<Vector<Double>> vectors) {
    double[] c = new double[vectors.size()];
    double[][] v = new double[c.length][];
    for (int j = 0; j < c.length; j++) {
      c[j] = coefficients.get(j);
      v[j] = operand(vectors.get(j));
    }
    DenseKernels kernels = kernels((c.length + 1L) * size());
    double[] out = entries;
    return (from, to) -> {
      int j = 0;
      if (base == null) {
        kernels.scale(out, c[0], v[j++], from, to);
      }
      for (double[] sum = base == null ? out : base; j < c.length; j += 4, sum = out) {
        switch (c.length - j) {
          case 1 -> kernels.add1(out, sum, c[j], v[j], from, to);
          case 2 -> kernels.add2(out, sum, c, v, j, from, to);
          case 3 -> kernels.add3(out, sum, c, v, j, from, to);
          default -> kernels.add4(out, sum, c, v, j, from, to);
        }
      }
    };
  }

  @Override
  protected Chunks.Summing addingThenSquares(Double alpha, Vector<Double> v) {
    double[] u = operand(v);
    DenseKernels kernels = kernels(3L * size());
    return (from, to, sums) ->
        sums[0] += kernels.addThenSquares(entries, alpha, u, from, to, LaneSums.lanes());
  }

  @Override
  protected void addDot(double[] test, int from, int to, double[] sums, int at) {
    sums[at] += LaneSums.dot(kernels(to - from), test, entries, from, to, LaneSums.lanes());
  }

  @Override
  protected double sumOfSquares(int from, int to) {
    DenseKernels kernels = kernels(to - from);
    double[] lanes = LaneSums.lanes();
    double sum = 0;
    for (int i = from; i < to; i += TILE) {
      sum += LaneSums.dot(kernels, entries, entries, i, Math.min(to, i + TILE), lanes);
    }
    return sum;
  }

  @Override
  protected Double scalar(double[] numbers, int at, int stride) {
    return numbers[at];
  }

  @Override
  protected void load(int part, int from, int to, double[] buffer) {
    System.arraycopy(entries, from, buffer, 0, to - from);
  }

  @Override
  protected boolean store(int part, int from, int to, double[] buffer, double factor) {
    return PrimitiveArrays.store(entries, from, to, buffer, factor);
  }

  private DenseKernels kernels(long work) {
    return space.kernels(DenseKernels.TWINS, work);
  }

  @Override
  protected List<Plane<?>> planes() {
    return List.of(Plane.of(entries));
  }
}
