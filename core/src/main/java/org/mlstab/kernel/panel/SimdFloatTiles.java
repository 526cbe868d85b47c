package org.mlstab.kernel.panel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MUL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.simd.Simd;

/** The tiles of floats on the Vector API. A last, partial vector is blended: masks are slow. */
public final class SimdFloatTiles extends FloatTiles {
  private static final VectorSpecies<Float> S =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Simd.floatBits()));
  private static final int L = S.length();
  private static final float[] LANES = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  @Override
  int lanes() {
    return L;
  }

  @Override
  void tall(
      int sign,
      float[] out,
      int c,
      int cStride,
      float[] left,
      int a,
      int aStride,
      float[] right,
      int b,
      int down,
      int across,
      int n,
      int k) {
    FloatVector s = broadcast(S, (float) sign);
    for (int j = 0; j < n; j += WIDTH) {
      int c0 = c + j * cStride;
      int c1 = c0 + cStride;
      int c2 = c1 + cStride;
      int c3 = c2 + cStride;
      FloatVector x00 = fromArray(S, out, c0).lanewise(MUL, s);
      FloatVector x10 = fromArray(S, out, c0 + L).lanewise(MUL, s);
      FloatVector x20 = fromArray(S, out, c0 + 2 * L).lanewise(MUL, s);
      FloatVector x01 = fromArray(S, out, c1).lanewise(MUL, s);
      FloatVector x11 = fromArray(S, out, c1 + L).lanewise(MUL, s);
      FloatVector x21 = fromArray(S, out, c1 + 2 * L).lanewise(MUL, s);
      FloatVector x02 = fromArray(S, out, c2).lanewise(MUL, s);
      FloatVector x12 = fromArray(S, out, c2 + L).lanewise(MUL, s);
      FloatVector x22 = fromArray(S, out, c2 + 2 * L).lanewise(MUL, s);
      FloatVector x03 = fromArray(S, out, c3).lanewise(MUL, s);
      FloatVector x13 = fromArray(S, out, c3 + L).lanewise(MUL, s);
      FloatVector x23 = fromArray(S, out, c3 + 2 * L).lanewise(MUL, s);
      int p = a;
      int q = b + j * across;
      for (int l = 0; l < k; l++, p += aStride, q += down) {
        FloatVector a0 = fromArray(S, left, p);
        FloatVector a1 = fromArray(S, left, p + L);
        FloatVector a2 = fromArray(S, left, p + 2 * L);
        FloatVector b0 = broadcast(S, right[q]);
        x00 = a0.lanewise(FMA, b0, x00);
        x10 = a1.lanewise(FMA, b0, x10);
        x20 = a2.lanewise(FMA, b0, x20);
        FloatVector b1 = broadcast(S, right[q + across]);
        x01 = a0.lanewise(FMA, b1, x01);
        x11 = a1.lanewise(FMA, b1, x11);
        x21 = a2.lanewise(FMA, b1, x21);
        FloatVector b2 = broadcast(S, right[q + 2 * across]);
        x02 = a0.lanewise(FMA, b2, x02);
        x12 = a1.lanewise(FMA, b2, x12);
        x22 = a2.lanewise(FMA, b2, x22);
        FloatVector b3 = broadcast(S, right[q + 3 * across]);
        x03 = a0.lanewise(FMA, b3, x03);
        x13 = a1.lanewise(FMA, b3, x13);
        x23 = a2.lanewise(FMA, b3, x23);
      }
      x00.lanewise(MUL, s).intoArray(out, c0);
      x10.lanewise(MUL, s).intoArray(out, c0 + L);
      x20.lanewise(MUL, s).intoArray(out, c0 + 2 * L);
      x01.lanewise(MUL, s).intoArray(out, c1);
      x11.lanewise(MUL, s).intoArray(out, c1 + L);
      x21.lanewise(MUL, s).intoArray(out, c1 + 2 * L);
      x02.lanewise(MUL, s).intoArray(out, c2);
      x12.lanewise(MUL, s).intoArray(out, c2 + L);
      x22.lanewise(MUL, s).intoArray(out, c2 + 2 * L);
      x03.lanewise(MUL, s).intoArray(out, c3);
      x13.lanewise(MUL, s).intoArray(out, c3 + L);
      x23.lanewise(MUL, s).intoArray(out, c3 + 2 * L);
    }
  }

  @Override
  void low(
      int sign,
      float[] out,
      int c,
      int cStride,
      float[] left,
      int a,
      int aStride,
      float[] right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k) {
    FloatVector s = broadcast(S, (float) sign);
    VectorMask<Float> inside = fromArray(S, LANES, 0).compare(LT, broadcast(S, (float) m));
    for (int j = 0; j < n; j += WIDTH) {
      int c0 = c + j * cStride;
      int c1 = c0 + cStride;
      int c2 = c1 + cStride;
      int c3 = c2 + cStride;
      FloatVector x00 = fromArray(S, out, c0).lanewise(MUL, s);
      FloatVector x01 = fromArray(S, out, c1).lanewise(MUL, s);
      FloatVector x02 = fromArray(S, out, c2).lanewise(MUL, s);
      FloatVector x03 = fromArray(S, out, c3).lanewise(MUL, s);
      int p = a;
      int q = b + j * across;
      for (int l = 0; l < k; l++, p += aStride, q += down) {
        FloatVector a0 = fromArray(S, left, p);
        FloatVector b0 = broadcast(S, right[q]);
        x00 = a0.lanewise(FMA, b0, x00);
        FloatVector b1 = broadcast(S, right[q + across]);
        x01 = a0.lanewise(FMA, b1, x01);
        FloatVector b2 = broadcast(S, right[q + 2 * across]);
        x02 = a0.lanewise(FMA, b2, x02);
        FloatVector b3 = broadcast(S, right[q + 3 * across]);
        x03 = a0.lanewise(FMA, b3, x03);
      }
      // All loads come first: columns may overlap, and a load after such a store stalls.
      x00 = fromArray(S, out, c0).blend(x00.lanewise(MUL, s), inside);
      x01 = fromArray(S, out, c1).blend(x01.lanewise(MUL, s), inside);
      x02 = fromArray(S, out, c2).blend(x02.lanewise(MUL, s), inside);
      x03 = fromArray(S, out, c3).blend(x03.lanewise(MUL, s), inside);
      x00.intoArray(out, c0);
      x01.intoArray(out, c1);
      x02.intoArray(out, c2);
      x03.intoArray(out, c3);
    }
  }

  @Override
  void column(
      int sign,
      float[] out,
      int c,
      float[] left,
      int a,
      int aStride,
      float[] right,
      int b,
      int down,
      int m,
      int k) {
    FloatVector s = broadcast(S, (float) sign);
    FloatVector lanes = fromArray(S, LANES, 0);
    for (int i = 0; i < m; i += L) {
      FloatVector old = fromArray(S, out, c + i);
      FloatVector x = old.lanewise(MUL, s);
      for (int l = 0, p = a + i, q = b; l < k; l++, p += aStride, q += down) {
        x = fromArray(S, left, p).lanewise(FMA, broadcast(S, right[q]), x);
      }
      old.blend(x.lanewise(MUL, s), lanes.compare(LT, broadcast(S, (float) (m - i))))
          .intoArray(out, c + i);
    }
  }
}
