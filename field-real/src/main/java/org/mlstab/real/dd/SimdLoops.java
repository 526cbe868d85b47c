package org.mlstab.real.dd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.Csr;

/** The Vector API twin of {@link Loops}. */
public final class SimdLoops extends Loops {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= LANES
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_128;
  private static final int WIDTH = SPECIES.length();
  private static final Pairs ZEROS = new Pairs(LANES);

  @Override
  void combine(Pairs y, @Nullable Pairs base, Pairs coefficients, Pairs[] vectors) {
    // A branch between two vectors would box them, so a null base rereads the same zeros.
    Pairs start = base == null ? ZEROS : base;
    int mask = base == null ? 0 : -1;
    if (vectors.length == 1) {
      combineOne(y, start, mask, coefficients, vectors[0]);
    } else if (vectors.length == 2) {
      combineTwo(y, start, mask, coefficients, vectors[0], vectors[1]);
    } else {
      combineMany(y, start, mask, coefficients, vectors);
    }
  }

  private static void combineOne(Pairs y, Pairs base, int mask, Pairs alpha, Pairs v) {
    DoubleVector aHi = DoubleVector.broadcast(SPECIES, alpha.hi[0]);
    DoubleVector aLo = DoubleVector.broadcast(SPECIES, alpha.lo[0]);
    for (int i = 0; i < y.hi.length; i += WIDTH) {
      DoubleVector s = load(base.hi, i & mask);
      DoubleVector vHi = load(v.hi, i);
      DoubleVector product = aHi.mul(vHi);
      DoubleVector sum = s.add(product);
      DoubleVector error =
          ofSum(s, product, sum).add(ofProduct(aHi, aLo, vHi, load(v.lo, i), product));
      store(y, i, sum, load(base.lo, i & mask).add(error));
    }
  }

  private static void combineTwo(Pairs y, Pairs base, int mask, Pairs alpha, Pairs v, Pairs w) {
    DoubleVector aHi = DoubleVector.broadcast(SPECIES, alpha.hi[0]);
    DoubleVector aLo = DoubleVector.broadcast(SPECIES, alpha.lo[0]);
    DoubleVector bHi = DoubleVector.broadcast(SPECIES, alpha.hi[1]);
    DoubleVector bLo = DoubleVector.broadcast(SPECIES, alpha.lo[1]);
    for (int i = 0; i < y.hi.length; i += WIDTH) {
      DoubleVector s = load(base.hi, i & mask);
      DoubleVector vHi = load(v.hi, i);
      DoubleVector wHi = load(w.hi, i);
      DoubleVector first = aHi.mul(vHi);
      DoubleVector second = bHi.mul(wHi);
      DoubleVector part = s.add(first);
      DoubleVector sum = part.add(second);
      DoubleVector t = load(base.lo, i & mask);
      t = t.add(ofSum(s, first, part).add(ofProduct(aHi, aLo, vHi, load(v.lo, i), first)));
      t = t.add(ofSum(part, second, sum).add(ofProduct(bHi, bLo, wHi, load(w.lo, i), second)));
      store(y, i, sum, t);
    }
  }

  private static void combineMany(Pairs y, Pairs base, int mask, Pairs alpha, Pairs[] vectors) {
    for (int i = 0; i < y.hi.length; i += WIDTH) {
      DoubleVector s = load(base.hi, i & mask);
      DoubleVector t = load(base.lo, i & mask);
      for (int j = 0; j < vectors.length; j++) {
        DoubleVector aHi = DoubleVector.broadcast(SPECIES, alpha.hi[j]);
        DoubleVector aLo = DoubleVector.broadcast(SPECIES, alpha.lo[j]);
        DoubleVector vHi = load(vectors[j].hi, i);
        DoubleVector vLo = load(vectors[j].lo, i);
        DoubleVector product = aHi.mul(vHi);
        DoubleVector sum = s.add(product);
        t = t.add(ofSum(s, product, sum).add(ofProduct(aHi, aLo, vHi, vLo, product)));
        s = sum;
      }
      store(y, i, s, t);
    }
  }

  @Override
  void dot(Pairs a, Pairs b, int from, int to, Pairs lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector s = DoubleVector.zero(SPECIES);
      DoubleVector t = s;
      for (int i = from + lane; i < to; i += LANES) {
        DoubleVector aHi = load(a.hi, i);
        DoubleVector bHi = load(b.hi, i);
        DoubleVector product = aHi.mul(bHi);
        DoubleVector sum = s.add(product);
        t =
            t.add(
                ofSum(s, product, sum)
                    .add(ofProduct(aHi, load(a.lo, i), bHi, load(b.lo, i), product)));
        s = sum;
      }
      s.intoArray(lanes.hi, lane);
      t.intoArray(lanes.lo, lane);
    }
  }

  @Override
  void squares(double[] x, double[] lanes) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int i = lane; i < x.length; i += LANES) {
        DoubleVector entry = load(x, i);
        sum = entry.fma(entry, sum);
      }
      sum.intoArray(lanes, lane);
    }
  }

  @Override
  Bands pack(Csr pattern, Pairs values) {
    return Bands.of(pattern, values);
  }

  @Override
  void multiply(Bands bands, Pairs x, Pairs y) {
    int[] start = bands.start;
    int[] column = bands.column;
    Pairs values = bands.values;
    for (int row = 0; row < (start.length - 1) * LANES; row += WIDTH) {
      int lane = row & (LANES - 1);
      int end = start[row / LANES + 1];
      DoubleVector s = DoubleVector.zero(SPECIES);
      DoubleVector t = s;
      for (int band = start[row / LANES]; band < end; band++) {
        DoubleVector aHi = load(values.hi, band * LANES + lane);
        DoubleVector aLo = load(values.lo, band * LANES + lane);
        DoubleVector xHi = load(x.hi, column[band] + lane);
        DoubleVector xLo = load(x.lo, column[band] + lane);
        DoubleVector product = aHi.mul(xHi);
        DoubleVector sum = s.add(product);
        t = t.add(ofSum(s, product, sum).add(ofProduct(aHi, aLo, xHi, xLo, product)));
        s = sum;
      }
      store(y, row, s, t);
    }
  }

  private static DoubleVector load(double[] array, int i) {
    return DoubleVector.fromArray(SPECIES, array, i);
  }

  private static void store(Pairs y, int i, DoubleVector s, DoubleVector t) {
    DoubleVector sum = s.add(t);
    sum.intoArray(y.hi, i);
    ofSum(s, t, sum).intoArray(y.lo, i);
  }

  private static DoubleVector ofSum(DoubleVector a, DoubleVector b, DoubleVector sum) {
    DoubleVector fromB = sum.sub(a);
    return a.sub(sum.sub(fromB)).add(b.sub(fromB));
  }

  private static DoubleVector ofProduct(
      DoubleVector aHi,
      DoubleVector aLo,
      DoubleVector bHi,
      DoubleVector bLo,
      DoubleVector product) {
    return aLo.fma(bHi, aHi.fma(bLo, aHi.fma(bHi, product.neg())));
  }
}
