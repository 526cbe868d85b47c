package org.mlstab.precond.internal.lu;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Disjoint subtrees that threads can take in turn and finish at about the same time. The costliest
 * is replaced by its children until that holds (Geist and Ng, 1989).
 */
final class Subtrees {
  /** The busiest thread may have this many times the mean work. */
  private static final double IMBALANCE = 1.05;

  private static final int MOST_SPLITS_PER_THREAD = 64;

  /** The roots, by falling cost. */
  final int[] roots;

  /** The estimated time for the whole tree on one thread. */
  final double totalNanos;

  private final double[] cost;
  private final int[] size;

  Subtrees(AssemblyTree tree, double multiplyAddsPerSecond, int threads) {
    double[] nanos = new double[tree.fronts];
    cost = nanos;
    size = new int[tree.fronts];
    Comparator<Integer> costliest = Comparator.comparingDouble(s -> -nanos[s]);
    PriorityQueue<Integer> layer = new PriorityQueue<>(costliest);
    double total = 0;
    for (int s = 0; s < tree.fronts; s++) {
      cost[s] +=
          Supernodes.FRONT_COST
              + Supernodes.ENTRY_COST * (double) tree.entries(s)
              + 2 * Supernodes.ASSEMBLY_COST * (double) tree.contribution(s)
              + tree.multiplyAdds(s) * 1e9 / multiplyAddsPerSecond;
      size[s]++;
      if (tree.parent[s] >= 0) {
        cost[tree.parent[s]] += cost[s];
        size[tree.parent[s]] += size[s];
      } else {
        total += cost[s];
        layer.add(s);
      }
    }
    totalNanos = total;
    for (int splits = 0;
        splits < MOST_SPLITS_PER_THREAD * threads && !isBalanced(layer, threads);
        splits++) {
      for (int c = tree.lastChild[layer.remove()]; c >= 0; c = tree.sibling[c]) {
        layer.add(c);
      }
    }
    roots = layer.stream().sorted(costliest).mapToInt(Integer::intValue).toArray();
  }

  /** Returns the first front of a subtree, which is a range that ends at its root. */
  int firstFront(int root) {
    return root - size[root] + 1;
  }

  /** Deals out the subtrees as the threads will, leaving out those too small to matter. */
  private boolean isBalanced(PriorityQueue<Integer> layer, int threads) {
    double mean = layer.stream().mapToDouble(s -> cost[s]).sum() / threads;
    double[] large =
        layer.stream()
            .mapToDouble(s -> cost[s])
            .filter(c -> c > (IMBALANCE - 1) * mean)
            .sorted()
            .toArray();
    double[] load = new double[threads];
    for (int k = large.length - 1; k >= 0; k--) {
      load[0] += large[k];
      Arrays.sort(load);
    }
    return load[threads - 1] <= IMBALANCE * mean;
  }
}
