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
    double s = hi[i];
    double sum = s + aHi * bHi;
    hi[i] = sum;
    lo[i] += RoundOff.ofAddedProduct(s, aHi, aLo, bHi, bLo, sum);
  }

  /** Adds Σ values[p]·x[column[p]] to entry i, which is left as a running sum. */
  void addRowProduct(int i, Pairs values, int[] column, int from, int to, Pairs x) {
    double s = hi[i];
    double t = lo[i];
    for (int p = from; p < to; p++) {
      int j = column[p];
      double sum = s + values.hi[p] * x.hi[j];
      t += RoundOff.ofAddedProduct(s, values.hi[p], values.lo[p], x.hi[j], x.lo[j], sum);
      s = sum;
    }
    hi[i] = s;
    lo[i] = t;
  }
}
