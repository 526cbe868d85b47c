package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlstab.graph.WeightedMatching;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.PanelKernels;

/**
 * The assembly trees that a pattern keeps: one for its own diagonal, and one for the last matching
 * that any values needed. That matching serves later values as long as its entries stay large,
 * except in a solve on its own, which must give the same bits each time.
 */
final class PatternAnalyses {
  /** A diagonal entry is weak below this power of two, once the matrix is equilibrated. */
  private static final int WEAK = -7;

  /** A matching counts the diagonal as this power of two larger, to move few rows. */
  private static final double DIAGONAL_BONUS = 3;

  /** With this share of its entries mirrored, a pattern loses more by a matching than by delays. */
  private static final double NEARLY_SYMMETRIC = 0.8;

  /** Up to one weak entry in this many is left to pivoting. */
  private static final int ROWS_PER_WEAK_ENTRY = 100;

  /** A saddle point has at most this share of weak rows: half, and some that are merely small. */
  private static final double MOST_WEAK = 0.65;

  /** At most this share of its rows are weak and have only weak neighbours. */
  private static final double MOST_STRANDED = 0.2;

  private static final int SAMPLED_ROWS = 500;

  private final Csr pattern;
  private volatile @Nullable AssemblyTree unmatched;
  private volatile @Nullable Matched matched;
  private volatile boolean delaysFailed;

  /**
   * A tree and a scaling for one matrix.
   *
   * @param tentative whether weak diagonal entries were kept that a matching might replace
   */
  record Choice(AssemblyTree tree, Equilibration scaling, boolean tentative) {}

  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Matched(
      AssemblyTree tree, int[] rowOf, int[] positions, int[] row, int[] column, int weak) {}

  private PatternAnalyses(Csr pattern) {
    this.pattern = pattern;
  }

  static PatternAnalyses of(Csr pattern) {
    return pattern.analysis(PatternAnalyses.class, PatternAnalyses::new);
  }

  /**
   * Returns the tree and the scaling for entries whose sizes have these logarithms.
   *
   * @param mustMatch whether delaying the weak pivots has failed for these values
   * @param independent whether to choose as if no other values had been seen
   */
  Choice choose(
      int[] sizes, boolean mustMatch, boolean independent, int threads, Checkpoint checkpoint) {
    boolean avoidsDelays = mustMatch || (delaysFailed && !independent);
    delaysFailed = avoidsDelays;
    int n = pattern.rows;
    Equilibration plain = new Equilibration(pattern, sizes, new int[n], new int[n]);
    int weak = countWeak(plain, pattern.diagonal());
    if (weak == 0 || (!avoidsDelays && delaysSuffice(plain, weak))) {
      return new Choice(unmatched(threads, checkpoint), plain, weak > 0);
    }
    Matched known = matched;
    if (known != null && !independent) {
      Equilibration scaling =
          new Equilibration(pattern, sizes, known.row.clone(), known.column.clone());
      if (countWeak(scaling, known.positions) <= known.weak + n / ROWS_PER_WEAK_ENTRY) {
        return new Choice(known.tree, scaling, false);
      }
    }
    double[] weights = plain.scaledSizes();
    for (int p : pattern.diagonal()) {
      if (p >= 0) {
        weights[p] += DIAGONAL_BONUS;
      }
    }
    WeightedMatching matching = WeightedMatching.of(pattern, weights, checkpoint);
    int[] rowOf = matching.rowOrder();
    int[] positions = new int[n];
    boolean moved = false;
    for (int i = 0; i < n; i++) {
      plain.row[i] += (int) (matching.rowScales()[i] * PanelKernels.LOG_UNIT);
      plain.column[i] += (int) (matching.columnScales()[i] * PanelKernels.LOG_UNIT);
      positions[rowOf[i]] = pattern.find(rowOf[i], i);
      moved |= rowOf[i] != i;
    }
    Equilibration scaling =
        new Equilibration(pattern, sizes, plain.row.clone(), plain.column.clone());
    AssemblyTree tree =
        known != null && Arrays.equals(known.rowOf, rowOf)
            ? known.tree
            : moved ? analyse(rowOf, true, threads, checkpoint) : unmatched(threads, checkpoint);
    matched =
        new Matched(tree, rowOf, positions, plain.row, plain.column, countWeak(scaling, positions));
    return new Choice(tree, scaling, false);
  }

  /** Counts the rows whose entry at the given position is weak or absent. */
  private static int countWeak(Equilibration scaling, int[] positions) {
    int count = 0;
    for (int i = 0; i < positions.length; i++) {
      count += scaling.isAtLeast(WEAK, i, positions[i]) ? 0 : 1;
    }
    return count;
  }

  /**
   * Says whether the weak entries are few, or are those of a saddle point. There each is filled in
   * when a neighbour with a sound diagonal is eliminated, so its delay is short.
   */
  private boolean delaysSuffice(Equilibration scaling, int weak) {
    int few = pattern.rows / ROWS_PER_WEAK_ENTRY;
    if (weak <= few || weak > MOST_WEAK * pattern.rows || mirroredShare() < NEARLY_SYMMETRIC) {
      return weak <= few;
    }
    int[] diagonal = pattern.diagonal();
    int stranded = 0;
    for (int i = 0; i < pattern.rows; i++) {
      boolean helped = scaling.isAtLeast(WEAK, i, diagonal[i]);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1] && !helped; p++) {
        helped = scaling.isAtLeast(WEAK, pattern.column[p], diagonal[pattern.column[p]]);
      }
      stranded += helped ? 0 : 1;
    }
    return stranded <= MOST_STRANDED * pattern.rows;
  }

  private AssemblyTree unmatched(int threads, Checkpoint checkpoint) {
    AssemblyTree tree = unmatched;
    if (tree == null) {
      int[] identity = new int[pattern.rows];
      Arrays.setAll(identity, i -> i);
      tree = analyse(identity, false, threads, checkpoint);
      unmatched = tree;
    }
    return tree;
  }

  private AssemblyTree analyse(int[] rowOf, boolean moved, int threads, Checkpoint checkpoint) {
    BlockOrdering ordering = BlockOrdering.of(pattern, rowOf, moved, threads, checkpoint);
    return new AssemblyTree(pattern, rowOf, ordering, checkpoint);
  }

  /** Estimates the share of the entries off the diagonal whose mirror image is stored too. */
  private double mirroredShare() {
    int seen = 0;
    int mirrored = 0;
    for (int i = 0; i < pattern.rows; i += pattern.rows / SAMPLED_ROWS | 1) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int j = pattern.column[p];
        seen += j == i ? 0 : 1;
        mirrored += j != i && pattern.find(j, i) >= 0 ? 1 : 0;
      }
    }
    return seen == 0 ? 1 : (double) mirrored / seen;
  }
}
