package org.mlstab.real.dd;

import static org.mlstab.kernel.Fma.fma;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.Csr;

/**
 * The loops that have a SIMD twin with the same bits. Each covers a range whose ends are multiples
 * of {@link #LANES}; vectors are padded with zeros to such a length. Sums keep one running total
 * per lane, whatever the width of the machine's registers.
 */
public class Loops {
  static final int LANES = 4;

  /** Sets y = base + Σ coefficients[j]·vectors[j]. A null base is zero. */
  void combine(Pairs y, @Nullable Pairs base, Pairs coefficients, Pairs[] vectors) {
    if (vectors.length == 1 && base == y) {
      addScaled(y, coefficients.hi[0], coefficients.lo[0], vectors[0]);
      return;
    }
    for (int i = 0; i < y.hi.length; i++) {
      double s = base == null ? 0 : base.hi[i];
      double t = base == null ? 0 : base.lo[i];
      for (int j = 0; j < vectors.length; j++) {
        Pairs v = vectors[j];
        double sum = s + coefficients.hi[j] * v.hi[i];
        t +=
            RoundOff.ofAddedProduct(
                s, coefficients.hi[j], coefficients.lo[j], v.hi[i], v.lo[i], sum);
        s = sum;
      }
      y.setSum(i, s, t);
    }
  }

  private static void addScaled(Pairs y, double alphaHi, double alphaLo, Pairs v) {
    for (int i = 0; i < y.hi.length; i++) {
      y.addProduct(i, alphaHi, alphaLo, v.hi[i], v.lo[i]);
      y.normalise(i);
    }
  }

  /** Sets each lane's running sum to Σ a[i]·b[i] over its share of the range. */
  void dot(Pairs a, Pairs b, int from, int to, Pairs lanes) {
    for (int lane = 0; lane < LANES; lane++) {
      double s = 0;
      double t = 0;
      for (int i = from + lane; i < to; i += LANES) {
        double sum = s + a.hi[i] * b.hi[i];
        t += RoundOff.ofAddedProduct(s, a.hi[i], a.lo[i], b.hi[i], b.lo[i], sum);
        s = sum;
      }
      lanes.hi[lane] = s;
      lanes.lo[lane] = t;
    }
  }

  /** Sets each lane to Σ x[i]² over its share. */
  void squares(double[] x, double[] lanes) {
    Arrays.fill(lanes, 0);
    for (int i = 0; i < x.length; i++) {
      lanes[i % LANES] = fma(x[i], x[i], lanes[i % LANES]);
    }
  }

  /** Returns the layout that {@link #multiply} wants: plain loops need none. */
  Bands pack(Csr pattern, Pairs values) {
    return Bands.none(pattern);
  }

  /** Sets y = A·x on the rows that are packed. */
  void multiply(Bands bands, Pairs x, Pairs y) {}
}
