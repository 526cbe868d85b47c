package org.mlstab.complex.doubles;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.SumOfSquares;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.simd.LaneSums;
import org.mlstab.kernel.spi.FusedKernels;

/** A vector in two {@code double[]}. */
final class ComplexArrayVector implements Vector<Complex>, FusedKernels<Complex> {
  /** Operations that need several passes make them over this many entries, which stay in cache. */
  private static final int TILE = 1024;

  final Parts parts;

  private final ComplexSpace space;

  ComplexArrayVector(ComplexSpace space, Parts parts) {
    this.space = space;
    this.parts = parts;
  }

  @Override
  public VectorSpace<Complex> space() {
    return space;
  }

  @Override
  public Vector<Complex> self() {
    return this;
  }

  @Override
  public Complex get(int index) {
    return parts.get(index);
  }

  @Override
  public void set(int index, Complex value) {
    parts.set(index, value);
  }

  @Override
  public void fill(Complex value) {
    Arrays.fill(parts.re, value.real());
    Arrays.fill(parts.im, value.imag());
  }

  @Override
  public void copyRange(int at, Vector<Complex> source, int from, int length) {
    if (source instanceof ComplexArrayVector own) {
      parts.copyRange(at, own.parts, from, length);
    } else {
      Vector.super.copyRange(at, source, from, length);
    }
  }

  @Override
  public void gather(Vector<Complex> source, int[] indices) {
    Parts others = ComplexSpace.read(source);
    for (int i = 0; i < size(); i++) {
      parts.re[i] = others.re[indices[i]];
      parts.im[i] = others.im[indices[i]];
    }
  }

  @Override
  public void setProducts(Vector<Complex> a, Vector<Complex> b) {
    Parts u = operand(a);
    Parts v = operand(b);
    each(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double re = u.re[i] * v.re[i] - u.im[i] * v.im[i];
            parts.im[i] = u.re[i] * v.im[i] + u.im[i] * v.re[i];
            parts.re[i] = re;
          }
        });
  }

  @Override
  public void conjugate() {
    for (int i = 0; i < size(); i++) {
      parts.im[i] = -parts.im[i];
    }
  }

  @Override
  public void combine(
      @Nullable Vector<Complex> base, List<Complex> coefficients, List<Vector<Complex>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    Parts start = base == null ? null : operand(base);
    Complex[] c = new Complex[vectors.size()];
    Parts[] v = new Parts[c.length];
    // This vector's own term goes first, before a pass has overwritten it.
    int count = 0;
    for (int j = 0; j < c.length; j++) {
      Parts operand = operand(vectors.get(j));
      if (operand == parts && count > 0 && v[0] == parts) {
        c[0] = c[0].add(coefficients.get(j));
      } else {
        int at = operand == parts ? 0 : count;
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
      fill(Complex.ZERO);
    } else if (start != parts) {
      copyFrom(base);
    }
  }

  private void combine(@Nullable Parts base, Complex[] c, Parts[] v, int terms, int from, int to) {
    DenseKernels kernels = space.source.dense((long) (terms + 1) * (to - from));
    for (int i = from; i < to; i += TILE) {
      int end = Math.min(to, i + TILE);
      int j = 0;
      if (base == null) {
        kernels.scale(parts, c[0], v[j++], i, end);
      }
      for (Parts sum = base == null ? parts : base; j < terms; j += 2, sum = parts) {
        if (terms - j == 1) {
          kernels.add1(parts, sum, c[j], v[j], i, end);
        } else {
          kernels.add2(parts, sum, c[j], v[j], c[j + 1], v[j + 1], i, end);
        }
      }
    }
  }

  @Override
  public Complex dot(Vector<Complex> v) {
    return project(List.of(v)).get(0).conj();
  }

  @Override
  public List<Complex> project(List<Vector<Complex>> tests) {
    Parts[] others = new Parts[tests.size()];
    Arrays.setAll(others, j -> operand(tests.get(j)));
    DenseKernels kernels = space.source.dense((long) others.length * size());
    Chunks.Summing dots =
        (from, to, sums) -> {
          double[] lanes = new double[LaneSums.WIDTH];
          for (int i = from; i < to; i += TILE) {
            int end = Math.min(to, i + TILE);
            for (int j = 0; j < others.length; j++) {
              Parts u = others[j];
              sums[2 * j] += realDot(kernels, u, i, end, lanes);
              sums[2 * j + 1] +=
                  LaneSums.dot(kernels, u.re, parts.im, i, end, lanes)
                      - LaneSums.dot(kernels, u.im, parts.re, i, end, lanes);
            }
          }
        };
    return complexes(sum(2 * others.length, dots), 2, 1);
  }

  @Override
  public Magnitude norm() {
    DenseKernels kernels = space.source.dense(size());
    Chunks.Summing squares =
        (from, to, sums) -> sums[0] = realDot(kernels, parts, from, to, new double[LaneSums.WIDTH]);
    return SumOfSquares.norm(sum(1, squares)[0], parts.re, parts.im);
  }

  @Override
  public Magnitude addScaledThenNorm(Complex alpha, Vector<Complex> v) {
    Parts others = operand(v);
    DenseKernels kernels = space.source.dense(2L * size());
    Chunks.Summing squares =
        (from, to, sums) -> {
          double[] lanes = new double[LaneSums.WIDTH];
          for (int i = from; i < to; i += TILE) {
            int end = Math.min(to, i + TILE);
            kernels.add1(parts, parts, alpha, others, i, end);
            sums[0] += realDot(kernels, parts, i, end, lanes);
          }
        };
    return SumOfSquares.norm(sum(1, squares)[0], parts.re, parts.im);
  }

  /** Returns the real part of ⟨u, this⟩ over a range. */
  private double realDot(DenseKernels kernels, Parts u, int from, int to, double[] lanes) {
    return LaneSums.dot(kernels, u.re, parts.re, from, to, lanes)
        + LaneSums.dot(kernels, u.im, parts.im, from, to, lanes);
  }

  @Override
  public List<Complex> stripedSums(double[] signs, int stripes) {
    LaneSums.Kernel kernel = space.source.dense(size());
    double[] totals =
        sum(
            2 * stripes,
            (from, to, sums) -> {
              LaneSums.add(kernel, parts.re, signs, from, to, stripes, sums, 0);
              LaneSums.add(kernel, parts.im, signs, from, to, stripes, sums, stripes);
            });
    return complexes(totals, 1, stripes);
  }

  @Override
  public String toString() {
    return toList().toString();
  }

  /** Pairs up numbers whose real parts lie a stride apart, each with its imaginary part after. */
  private static List<Complex> complexes(double[] numbers, int stride, int imaginaryOffset) {
    List<Complex> result = new ArrayList<>(numbers.length / 2);
    for (int j = 0; j < numbers.length / 2; j++) {
      result.add(Complex.ofCartesian(numbers[j * stride], numbers[j * stride + imaginaryOffset]));
    }
    return result;
  }

  private void each(WorkerPool.Range kernel) {
    Chunks.each(space.threads(), size(), kernel);
  }

  private double[] sum(int width, Chunks.Summing kernel) {
    return Chunks.sum(space.threads(), size(), width, kernel);
  }

  private Parts operand(Vector<Complex> v) {
    checkArgument(v.size() == size(), "vector sizes differ: %s and %s", size(), v.size());
    return ComplexSpace.read(v);
  }
}
