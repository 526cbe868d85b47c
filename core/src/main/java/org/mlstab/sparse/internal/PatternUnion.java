package org.mlstab.sparse.internal;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.mlstab.kernel.Csr;

/**
 * The union of two patterns of one shape. The left one remembers its last few unions, so that a
 * sweep over coefficients yields matrices that share one pattern, and all its analyses.
 */
final class PatternUnion {
  private static final int REMEMBERED = 4;

  final Csr pattern;

  /** For each position, that in an operand, or the operand's entry count if it has none there. */
  final int[] left;

  final int[] right;

  private final WeakReference<Csr> other;

  /** Makes a union that is not remembered. */
  PatternUnion(Csr a, Csr b) {
    other = new WeakReference<>(b);
    int most = SparseAlgebra.checkedCount((long) a.entries() + b.entries());
    int[] rowStart = new int[a.rows + 1];
    int[] column = new int[most];
    int[] fromLeft = new int[most];
    int[] fromRight = new int[most];
    int count = 0;
    for (int i = 0; i < a.rows; i++) {
      int p = a.rowStart[i];
      int q = b.rowStart[i];
      while (p < a.rowStart[i + 1] || q < b.rowStart[i + 1]) {
        int j = p < a.rowStart[i + 1] ? a.column[p] : Integer.MAX_VALUE;
        int k = q < b.rowStart[i + 1] ? b.column[q] : Integer.MAX_VALUE;
        column[count] = Math.min(j, k);
        fromLeft[count] = j <= k ? p++ : a.entries();
        fromRight[count++] = k <= j ? q++ : b.entries();
      }
      rowStart[i + 1] = count;
    }
    left = Arrays.copyOf(fromLeft, count);
    right = Arrays.copyOf(fromRight, count);
    pattern =
        count == a.entries()
            ? a
            : new Csr(a.rows, a.columns, rowStart, Arrays.copyOf(column, count));
  }

  @SuppressWarnings("ReferenceEquality") // Patterns are immutable.
  static PatternUnion of(Csr a, Csr b) {
    List<PatternUnion> known = a.analysis(Recent.class, pattern -> new Recent()).unions;
    for (PatternUnion union : known) {
      if (union.other.get() == b) {
        return union;
      }
    }
    PatternUnion union = new PatternUnion(a, b);
    synchronized (known) {
      known.removeIf(old -> old.other.get() == null);
      if (known.size() == REMEMBERED) {
        known.remove(0);
      }
      known.add(union);
    }
    return union;
  }

  private static final class Recent {
    final List<PatternUnion> unions = new CopyOnWriteArrayList<>();
  }
}
