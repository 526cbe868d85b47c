package org.mlstab.real.doubles;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.SumOfSquares;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.spi.FusedKernels;

/** A vector in one {@code double[]}. */
final class DoubleArrayVector implements Vector<Double>, FusedKernels<Double> {
  /** Operations that need several passes make them over this many entries, which stay in cache. */
  private static final int TILE = 2048;

  final double[] entries;

  private final DoubleSpace space;

  DoubleArrayVector(DoubleSpace space, double[] entries) {
    this.space = space;
    this.entries = entries;
  }

  @Override
  public VectorSpace<Double> space() {
    return space;
  }

  @Override
  public Vector<Double> self() {
    return this;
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
  public void fill(Double value) {
    double entry = value;
    each((from, to) -> Arrays.fill(entries, from, to, entry));
  }

  @Override
  public void copyFrom(Vector<Double> source) {
    double[] others = operand(source);
    each((from, to) -> System.arraycopy(others, from, entries, from, to - from));
  }

  @Override
  public void copyRange(int at, Vector<Double> source, int from, int length) {
    if (source instanceof DoubleArrayVector own) {
      System.arraycopy(own.entries, from, entries, at, length);
    } else {
      Vector.super.copyRange(at, source, from, length);
    }
  }

  @Override
  public void gather(Vector<Double> source, int[] indices) {
    double[] others = DoubleSpace.read(source);
    for (int i = 0; i < entries.length; i++) {
      entries[i] = others[indices[i]];
    }
  }

  @Override
  public void setProducts(Vector<Double> a, Vector<Double> b) {
    double[] left = operand(a);
    double[] right = operand(b);
    each(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            entries[i] = left[i] * right[i];
          }
        });
  }

  @Override
  public void combine(
      @Nullable Vector<Double> base, List<Double> coefficients, List<Vector<Double>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    double[] start = base == null ? null : operand(base);
    double[] c = new double[vectors.size()];
    double[][] v = new double[c.length][];
    // This vector's own term goes first, before a pass has overwritten it.
    int count = 0;
    for (int j = 0; j < c.length; j++) {
      double[] operand = operand(vectors.get(j));
      if (operand == entries && count > 0 && v[0] == entries) {
        c[0] += coefficients.get(j);
      } else {
        int at = operand == entries ? 0 : count;
        c[count] = c[at];
        v[count++] = v[at];
        c[at] = coefficients.get(j);
        v[at] = operand;
      }
    }
    int terms = count;
    if (terms > 0) {
      each((from, to) -> combine(start, c, v, terms, from, to));
    } else if (base == null) {
      fill(0.0);
    } else if (start != entries) {
      copyFrom(base);
    }
  }

  private void combine(
      double @Nullable [] base, double[] c, double[][] v, int terms, int from, int to) {
    DenseKernels kernels = space.source.dense((long) (terms + 1) * (to - from));
    for (int i = from; i < to; i += TILE) {
      int end = Math.min(to, i + TILE);
      int j = 0;
      if (base == null) {
        kernels.scale(entries, c[0], v[j++], i, end);
      }
      for (double[] sum = base == null ? entries : base; j < terms; j += 4, sum = entries) {
        switch (terms - j) {
          case 1 -> kernels.add1(entries, sum, c[j], v[j], i, end);
          case 2 -> kernels.add2(entries, sum, c, v, j, i, end);
          case 3 -> kernels.add3(entries, sum, c, v, j, i, end);
          default -> kernels.add4(entries, sum, c, v, j, i, end);
        }
      }
    }
  }

  @Override
  public Double dot(Vector<Double> v) {
    return project(List.of(v)).get(0);
  }

  @Override
  public List<Double> project(List<Vector<Double>> tests) {
    double[][] others = new double[tests.size()][];
    Arrays.setAll(others, j -> operand(tests.get(j)));
    DenseKernels kernels = space.source.dense((long) others.length * entries.length);
    Chunks.Summing dots =
        (from, to, sums) -> {
          double[] lanes = new double[LaneSums.WIDTH];
          for (int i = from; i < to; i += TILE) {
            for (int j = 0; j < others.length; j++) {
              sums[j] +=
                  LaneSums.dot(kernels, others[j], entries, i, Math.min(to, i + TILE), lanes);
            }
          }
        };
    return boxed(sum(others.length, dots));
  }

  @Override
  public Magnitude norm() {
    return SumOfSquares.norm(dot(this), entries);
  }

  @Override
  public Magnitude addScaledThenNorm(Double alpha, Vector<Double> v) {
    double[] others = operand(v);
    DenseKernels kernels = space.source.dense(2L * entries.length);
    Chunks.Summing squares =
        (from, to, sums) -> {
          double[] lanes = new double[LaneSums.WIDTH];
          for (int i = from; i < to; i += TILE) {
            int end = Math.min(to, i + TILE);
            kernels.add1(entries, entries, alpha, others, i, end);
            sums[0] += LaneSums.dot(kernels, entries, entries, i, end, lanes);
          }
        };
    return SumOfSquares.norm(sum(1, squares)[0], entries);
  }

  @Override
  public List<Double> stripedSums(double[] signs, int stripes) {
    LaneSums.Kernel kernel = space.source.dense(size());
    return boxed(
        sum(
            stripes,
            (from, to, sums) -> LaneSums.add(kernel, entries, signs, from, to, stripes, sums, 0)));
  }

  @Override
  public String toString() {
    return Arrays.toString(entries);
  }

  private static List<Double> boxed(double[] sums) {
    List<Double> result = new ArrayList<>(sums.length);
    for (double sum : sums) {
      result.add(sum);
    }
    return result;
  }

  private void each(WorkerPool.Range kernel) {
    Chunks.each(space.threads(), entries.length, kernel);
  }

  private double[] sum(int width, Chunks.Summing kernel) {
    return Chunks.sum(space.threads(), entries.length, width, kernel);
  }

  private double[] operand(Vector<Double> v) {
    double[] others = DoubleSpace.read(v);
    checkArgument(
        others.length == entries.length,
        "vector sizes differ: %s and %s",
        entries.length,
        others.length);
    return others;
  }
}
