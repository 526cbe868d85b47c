package org.mlstab.kernel.panel;

import static org.mlstab.kernel.Fma.fma;

/** The scalar tiles of a product of floats. */
class FloatTiles extends Tiles<float[]> {
  @Override
  int lanes() {
    return 1;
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
    float s = sign;
    for (int j = 0; j < n; j += WIDTH) {
      int c0 = c + j * cStride;
      int c1 = c0 + cStride;
      int c2 = c1 + cStride;
      int c3 = c2 + cStride;
      float x00 = out[c0] * s;
      float x10 = out[c0 + 1] * s;
      float x20 = out[c0 + 2] * s;
      float x01 = out[c1] * s;
      float x11 = out[c1 + 1] * s;
      float x21 = out[c1 + 2] * s;
      float x02 = out[c2] * s;
      float x12 = out[c2 + 1] * s;
      float x22 = out[c2 + 2] * s;
      float x03 = out[c3] * s;
      float x13 = out[c3 + 1] * s;
      float x23 = out[c3 + 2] * s;
      int p = a;
      int q = b + j * across;
      for (int l = 0; l < k; l++, p += aStride, q += down) {
        float a0 = left[p];
        float a1 = left[p + 1];
        float a2 = left[p + 2];
        float b0 = right[q];
        x00 = fma(a0, b0, x00);
        x10 = fma(a1, b0, x10);
        x20 = fma(a2, b0, x20);
        float b1 = right[q + across];
        x01 = fma(a0, b1, x01);
        x11 = fma(a1, b1, x11);
        x21 = fma(a2, b1, x21);
        float b2 = right[q + 2 * across];
        x02 = fma(a0, b2, x02);
        x12 = fma(a1, b2, x12);
        x22 = fma(a2, b2, x22);
        float b3 = right[q + 3 * across];
        x03 = fma(a0, b3, x03);
        x13 = fma(a1, b3, x13);
        x23 = fma(a2, b3, x23);
      }
      out[c0] = x00 * s;
      out[c0 + 1] = x10 * s;
      out[c0 + 2] = x20 * s;
      out[c1] = x01 * s;
      out[c1 + 1] = x11 * s;
      out[c1 + 2] = x21 * s;
      out[c2] = x02 * s;
      out[c2 + 1] = x12 * s;
      out[c2 + 2] = x22 * s;
      out[c3] = x03 * s;
      out[c3 + 1] = x13 * s;
      out[c3 + 2] = x23 * s;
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
    float s = sign;
    for (int j = 0; j < n; j += WIDTH) {
      int c0 = c + j * cStride;
      int c1 = c0 + cStride;
      int c2 = c1 + cStride;
      int c3 = c2 + cStride;
      float x00 = out[c0] * s;
      float x01 = out[c1] * s;
      float x02 = out[c2] * s;
      float x03 = out[c3] * s;
      int p = a;
      int q = b + j * across;
      for (int l = 0; l < k; l++, p += aStride, q += down) {
        float a0 = left[p];
        float b0 = right[q];
        x00 = fma(a0, b0, x00);
        float b1 = right[q + across];
        x01 = fma(a0, b1, x01);
        float b2 = right[q + 2 * across];
        x02 = fma(a0, b2, x02);
        float b3 = right[q + 3 * across];
        x03 = fma(a0, b3, x03);
      }
      out[c0] = x00 * s;
      out[c1] = x01 * s;
      out[c2] = x02 * s;
      out[c3] = x03 * s;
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
    int l = 0;
    for (; l + 1 < k; l += 2) {
      int p = a + l * aStride;
      float b0 = sign * right[b + l * down];
      float b1 = sign * right[b + l * down + down];
      for (int i = 0; i < m; i++) {
        out[c + i] = fma(left[p + aStride + i], b1, fma(left[p + i], b0, out[c + i]));
      }
    }
    if (l < k) {
      float b0 = sign * right[b + l * down];
      for (int i = 0; i < m; i++) {
        out[c + i] = fma(left[a + l * aStride + i], b0, out[c + i]);
      }
    }
  }
}
