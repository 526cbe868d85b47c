package org.mlstab.real.dd;

import org.apache.commons.numbers.core.DD;

/** Double-double numbers: entry i is hi[i] + lo[i]. */
final class Pairs {
  final double[] hi;
  final double[] lo;

  Pairs(int size) {
    hi = new double[size];
    lo = new double[size];
  }

  DD get(int i) {
    return DD.ofSum(hi[i], lo[i]);
  }

  void set(int i, DD value) {
    hi[i] = value.hi();
    lo[i] = value.lo();
  }

  /** Sets entry i to the running sum s + t, normalised. */
  void setSum(int i, double s, double t) {
    double sum = s + t;
    hi[i] = sum;
    lo[i] = RoundOff.ofSum(s, t, sum);
  }

  void normalise(int i) {
    setSum(i, hi[i], lo[i]);
  }

  void negate(int i) {
    hi[i] = -hi[i];
    lo[i] = -lo[i];
  }

  void setProduct(int i, double aHi, double aLo, double bHi, double bLo) {
    double product = aHi * bHi;
    setSum(i, product, RoundOff.ofProduct(aHi, aLo, bHi, bLo, product));
  }

  /** Adds a product to entry i, which is left as a running sum. */
  void addProduct(int i, double aHi, double aLo, double bHi, double bLo) {
    double product = aHi * bHi;
    double s = hi[i];
    double sum = s + product;
    hi[i] = sum;
    lo[i] += RoundOff.ofSum(s, product, sum) + RoundOff.ofProduct(aHi, aLo, bHi, bLo, product);
  }

  /** Adds Σ values[p]·x[column[p]] to entry i, which is left as a running sum. */
  void addRowProduct(int i, Pairs values, int[] column, int from, int to, Pairs x) {
    double s = hi[i];
    double t = lo[i];
    for (int p = from; p < to; p++) {
      int j = column[p];
      double product = values.hi[p] * x.hi[j];
      double sum = s + product;
      t +=
          RoundOff.ofSum(s, product, sum)
              + RoundOff.ofProduct(values.hi[p], values.lo[p], x.hi[j], x.lo[j], product);
      s = sum;
    }
    hi[i] = s;
    lo[i] = t;
  }
}
