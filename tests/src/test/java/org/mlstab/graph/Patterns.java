package org.mlstab.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlstab.kernel.Csr;

/** Patterns to analyse, and elimination done the slow way. */
final class Patterns {
  private Patterns() {}

  static Csr of(int n, IntFunction<IntStream> row) {
    int[] start = new int[n + 1];
    IntStream.Builder columns = IntStream.builder();
    for (int i = 0; i < n; i++) {
      int[] sorted = row.apply(i).sorted().distinct().toArray();
      IntStream.of(sorted).forEach(columns);
      start[i + 1] = start[i] + sorted.length;
    }
    return new Csr(n, n, start, columns.build().toArray());
  }

  static Csr random(int n, int mostPerRow, Random random) {
    return of(n, i -> random.ints(random.nextInt(mostPerRow + 1), 0, n));
  }

  /** The Laplacian's stencil on m points an axis, with several coupled unknowns at each point. */
  static Csr grid(int dimensions, int m, int unknowns) {
    int points = (int) Math.pow(m, dimensions);
    return of(
        points * unknowns,
        i -> {
          int point = i / unknowns;
          IntStream.Builder near = IntStream.builder().add(point);
          for (int stride = 1; stride < points; stride *= m) {
            near.add(point / stride % m > 0 ? point - stride : point);
            near.add(point / stride % m < m - 1 ? point + stride : point);
          }
          return near.build().flatMap(q -> IntStream.range(q * unknowns, (q + 1) * unknowns));
        });
  }

  /** Returns, for each step, the later steps in its column of L. */
  static BitSet[] factor(Csr pattern, int[] order) {
    int[] place = Graph.invert(order);
    BitSet[] below = new BitSet[pattern.rows];
    Arrays.setAll(below, k -> new BitSet());
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        int other = place[pattern.column[p]];
        below[Math.min(place[i], other)].set(Math.max(place[i], other));
      }
    }
    for (int k = 0; k < pattern.rows; k++) {
      below[k].clear(k);
      if (!below[k].isEmpty()) {
        below[below[k].nextSetBit(0)].or(below[k]);
      }
    }
    return below;
  }
}
