package org.mlstab.real.doubles;

import static org.mlstab.kernel.Fma.fma;
import static org.mlstab.real.doubles.BlockSweeps.rowDot;

import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.BlockColumns;
import org.mlstab.kernel.spi.BlockKernels;

/** Block rows of doubles. The pivot is stored by rows, and its inverses by columns. */
final class DoubleBlockRows implements BlockKernels.Rows<Double> {
  /** A determinant that is this share of its terms has hardly a correct digit. */
  private static final double CANCELLED = 0x1p-46;

  private final DoubleSpace space;
  private final Csr pattern;
  private final double[] values;
  private final double[] pivot = new double[9];
  private final double[] inverses;
  private int row;
  private int length;

  DoubleBlockRows(DoubleSpace space, Csr pattern, double[] values) {
    this.space = space;
    this.pattern = pattern;
    this.values = values;
    inverses = new double[3 * pattern.rows + 1];
  }

  @Override
  public void start(int row, int position) {
    this.row = row;
    length = pattern.rowStart[3 * row + 1] - pattern.rowStart[3 * row];
    for (int r = 0, p = position; r < 9; r += 3, p += length) {
      pivot[r] = values[p];
      pivot[r + 1] = values[p + 1];
      pivot[r + 2] = values[p + 2];
    }
  }

  @Override
  public void subtractProduct(
      int column, double weight, int position, Vector<Double> terms, int term) {
    double[] v = DoubleSpace.read(terms);
    double x = weight * v[3 * term];
    double y = weight * v[3 * term + 1];
    double z = weight * v[3 * term + 2];
    pivot[column] -= dot(values, position, x, y, z);
    pivot[column + 3] -= dot(values, position + length, x, y, z);
    pivot[column + 6] -= dot(values, position + 2 * length, x, y, z);
  }

  @Override
  public boolean invert() {
    double[] d = pivot;
    double c0 = d[4] * d[8] - d[5] * d[7];
    double c1 = d[2] * d[7] - d[1] * d[8];
    double c2 = d[1] * d[5] - d[2] * d[4];
    double determinant = d[0] * c0 + d[3] * c1 + d[6] * c2;
    double terms = Math.abs(d[0] * c0) + Math.abs(d[3] * c1) + Math.abs(d[6] * c2);
    double scale = 1 / determinant;
    int at = 9 * row;
    inverses[at] = scale * c0;
    inverses[at + 3] = scale * c1;
    inverses[at + 6] = scale * c2;
    inverses[at + 1] = scale * (d[5] * d[6] - d[3] * d[8]);
    inverses[at + 4] = scale * (d[0] * d[8] - d[2] * d[6]);
    inverses[at + 7] = scale * (d[2] * d[3] - d[0] * d[5]);
    inverses[at + 2] = scale * (d[3] * d[7] - d[4] * d[6]);
    inverses[at + 5] = scale * (d[1] * d[6] - d[0] * d[7]);
    inverses[at + 8] = scale * (d[0] * d[4] - d[1] * d[3]);
    return Math.abs(determinant) > CANCELLED * terms && Double.isFinite(scale);
  }

  @Override
  public void divide(int from, int to, int main, double least, BlockColumns<Double> triangle) {
    double[] out = DoubleSpace.read(triangle.values);
    int[] column = triangle.column;
    int at = 9 * row;
    int t = triangle.first[row];
    for (int p = from, c = 0; p != to; p++, c = c == 2 ? 0 : c + 1) {
      double x = values[p];
      double y = values[p + length];
      double z = values[p + 2 * length];
      if (c == main || Math.abs(rowDot(inverses, at + c, x, y, z)) >= least) {
        out[3 * t] = rowDot(inverses, at, x, y, z);
        out[3 * t + 1] = rowDot(inverses, at + 1, x, y, z);
        out[3 * t + 2] = rowDot(inverses, at + 2, x, y, z);
        column[t++] = pattern.column[p];
      }
    }
    triangle.first[row + 1] = t;
  }

  @Override
  public void sum(BlockColumns<Double> triangle, int main, Vector<Double> sums) {
    double[] v = DoubleSpace.read(triangle.values);
    double x = 0;
    double y = 0;
    double z = 0;
    for (int t = triangle.first[row], last = triangle.first[row + 1]; t != last; t++) {
      if (triangle.column[t] % 3 == main) {
        x += v[3 * t];
        y += v[3 * t + 1];
        z += v[3 * t + 2];
      }
    }
    double[] out = DoubleSpace.read(sums);
    out[3 * row] = x;
    out[3 * row + 1] = y;
    out[3 * row + 2] = z;
  }

  @Override
  public void solve(
      BlockColumns<Double> lower, BlockColumns<Double> upper, Vector<Double> b, Vector<Double> x) {
    BlockSweeps sweeps = space.kernels(BlockSweeps.TWINS, pattern.entries());
    double[] in = DoubleSpace.read(b);
    DoubleSpace.write(
        x,
        out -> {
          sweeps.forward(
              lower.first, lower.column, DoubleSpace.read(lower.values), inverses, in, out);
          sweeps.backward(upper.first, upper.column, DoubleSpace.read(upper.values), out);
        });
  }

  @Override
  public void solveAdjoint(
      BlockColumns<Double> lower, BlockColumns<Double> upper, Vector<Double> vector) {
    DoubleSpace.write(
        vector,
        x -> {
          for (int i = 0; i < x.length; i += 3) {
            subtractTransposed(upper, i, x);
          }
          double[] d = inverses;
          for (int i = x.length - 3; i >= 0; i -= 3) {
            subtractTransposed(lower, i, x);
            double u = x[i];
            double v = x[i + 1];
            double w = x[i + 2];
            for (int c = 0, q = 3 * i; c < 3; c++, q += 3) {
              x[i + c] = dot(d, q, u, v, w);
            }
          }
        });
  }

  private static void subtractTransposed(BlockColumns<Double> triangle, int i, double[] x) {
    double[] v = DoubleSpace.read(triangle.values);
    for (int t = triangle.first[i / 3]; t < triangle.first[i / 3 + 1]; t++) {
      x[triangle.column[t]] -= dot(v, 3 * t, x[i], x[i + 1], x[i + 2]);
    }
  }

  private static double dot(double[] a, int p, double x, double y, double z) {
    return fma(a[p + 2], z, fma(a[p + 1], y, a[p] * x));
  }
}
