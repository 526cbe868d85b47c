package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mlstab.graph.FillOrdering;
import org.mlstab.graph.Graph;
import org.mlstab.graph.StrongComponents;
import org.mlstab.graph.WeightedMatching;
import org.mlstab.kernel.Checkpoint;
import org.mlstab.kernel.Csr;

/**
 * The assembly trees that a pattern keeps: one for its own diagonal, and one for the last matching
 * that any values needed. That matching serves later values as long as its entries stay large.
 */
final class PatternAnalyses {
  /** A diagonal entry is weak below this power of two, once the matrix is equilibrated. */
  private static final double WEAK = Double.parseDouble(System.getProperty("weak", "-7"));

  /** A matching counts the diagonal as this power of two larger, to move few rows. */
  private static final double DIAGONAL_BONUS = Double.parseDouble(System.getProperty("bonus", "3"));

  /** With this share of its entries mirrored, a pattern loses more by a matching than by delays. */
  private static final double NEARLY_SYMMETRIC =
      Double.parseDouble(System.getProperty("sym", "0.8"));

  /** Up to one weak entry in this many is left to pivoting. */
  private static final int ROWS_PER_WEAK_ENTRY = 100;

  private static final int SAMPLED_ROWS = 500;

  private volatile @Nullable AssemblyTree unmatched;
  private volatile @Nullable Matched matched;

  record Choice(AssemblyTree tree, Equilibration scaling) {}

  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Matched(AssemblyTree tree, int[] rowOf, double[] row, double[] column, int weak) {}

  static PatternAnalyses of(Csr pattern) {
    return pattern.analysis(PatternAnalyses.class, unused -> new PatternAnalyses());
  }

  /** Returns the tree and the scaling for entries whose sizes have these logarithms. */
  Choice choose(Csr pattern, double[] sizes, Checkpoint checkpoint) {
    int n = pattern.rows;
    int[] identity = new int[n];
    Arrays.setAll(identity, i -> i);
    Equilibration plain = new Equilibration(pattern, sizes, new double[n], new double[n]);
    if (plain.countBelow(WEAK, identity) == 0 || mirroredShare(pattern) >= NEARLY_SYMMETRIC) {
      return new Choice(unmatched(pattern, identity, checkpoint), plain);
    }
    Matched known = matched;
    if (known != null) {
      Equilibration scaling =
          new Equilibration(pattern, sizes, known.row.clone(), known.column.clone());
      if (scaling.countBelow(WEAK, known.rowOf) <= known.weak + n / ROWS_PER_WEAK_ENTRY) {
        return new Choice(known.tree, scaling);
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
    double[] row = new double[n];
    double[] column = new double[n];
    for (int i = 0; i < n; i++) {
      row[i] = plain.row[i] + matching.rowScales()[i];
      column[i] = plain.column[i] + matching.columnScales()[i];
    }
    Equilibration scaling = new Equilibration(pattern, sizes, row.clone(), column.clone());
    AssemblyTree tree =
        Arrays.equals(rowOf, identity)
            ? unmatched(pattern, identity, checkpoint)
            : analyse(pattern, rowOf, true, checkpoint);
    matched = new Matched(tree, rowOf, row, column, scaling.countBelow(WEAK, rowOf));
    return new Choice(tree, scaling);
  }

  private AssemblyTree unmatched(Csr pattern, int[] identity, Checkpoint checkpoint) {
    AssemblyTree tree = unmatched;
    if (tree == null) {
      tree = analyse(pattern, identity, false, checkpoint);
      unmatched = tree;
    }
    return tree;
  }

  private static AssemblyTree analyse(
      Csr pattern, int[] rowOf, boolean moved, Checkpoint checkpoint) {
    Csr ordered = pattern;
    int[] block = new int[pattern.rows];
    if (moved || !Graph.isSymmetric(pattern, checkpoint)) {
      StrongComponents components = StrongComponents.of(pattern, rowOf, checkpoint);
      block = components.blockOf();
      ordered = moved || components.count() > 1 ? diagonalBlocks(pattern, rowOf, block) : pattern;
    }
    return new AssemblyTree(
        pattern, rowOf, block, FillOrdering.of(ordered, checkpoint), checkpoint);
  }

  private static Csr diagonalBlocks(Csr pattern, int[] rowOf, int[] block) {
    int n = pattern.rows;
    int[] start = new int[n + 1];
    int[] column = new int[pattern.entries()];
    int used = 0;
    for (int j = 0; j < n; j++) {
      for (int p = pattern.rowStart[rowOf[j]]; p < pattern.rowStart[rowOf[j] + 1]; p++) {
        if (block[pattern.column[p]] == block[j]) {
          column[used++] = pattern.column[p];
        }
      }
      start[j + 1] = used;
    }
    return new Csr(n, n, start, column);
  }

  /** Estimates the share of the entries off the diagonal whose mirror image is stored too. */
  private static double mirroredShare(Csr pattern) {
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
