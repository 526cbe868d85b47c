package org.mlstab.precond.internal.lu;

import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;

/**
 * Forward and back substitution for a fixed number of vectors, with its workspace. The entries of
 * all vectors for one step lie side by side, so that each entry of the factors is read once.
 */
final class Substitution {
  /** Entry v of step k is at k·width + v. */
  final Panel x;

  final int width;

  private final Triangles factors;
  private final Panel border;

  Substitution(Triangles factors, PanelKernels<?> kernels, int width) {
    this.factors = factors;
    this.width = width;
    x = kernels.zeros(factors.order() * width);
    border = kernels.zeros(factors.longestBorder * width);
  }

  /** Sets x = (P·Â·Q)⁻¹·x, or uses the transpose. */
  void solve(boolean transposed) {
    int[] start = factors.blockStart;
    int blocks = start.length - 1;
    for (int k = 0; k < blocks; k++) {
      int b = transposed ? k : blocks - 1 - k;
      int from = factors.outerStart[b];
      int to = factors.outerStart[b + 1];
      if (!transposed && from < to) {
        x.subtractEntries(factors.outerRow, factors.outerColumn, factors.outer, from, to, width);
      }
      for (int s = start[b]; s < start[b + 1]; s++) {
        forward(factors.fronts[s], factors.firstStep[s] * width, transposed);
      }
      for (int s = start[b + 1] - 1; s >= start[b]; s--) {
        backward(factors.fronts[s], factors.firstStep[s] * width, transposed);
      }
      if (transposed && from < to) {
        x.subtractEntries(factors.outerColumn, factors.outerRow, factors.outer, from, to, width);
      }
    }
  }

  /** Does one front's part of L, or of Uᵀ. */
  private void forward(Front front, int at, boolean transposed) {
    int q = front.pivots();
    int m = front.rows().length;
    Panel f = front.panel();
    int[] steps = transposed ? front.columns() : front.rows();
    int others = steps.length - q;
    if (q == 0) {
      return;
    }
    triangle(at, f, front.at(), transposed ? m : 1, transposed ? 1 : m, q, true, !transposed);
    if (others > 0) {
      border.gather(x, steps, q, others, width);
      if (transposed) {
        subtract(border, 0, f, front.upperAt(), q, 1, x, at, others, q);
      } else {
        subtract(border, 0, f, front.at() + q, 1, m, x, at, others, q);
      }
      x.scatter(steps, q, others, width, border, 0);
    }
  }

  /** Does one front's part of U, or of Lᵀ. */
  private void backward(Front front, int at, boolean transposed) {
    int q = front.pivots();
    int m = front.rows().length;
    Panel f = front.panel();
    int[] steps = transposed ? front.rows() : front.columns();
    int others = steps.length - q;
    if (q == 0) {
      return;
    }
    if (others > 0) {
      border.gather(x, steps, q, others, width);
      if (transposed) {
        subtract(x, at, f, front.at() + q, m, 1, border, 0, q, others);
      } else {
        subtract(x, at, f, front.upperAt(), 1, q, border, 0, q, others);
      }
    }
    triangle(at, f, front.at(), transposed ? m : 1, transposed ? 1 : m, q, false, transposed);
  }

  /** Solves with the triangle whose entry (i, j) is at t + i·down + j·across. */
  private void triangle(
      int at, Panel f, int t, int down, int across, int order, boolean lower, boolean unit) {
    int small = width < Panel.SMALL_ORDER ? Panel.SMALL_ORDER : 1;
    if (order > small) {
      int half = (order / 2 + small - 1) / small * small;
      int rest = order - half;
      int second = at + half * width;
      int corner = t + half * (down + across);
      if (lower) {
        triangle(at, f, t, down, across, half, true, unit);
        subtract(x, second, f, t + half * down, down, across, x, at, rest, half);
        triangle(second, f, corner, down, across, rest, true, unit);
      } else {
        triangle(second, f, corner, down, across, rest, false, unit);
        subtract(x, at, f, t + half * across, down, across, x, second, half, rest);
        triangle(at, f, t, down, across, half, false, unit);
      }
    } else if (order == 1) {
      if (!unit) {
        x.divide(at, at + width, f, t);
      }
    } else if (lower) {
      x.solveTriangle(at, width, 1, width, f, t, down, across, order, unit);
    } else {
      int last = order - 1;
      int corner = t + last * (down + across);
      x.solveTriangle(at + last * width, -width, 1, width, f, corner, -down, -across, order, unit);
    }
  }

  /** Sets y −= F·z for an m×k block F, with the lanes along its columns or along the vectors. */
  private void subtract(
      Panel y, int yAt, Panel f, int t, int down, int across, Panel z, int zAt, int m, int k) {
    if (width == 1 && down == 1) {
      y.subtractProduct(yAt, m, f, t, across, z, zAt, 1, k, m, 1, k);
    } else {
      y.subtractProduct(yAt, width, z, zAt, width, f, t, across, down, width, m, k);
    }
  }
}
