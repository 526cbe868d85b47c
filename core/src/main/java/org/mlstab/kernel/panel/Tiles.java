package org.mlstab.kernel.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Cuts C += sign·A·B into tiles that stay in registers. The scalar kernels are the case of one
 * lane. A kernel adds the sign in by negating C before and after, which is exact.
 */
abstract class Tiles<A> {
  /** The columns of a tile. */
  static final int WIDTH = 4;

  /** With fewer rows than this, the scalar kernels are faster. */
  static final int LEAST_SIMD_ROWS = 3;

  /** Terms per pass, so that three vectors of A for each stay in the first cache. */
  private static final int DEPTH = 128;

  /** Columns per pass, so that their part of B stays in the second cache. */
  private static final int COLUMNS = 256;

  /** The columns of A that one pass for a single column of C reads side by side. */
  private static final int STREAMS = 16;

  /** Returns short calls of every kernel, for the JIT. */
  static <A> List<Consumer<Tiles<A>>> drills(IntFunction<A> zeros) {
    A x = zeros.apply(1 << 11);
    List<Consumer<Tiles<A>>> drills = new ArrayList<>();
    for (int k : new int[] {1, 23}) {
      drills.add(tiles -> tiles.tall(-1, x, 0, 64, x, 0, 64, x, 0, 1, 64, 12, k));
      drills.add(tiles -> tiles.low(-1, x, 0, 64, x, 0, 64, x, 0, 1, 64, 1, 12, k));
      drills.add(tiles -> tiles.column(-1, x, 0, x, 0, 64, x, 0, 1, 35, k));
    }
    return drills;
  }

  /** Returns the entries of a vector. */
  abstract int lanes();

  /** Does three whole vectors of rows, for a multiple of four columns. */
  abstract void tall(
      int sign,
      A out,
      int c,
      int cStride,
      A left,
      int a,
      int aStride,
      A right,
      int b,
      int down,
      int across,
      int n,
      int k);

  /** Does at most one vector of rows, for a multiple of four columns. */
  abstract void low(
      int sign,
      A out,
      int c,
      int cStride,
      A left,
      int a,
      int aStride,
      A right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k);

  /** Does one column. */
  abstract void column(
      int sign, A out, int c, A left, int a, int aStride, A right, int b, int down, int m, int k);

  final void multiply(
      int sign,
      A out,
      int c,
      int cStride,
      A left,
      int a,
      int aStride,
      A right,
      int b,
      int down,
      int across,
      int m,
      int n,
      int k) {
    int lanes = lanes();
    int tiled = n - n % WIDTH;
    for (int j = 0; j < tiled; j += COLUMNS) {
      int columns = Math.min(COLUMNS, tiled - j);
      int cj = c + j * cStride;
      for (int l = 0; l < k; l += DEPTH) {
        int depth = Math.min(DEPTH, k - l);
        int al = a + l * aStride;
        int bl = b + l * down + j * across;
        int i = 0;
        for (; i + 3 * lanes <= m; i += 3 * lanes) {
          tall(
              sign, out, cj + i, cStride, left, al + i, aStride, right, bl, down, across, columns,
              depth);
        }
        for (; i < m; i += lanes) {
          int rows = Math.min(lanes, m - i);
          low(
              sign, out, cj + i, cStride, left, al + i, aStride, right, bl, down, across, rows,
              columns, depth);
        }
      }
    }
    for (int l = 0; tiled < n && m > 0 && l < k; l += STREAMS) {
      int depth = Math.min(STREAMS, k - l);
      for (int j = tiled; j < n; j++) {
        int bl = b + l * down + j * across;
        column(
            sign, out, c + j * cStride, left, a + l * aStride, aStride, right, bl, down, m, depth);
      }
    }
  }
}
