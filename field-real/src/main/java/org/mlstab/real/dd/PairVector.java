package org.mlstab.real.dd;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.FusedKernels;

/** A double-double vector in two arrays. */
final class PairVector implements Vector<DD>, FusedKernels<DD> {
  /** Running sums are normalised this often, which keeps their error linear in the length. */
  private static final int BLOCK = 256;

  /** Squares that underflow are negligible in a sum above this. */
  private static final double SAFE_SQUARES = 0x1p-800;

  final Pairs entries;
  private final PairSpace space;

  PairVector(PairSpace space) {
    this.space = space;
    this.entries = PairSpace.padded(space.size());
  }

  @Override
  public VectorSpace<DD> space() {
    return space;
  }

  @Override
  public Vector<DD> self() {
    return this;
  }

  @Override
  public DD get(int index) {
    return entries.get(Objects.checkIndex(index, size()));
  }

  @Override
  public void set(int index, DD value) {
    entries.set(Objects.checkIndex(index, size()), value);
  }

  @Override
  public void fill(DD value) {
    Arrays.fill(entries.hi, 0, size(), value.hi());
    Arrays.fill(entries.lo, 0, size(), value.lo());
  }

  @Override
  public void copyRange(int at, Vector<DD> source, int from, int length) {
    Objects.checkFromIndexSize(at, length, size());
    Objects.checkFromIndexSize(from, length, source.size());
    if (source instanceof PairVector own) {
      System.arraycopy(own.entries.hi, from, entries.hi, at, length);
      System.arraycopy(own.entries.lo, from, entries.lo, at, length);
    } else {
      Vector.super.copyRange(at, source, from, length);
    }
  }

  @Override
  public void gather(Vector<DD> source, int[] indices) {
    Pairs from = PairSpace.read(source);
    int limit = source.size();
    for (int i = 0; i < size(); i++) {
      int j = Objects.checkIndex(indices[i], limit);
      entries.hi[i] = from.hi[j];
      entries.lo[i] = from.lo[j];
    }
  }

  @Override
  public void setProducts(Vector<DD> a, Vector<DD> b) {
    Pairs x = operand(a);
    Pairs y = operand(b);
    for (int i = 0; i < size(); i++) {
      entries.setProduct(i, x.hi[i], x.lo[i], y.hi[i], y.lo[i]);
    }
  }

  @Override
  public void combine(@Nullable Vector<DD> base, List<DD> coefficients, List<Vector<DD>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    Pairs factors = new Pairs(vectors.size());
    Pairs[] terms = new Pairs[vectors.size()];
    for (int j = 0; j < terms.length; j++) {
      factors.set(j, coefficients.get(j));
      terms[j] = operand(vectors.get(j));
    }
    space.loops.combine(entries, base == null ? null : operand(base), factors, terms);
    // An infinite coefficient turns the padding into NaN.
    Arrays.fill(entries.hi, size(), entries.hi.length, 0);
    Arrays.fill(entries.lo, size(), entries.lo.length, 0);
  }

  @Override
  public DD dot(Vector<DD> v) {
    Pairs other = operand(v);
    Pairs block = new Pairs(Loops.LANES);
    Pairs totals = new Pairs(Loops.LANES);
    int length = entries.hi.length;
    for (int from = 0; from < length; from += BLOCK) {
      space.loops.dot(entries, other, from, Math.min(length, from + BLOCK), block);
      for (int lane = 0; lane < Loops.LANES; lane++) {
        totals.addProduct(lane, 1, 0, block.hi[lane], block.lo[lane]);
        totals.normalise(lane);
      }
    }
    return totals.get(0).add(totals.get(1)).add(totals.get(2).add(totals.get(3)));
  }

  @Override
  public List<DD> signedSums(double[] signs, int modulus) {
    Pairs sums = new Pairs(modulus);
    for (int from = 0; from < size(); from += modulus) {
      for (int s = 0; s < Math.min(modulus, size() - from); s++) {
        int i = from + s;
        sums.addProduct(s, signs[i], 0, entries.hi[i], entries.lo[i]);
        sums.normalise(s);
      }
    }
    return IntStream.range(0, modulus).mapToObj(sums::get).toList();
  }

  /** The low parts are below the accuracy of a magnitude. */
  @Override
  public Magnitude norm() {
    double squares = squares(entries.hi);
    if (squares >= SAFE_SQUARES && Double.isFinite(squares)) {
      return Magnitude.of(Math.sqrt(squares));
    }
    double largest = 0;
    for (double entry : entries.hi) {
      largest = Math.max(largest, Math.abs(entry));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return Magnitude.of(largest);
    }
    int exponent = Math.getExponent(largest);
    double factor = Math.scalb(1.0, -exponent);
    double[] scaled = Arrays.stream(entries.hi).map(entry -> entry * factor).toArray();
    return Magnitude.of(Math.sqrt(squares(scaled)), exponent);
  }

  @Override
  public String toString() {
    return toList().toString();
  }

  private double squares(double[] x) {
    double[] lanes = new double[Loops.LANES];
    space.loops.squares(x, lanes);
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }

  private Pairs operand(Vector<DD> other) {
    checkArgument(other.size() == size(), "vector sizes differ: %s and %s", size(), other.size());
    return PairSpace.read(other);
  }
}
