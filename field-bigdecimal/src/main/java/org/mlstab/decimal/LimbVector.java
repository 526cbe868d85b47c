package org.mlstab.decimal;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.FusedKernels;

/** A decimal vector in limbs. */
final class LimbVector implements Vector<BigDecimal>, FusedKernels<BigDecimal> {
  /** The weights of limbs below the highest in a vector; lower ones cannot show in its norm. */
  private static final double[] WEIGHTS = {1, 1e-8, 1e-16, 1e-24};

  final Limbs entries;
  private final LimbSpace space;

  LimbVector(LimbSpace space) {
    this.space = space;
    this.entries = space.newLimbs(space.size());
  }

  @Override
  public VectorSpace<BigDecimal> space() {
    return space;
  }

  @Override
  public Vector<BigDecimal> self() {
    return this;
  }

  @Override
  public BigDecimal get(int index) {
    return entries.get(index);
  }

  @Override
  public void set(int index, BigDecimal value) {
    entries.set(Objects.checkIndex(index, size()), value);
  }

  @Override
  public void fill(BigDecimal value) {
    Limbs source = space.read(List.of(value));
    for (int i = 0; i < size(); i++) {
      entries.copy(i, source, 0);
    }
  }

  @Override
  public void copyRange(int at, Vector<BigDecimal> source, int from, int length) {
    Objects.checkFromIndexSize(at, length, size());
    Objects.checkFromIndexSize(from, length, source.size());
    Limbs own = space.limbsOf(source);
    if (own == null) {
      Vector.super.copyRange(at, source, from, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      entries.copy(at + i, own, from + i);
    }
  }

  @Override
  public void gather(Vector<BigDecimal> source, int[] indices) {
    Limbs from = space.read(source);
    for (int i = 0; i < size(); i++) {
      entries.copy(i, from, indices[i]);
    }
  }

  @Override
  public void setProducts(Vector<BigDecimal> a, Vector<BigDecimal> b) {
    Limbs x = operand(a);
    Limbs y = operand(b);
    LimbSum sum = space.newSum();
    for (int i = 0; i < size(); i++) {
      sum.addProduct(1, x, i, y, i);
      sum.roundInto(entries, i);
    }
  }

  @Override
  public void combine(
      @Nullable Vector<BigDecimal> base,
      List<BigDecimal> coefficients,
      List<Vector<BigDecimal>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    Limbs start = base == null ? null : operand(base);
    Limbs factors = space.read(coefficients);
    Limbs[] terms = vectors.stream().map(this::operand).toArray(Limbs[]::new);
    LimbSum sum = space.newSum();
    for (int i = 0; i < size(); i++) {
      if (start != null) {
        sum.add(1, start, i);
      }
      for (int j = 0; j < terms.length; j++) {
        sum.addProduct(1, factors, j, terms[j], i);
      }
      sum.roundInto(entries, i);
    }
  }

  @Override
  public BigDecimal dot(Vector<BigDecimal> v) {
    Limbs other = operand(v);
    LimbSum sum = space.newSum();
    for (int i = 0; i < size(); i++) {
      sum.addProduct(1, entries, i, other, i);
    }
    return sum.take();
  }

  @Override
  public List<BigDecimal> signedSums(double[] signs, int modulus) {
    List<BigDecimal> sums = new ArrayList<>(modulus);
    LimbSum sum = space.newSum();
    for (int s = 0; s < modulus; s++) {
      for (int i = s; i < size(); i += modulus) {
        sum.add((int) signs[i], entries, i);
      }
      sums.add(sum.take());
    }
    return sums;
  }

  @Override
  public Magnitude norm() {
    int top = Integer.MIN_VALUE;
    for (int i = 0; i < size(); i++) {
      if (entries.length[i] > 0) {
        top = Math.max(top, entries.exponent[i] + entries.length[i]);
      }
    }
    if (top == Integer.MIN_VALUE) {
      return Magnitude.ZERO;
    }
    double squares = 0;
    for (int i = 0; i < size(); i++) {
      int count = entries.length[i];
      int depth = top - entries.exponent[i] - count;
      if (count > 0 && depth < WEIGHTS.length) {
        long head = entries.pair(i, count - 2);
        double entry = ((double) head + WEIGHTS[1] * entries.limb(i, count - 3)) * WEIGHTS[depth];
        squares += entry * entry;
      }
    }
    return Decimals.magnitudeOfTenTo(Limbs.DIGITS * (top - 2L)).times(Math.sqrt(squares));
  }

  @Override
  public String toString() {
    return toList().toString();
  }

  private Limbs operand(Vector<BigDecimal> other) {
    checkArgument(other.size() == size(), "vector sizes differ: %s and %s", size(), other.size());
    return space.read(other);
  }
}
