package org.mlstab.kernel.panel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MUL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.simd.Simd;

/** The tiles of doubles on the Vector API. A last, partial vector is blended: masks are slow. */
public final class SimdDoubleTiles extends DoubleTiles {
  private static final VectorSpecies<Double> S =
      VectorSpecies.of(double.class, VectorShape.forBitSize(Simd.doubleBits()));
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();
  private static final int L = S.length();
  private static final double[] LANES = {0, 1, 2, 3};

  /** JDK 17 boxes masks of two doubles, so at that width the edges stay scalar. */
  private static final boolean BLENDS = L > 2;

  @Override
  int lanes() {
    return L;
  }

  @Override
  void tall(
      int sign,
      double[] out,
      int c,
      int cStride,
      double[] left,
      int a,
      int aStride,
      double[] right,
      int b,
      int down,
      int across,
      int n,
      int k) {
    DoubleVector s = TYPE.cast(broadcast(S, (double) sign));
    for (int j = 0; j < n; j += WIDTH) {
      int c0 = c + j * cStride;
      int c1 = c0 + cStride;
      int c2 = c1 + cStride;
      int c3 = c2 + cStride;
      DoubleVector x00 = s.lanewise(MUL, fromArray(S, out, c0));
      DoubleVector x10 = s.lanewise(MUL, fromArray(S, out, c0 + L));
      DoubleVector x20 = s.lanewise(MUL, fromArray(S, out, c0 + 2 * L));
      DoubleVector x01 = s.lanewise(MUL, fromArray(S, out, c1));
      DoubleVector x11 = s.lanewise(MUL, fromArray(S, out, c1 + L));
      DoubleVector x21 = s.lanewise(MUL, fromArray(S, out, c1 + 2 * L));
      DoubleVector x02 = s.lanewise(MUL, fromArray(S, out, c2));
      DoubleVector x12 = s.lanewise(MUL, fromArray(S, out, c2 + L));
      DoubleVector x22 = s.lanewise(MUL, fromArray(S, out, c2 + 2 * L));
      DoubleVector x03 = s.lanewise(MUL, fromArray(S, out, c3));
      DoubleVector x13 = s.lanewise(MUL, fromArray(S, out, c3 + L));
      DoubleVector x23 = s.lanewise(MUL, fromArray(S, out, c3 + 2 * L));
      int p = a;
      int q = b + j * across;
      for (int l = 0; l < k; l++, p += aStride, q += down) {
        DoubleVector a0 = TYPE.cast(fromArray(S, left, p));
        DoubleVector a1 = TYPE.cast(fromArray(S, left, p + L));
        DoubleVector a2 = TYPE.cast(fromArray(S, left, p + 2 * L));
        DoubleVector b0 = broadcast(S, right[q]);
        x00 = a0.lanewise(FMA, b0, x00);
        x10 = a1.lanewise(FMA, b0, x10);
        x20 = a2.lanewise(FMA, b0, x20);
        DoubleVector b1 = broadcast(S, right[q + across]);
        x01 = a0.lanewise(FMA, b1, x01);
        x11 = a1.lanewise(FMA, b1, x11);
        x21 = a2.lanewise(FMA, b1, x21);
        DoubleVector b2 = broadcast(S, right[q + 2 * across]);
        x02 = a0.lanewise(FMA, b2, x02);
        x12 = a1.lanewise(FMA, b2, x12);
        x22 = a2.lanewise(FMA, b2, x22);
        DoubleVector b3 = broadcast(S, right[q + 3 * across]);
        x03 = a0.lanewise(FMA, b3, x03);
        x13 = a1.lanewise(FMA, b3, x13);
        x23 = a2.lanewise(FMA, b3, x23);
      }
      TYPE.cast(s.lanewise(MUL, x00)).intoArray(out, c0);
      TYPE.cast(s.lanewise(MUL, x10)).intoArray(out, c0 + L);
      TYPE.cast(s.lanewise(MUL, x20)).intoArray(out, c0 + 2 * L);
      TYPE.cast(s.lanewise(MUL, x01)).intoArray(out, c1);
      TYPE.cast(s.lanewise(MUL, x11)).intoArray(out, c1 + L);
      TYPE.cast(s.lanewise(MUL, x21)).intoArray(out, c1 + 2 * L);
      TYPE.cast(s.lanewise(MUL, x02)).intoArray(out, c2);
      TYPE.cast(s.lanewise(MUL, x12)).intoArray(out, c2 + L);
      TYPE.cast(s.lanewise(MUL, x22)).intoArray(out, c2 + 2 * L);
      TYPE.cast(s.lanewise(MUL, x03)).intoArray(out, c3);
      TYPE.cast(s.lanewise(MUL, x13)).intoArray(out, c3 + L);
      TYPE.cast(s.lanewise(MUL, x23)).intoArray(out, c3 + 2 * L);
    }
  }

  @Override
  void low(
      int sign,
      double[] out,
      int c,
      int cStride,
      double[] left,
      int a,
      int aStride,
      double[] right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k) {
    if (!BLENDS) {
      for (int i = 0; i < m; i++) {
        super.low(sign, out, c + i, cStride, left, a + i, aStride, right, b, down, across, 1, n, k);
      }
      return;
    }
    DoubleVector s = TYPE.cast(broadcast(S, (double) sign));
    VectorMask<Double> inside = fromArray(S, LANES, 0).compare(LT, broadcast(S, (double) m));
    for (int j = 0; j < n; j += WIDTH) {
      int c0 = c + j * cStride;
      int c1 = c0 + cStride;
      int c2 = c1 + cStride;
      int c3 = c2 + cStride;
      DoubleVector x00 = s.lanewise(MUL, fromArray(S, out, c0));
      DoubleVector x01 = s.lanewise(MUL, fromArray(S, out, c1));
      DoubleVector x02 = s.lanewise(MUL, fromArray(S, out, c2));
      DoubleVector x03 = s.lanewise(MUL, fromArray(S, out, c3));
      int p = a;
      int q = b + j * across;
      for (int l = 0; l < k; l++, p += aStride, q += down) {
        DoubleVector a0 = TYPE.cast(fromArray(S, left, p));
        DoubleVector b0 = broadcast(S, right[q]);
        x00 = a0.lanewise(FMA, b0, x00);
        DoubleVector b1 = broadcast(S, right[q + across]);
        x01 = a0.lanewise(FMA, b1, x01);
        DoubleVector b2 = broadcast(S, right[q + 2 * across]);
        x02 = a0.lanewise(FMA, b2, x02);
        DoubleVector b3 = broadcast(S, right[q + 3 * across]);
        x03 = a0.lanewise(FMA, b3, x03);
      }
      // All loads come first: columns may overlap, and a load after such a store stalls.
      x00 = fromArray(S, out, c0).blend(x00.lanewise(MUL, s), inside);
      x01 = fromArray(S, out, c1).blend(x01.lanewise(MUL, s), inside);
      x02 = fromArray(S, out, c2).blend(x02.lanewise(MUL, s), inside);
      x03 = fromArray(S, out, c3).blend(x03.lanewise(MUL, s), inside);
      TYPE.cast(x00).intoArray(out, c0);
      TYPE.cast(x01).intoArray(out, c1);
      TYPE.cast(x02).intoArray(out, c2);
      TYPE.cast(x03).intoArray(out, c3);
    }
  }

  @Override
  void column(
      int sign,
      double[] out,
      int c,
      double[] left,
      int a,
      int aStride,
      double[] right,
      int b,
      int down,
      int m,
      int k) {
    if (!BLENDS) {
      super.column(sign, out, c, left, a, aStride, right, b, down, m, k);
      return;
    }
    DoubleVector s = TYPE.cast(broadcast(S, (double) sign));
    DoubleVector lanes = fromArray(S, LANES, 0);
    for (int i = 0; i < m; i += L) {
      DoubleVector old = fromArray(S, out, c + i);
      DoubleVector x = old.lanewise(MUL, s);
      for (int l = 0, p = a + i, q = b; l < k; l++, p += aStride, q += down) {
        x = fromArray(S, left, p).lanewise(FMA, broadcast(S, right[q]), x);
      }
      TYPE.cast(old.blend(x.lanewise(MUL, s), lanes.compare(LT, broadcast(S, (double) (m - i)))))
          .intoArray(out, c + i);
    }
  }
}
