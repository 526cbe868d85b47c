package org.mlstab.precond.internal.lu;

/**
 * What a factorisation takes on one thread, if no pivot is delayed.
 *
 * @param entries those of L and U, with the zeros that pad supernodes
 * @param largestFront the entries of the largest front
 * @param stack the most entries of contribution blocks that wait at one time
 * @param indexBytes the heap for everything but scalars
 */
record Prediction(
    double multiplyAdds, long entries, long largestFront, long stack, long indexBytes) {
  /** A front's object, and the headers of its two lists. */
  private static final int FRONT_BYTES = 120;

  /** The permutations, the scaling and a worker's maps hold about this many integers a row. */
  private static final int INTEGERS_PER_ROW = 20;

  /** An entry of A has a position, a row, a column and a scale. */
  private static final int INTEGERS_PER_ENTRY = 4;

  static Prediction of(AssemblyTree tree) {
    double multiplyAdds = 0;
    long entries = 0;
    long largest = 0;
    long stack = 0;
    long waiting = 0;
    for (int s = 0; s < tree.fronts; s++) {
      multiplyAdds += tree.multiplyAdds(s);
      entries += tree.entries(s);
      long stride = DenseLu.stride(tree.pivots(s) + tree.rows.length(s));
      largest = Math.max(largest, stride * (tree.pivots(s) + tree.columns.length(s)));
      for (int c = tree.lastChild[s]; c >= 0; c = tree.sibling[c]) {
        waiting -= tree.contribution(c);
      }
      waiting += tree.contribution(s);
      stack = Math.max(stack, waiting);
    }
    long integers =
        2L * (tree.rows.places().length + tree.columns.places().length)
            + (long) INTEGERS_PER_ROW * tree.order()
            + (long) INTEGERS_PER_ENTRY * tree.entryAt.length;
    long indexBytes = integers * Integer.BYTES + (long) FRONT_BYTES * tree.fronts;
    return new Prediction(multiplyAdds, entries, largest, stack, indexBytes);
  }
}
