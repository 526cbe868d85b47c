package org.mlstab.complex;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.FusedKernels;

/** A complex vector held as its real and its imaginary part. */
final class SplitVector<R> implements Vector<ComplexValue<R>>, FusedKernels<ComplexValue<R>> {
  final Vector<R> re;
  final Vector<R> im;
  private final SplitSpace<R> space;
  private final Field<R> base;

  SplitVector(SplitSpace<R> space) {
    this.space = space;
    this.base = space.field().base();
    this.re = space.parts().zeros();
    this.im = space.parts().zeros();
  }

  @Override
  public SplitSpace<R> space() {
    return space;
  }

  @Override
  public Vector<ComplexValue<R>> self() {
    return this;
  }

  @Override
  public ComplexValue<R> get(int index) {
    return ComplexValue.of(re.get(index), im.get(index));
  }

  @Override
  public void set(int index, ComplexValue<R> value) {
    re.set(index, value.real());
    im.set(index, value.imaginary());
  }

  @Override
  public void fill(ComplexValue<R> value) {
    re.fill(value.real());
    im.fill(value.imaginary());
  }

  @Override
  public void copyRange(int at, Vector<ComplexValue<R>> source, int from, int length) {
    if (source instanceof SplitVector<R> own) {
      re.copyRange(at, own.re, from, length);
      im.copyRange(at, own.im, from, length);
    } else {
      Vector.super.copyRange(at, source, from, length);
    }
  }

  @Override
  public void gather(Vector<ComplexValue<R>> source, int[] indices) {
    SplitVector<R> from = space.read(source);
    re.gather(from.re, indices);
    im.gather(from.im, indices);
  }

  @Override
  public void setProducts(Vector<ComplexValue<R>> a, Vector<ComplexValue<R>> b) {
    SplitVector<R> x = space.read(a);
    SplitVector<R> y = space.read(b);
    Vector<R> both = space.parts().zeros();
    Vector<R> mixed = space.parts().zeros();
    both.setProducts(x.im, y.im);
    mixed.setProducts(x.re, y.im);
    // In this order, no part is read after it is written, even if x or y is this vector.
    im.setProducts(x.im, y.re);
    re.setProducts(x.re, y.re);
    re.subtractScaled(base.one(), both);
    im.addScaled(base.one(), mixed);
  }

  @Override
  public void conjugate() {
    im.scale(base.negate(base.one()));
  }

  @Override
  public void combine(
      @Nullable Vector<ComplexValue<R>> start,
      List<ComplexValue<R>> coefficients,
      List<Vector<ComplexValue<R>>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    List<R> forReal = new ArrayList<>();
    List<R> forImaginary = new ArrayList<>();
    List<Vector<R>> intoReal = new ArrayList<>();
    List<Vector<R>> intoImaginary = new ArrayList<>();
    for (int j = 0; j < vectors.size(); j++) {
      ComplexValue<R> c = coefficients.get(j);
      SplitVector<R> v = space.read(vectors.get(j));
      forReal.add(c.real());
      intoReal.add(v.re);
      forImaginary.add(c.real());
      intoImaginary.add(v.im);
      if (!base.isZero(c.imaginary())) {
        forReal.add(base.negate(c.imaginary()));
        intoReal.add(v.im);
        forImaginary.add(c.imaginary());
        intoImaginary.add(v == this ? re.copy() : v.re);
      }
    }
    SplitVector<R> from = start == null ? null : space.read(start);
    re.combine(from == null ? null : from.re, forReal, intoReal);
    im.combine(from == null ? null : from.im, forImaginary, intoImaginary);
  }

  @Override
  public ComplexValue<R> dot(Vector<ComplexValue<R>> v) {
    SplitVector<R> other = space.read(v);
    R real = base.add(re.dot(other.re), im.dot(other.im));
    return ComplexValue.of(
        real, other == this ? base.zero() : base.subtract(re.dot(other.im), im.dot(other.re)));
  }

  @Override
  public List<ComplexValue<R>> signedSums(double[] signs, int modulus) {
    List<R> real = FusedKernels.of(re).signedSums(signs, modulus);
    List<R> imaginary = FusedKernels.of(im).signedSums(signs, modulus);
    return IntStream.range(0, modulus)
        .mapToObj(s -> ComplexValue.of(real.get(s), imaginary.get(s)))
        .toList();
  }

  @Override
  public Magnitude norm() {
    return re.norm().hypot(im.norm());
  }

  @Override
  public String toString() {
    return toList().toString();
  }

  /** Returns a new real vector: all real parts, then all imaginary parts. */
  Vector<R> stacked() {
    Vector<R> result = base.space(2 * size()).zeros();
    result.copyRange(0, re, 0, size());
    result.copyRange(size(), im, 0, size());
    return result;
  }

  /** Reverses {@link #stacked}. */
  void unstack(Vector<R> stacked) {
    re.copyRange(0, stacked, 0, size());
    im.copyRange(0, stacked, size(), size());
  }
}
