package org.mlstab.real.floats;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.array.PrimitiveArrays;
import org.mlstab.kernel.panel.Plane;
import org.mlstab.kernel.parallel.WorkerPool;

/** A vector in one {@code float[]}. */
final class FloatArrayVector extends ArrayVector<Float, float[]> {
  FloatArrayVector(FloatSpace space, float[] entries) {
    super(space, entries, 1);
  }

  @Override
  public Float get(int index) {
    return entries[index];
  }

  @Override
  public void set(int index, Float value) {
    entries[index] = value;
  }

  @Override
  public void gather(Vector<Float> source, int[] indices) {
    PrimitiveArrays.gather(entries, FloatSpace.read(source), indices);
  }

  @Override
  protected void fill(Float value, int from, int to) {
    Arrays.fill(entries, from, to, value);
  }

  @Override
  protected void setProducts(float[] a, float[] b, int from, int to) {
    float[] out = entries;
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  protected WorkerPool.Range combination(
      float @Nullable [] base, List<Float> c, List<Vector<Float>> vectors) {
    float[][] v = new float[vectors.size()][];
    Arrays.setAll(v, j -> operand(vectors.get(j)));
    DenseKernels kernels = space.kernels(DenseKernels.TWINS, (v.length + 1L) * size());
    return (from, to) -> {
      for (int j = 0; j < v.length; j++) {
        float[] sum = j == 0 ? base : entries;
        if (sum == null) {
          kernels.scale(entries, c.get(j), v[j], from, to);
        } else {
          kernels.add(entries, sum, from, c.get(j), v[j], from, to - from);
        }
      }
    };
  }

  @Override
  protected void addDot(float[] test, int from, int to, double[] sums, int at) {
    float[] lanes = new float[DenseKernels.LANES];
    space.kernels(DenseKernels.TWINS, to - from).dot(test, entries, from, to, lanes);
    sums[at] += PrimitiveArrays.sum(lanes, 0, lanes.length);
  }

  @Override
  protected double sumOfSquares(int from, int to) {
    return PrimitiveArrays.sumOfSquares(entries, from, to);
  }

  @Override
  protected Float scalar(double[] numbers, int at, int stride) {
    return (float) numbers[at];
  }

  @Override
  protected void load(int part, int from, int to, double[] buffer) {
    PrimitiveArrays.load(entries, from, to, buffer);
  }

  @Override
  protected boolean store(int part, int from, int to, double[] buffer, double factor) {
    return PrimitiveArrays.store(entries, from, to, buffer, factor);
  }

  @Override
  protected List<Plane<?>> planes() {
    return List.of(Plane.of(entries));
  }
}
