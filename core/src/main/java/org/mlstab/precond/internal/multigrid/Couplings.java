package org.mlstab.precond.internal.multigrid;

import java.util.Arrays;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * How strongly each row depends on its neighbours, in plain doubles: cᵢⱼ = |aᵢⱼ| where the entry
 * opposes the diagonal, and −|aᵢⱼ| elsewhere. Smooth errors vary slowly along large couplings.
 */
final class Couplings {
  /** The smoother alone suffices for a row whose other entries add up to this share of aᵢᵢ. */
  private static final double DOMINATED = 0.2;

  final Csr pattern;

  /** The largest coupling of each row; 0 for a row that needs no coarse unknown. */
  final double[] largest;

  /** Whether no row's other entries outweigh its diagonal, beyond round-off. */
  final boolean dominant;

  private final double[] sizes;
  private final int[] diagonal;

  private Couplings(Csr pattern, int[] diagonal, double[] sizes) {
    this.pattern = pattern;
    this.sizes = sizes;
    this.diagonal = diagonal;
    largest = new double[pattern.rows];
    boolean outweighed = false;
    for (int i = 0; i < pattern.rows; i++) {
      double sign = sign(i);
      double most = 0;
      double sum = 0;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        double coupling = sign * sizes[p];
        most = coupling > most ? coupling : most;
        sum += Math.abs(coupling);
      }
      largest[i] = sum > (1 + DOMINATED) * pivot(i) ? most : 0;
      outweighed |= sum > (2 + 1e-6) * pivot(i);
    }
    dominant = !outweighed;
  }

  /** Returns those of rows whose diagonal entries are all stored. */
  static <T> Couplings of(CsrMatrix<T> a) {
    double[] sizes = MatrixKernels.of(a.field()).signedSizes(a.pattern(), a.values());
    return new Couplings(a.pattern(), a.pattern().diagonal(), sizes);
  }

  /** Returns the factor that turns the sizes of a row's entries into couplings. */
  double sign(int row) {
    return sizes[diagonal[row]] < 0 ? 1 : -1;
  }

  /** Returns ±|aᵢⱼ| at a position. */
  double size(int position) {
    return sizes[position];
  }

  /** Returns |aᵢᵢ|. */
  double pivot(int row) {
    return Math.abs(sizes[diagonal[row]]);
  }

  /**
   * Returns the couplings between this process's nodes: Σ |aᵢⱼ|/√|aᵢᵢ·aⱼⱼ| over each block, which
   * does not depend on the units of the unknowns.
   *
   * @param nodeOf for each row, never decreasing
   */
  Couplings betweenNodes(int[] nodeOf) {
    int rows = pattern.rows;
    int nodes = rows == 0 ? 0 : nodeOf[rows - 1] + 1;
    double[] scale = new double[rows];
    Arrays.setAll(scale, i -> 1 / Math.sqrt(pivot(i)));
    int[] start = new int[nodes + 1];
    int[] position = new int[nodes];
    Arrays.fill(position, -1);
    int[] centre = new int[nodes];
    int[] column = new int[rows];
    double[] sums = new double[rows];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      int node = nodeOf[i];
      int needed = count + pattern.rowStart[i + 1] - pattern.rowStart[i];
      if (needed > column.length) {
        column = Arrays.copyOf(column, needed + needed / 2);
        sums = Arrays.copyOf(sums, column.length);
      }
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        if (j < rows) {
          int other = nodeOf[j];
          if (position[other] < start[node]) {
            position[other] = count;
            column[count++] = other;
          }
          sums[position[other]] -= other == node ? 0 : Math.abs(sizes[p]) * scale[i] * scale[j];
        }
      }
      centre[node] = position[node];
      sums[centre[node]] += 1;
      start[node + 1] = count;
    }
    // Nothing searches these rows, so their columns may stay in the order of arrival.
    return new Couplings(new Csr(nodes, nodes, start, column), centre, sums);
  }
}
