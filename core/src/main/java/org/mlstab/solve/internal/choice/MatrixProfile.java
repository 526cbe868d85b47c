package org.mlstab.solve.internal.choice;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * What a sample of rows tells about which preconditioners can work.
 *
 * @param zeroDiagonals the rows whose diagonal entry is zero or not stored
 * @param opposed the mean share of a row's off-diagonal weight whose sign opposes the diagonal's
 * @param weakRows the share of rows whose diagonal is clearly below the rest of the row together
 * @param dominance the median of (|aᵢᵢ| − Σ|aᵢⱼ|)/|aᵢᵢ| over the rows, or 0 if that is negative
 * @param skew the mean over a sample of rows of Σ|aᵢⱼ − aⱼᵢ| / Σ(|aᵢⱼ| + |aⱼᵢ|), by signed sizes
 */
record MatrixProfile(
    int zeroDiagonals, double opposed, double weakRows, double dominance, double skew) {
  private static final int SAMPLED_ROWS = 512;
  private static final double WEAK = 0.995;

  static <T> MatrixProfile of(CsrMatrix<T> a) {
    Csr pattern = a.pattern();
    int[] diagonal = pattern.diagonal();
    int zeros = 0;
    for (int position : diagonal) {
      zeros += position < 0 ? 1 : 0;
    }
    if (zeros > 0 || pattern.rows == 0) {
      return new MatrixProfile(zeros, 0, 1, 0, 1);
    }
    double[] size = MatrixKernels.of(a.field()).signedSizes(pattern, a.values());
    for (int position : diagonal) {
      zeros += size[position] == 0 ? 1 : 0;
    }
    double opposed = 0;
    double weak = 0;
    double skew = 0;
    int samples = Math.min(SAMPLED_ROWS, pattern.rows);
    double[] margins = new double[samples];
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < samples; k++) {
      int i = samples == pattern.rows ? k : random.nextInt(pattern.rows);
      double pivot = size[diagonal[i]];
      double all = 0;
      double against = 0;
      double pairs = 0;
      double differences = 0;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        if (p != diagonal[i]) {
          int mirror = pattern.find(pattern.column[p], i);
          double other = mirror < 0 ? 0 : size[mirror];
          all += Math.abs(size[p]);
          against += (size[p] < 0) != (pivot < 0) ? Math.abs(size[p]) : 0;
          pairs += Math.abs(size[p]) + Math.abs(other);
          differences += Math.abs(size[p] - other);
        }
      }
      opposed += all == 0 ? 1 : against / all;
      weak += Math.abs(pivot) < WEAK * all ? 1 : 0;
      margins[k] = Math.abs(pivot) > all ? 1 - all / Math.abs(pivot) : 0;
      skew += pairs == 0 ? 0 : differences / pairs;
    }
    Arrays.sort(margins);
    return new MatrixProfile(
        zeros, opposed / samples, weak / samples, margins[samples / 2], skew / samples);
  }
}
