package org.mlstab.precond.internal.lu;

import org.mlstab.kernel.spi.Panel;

/** One thread's workspace: it assembles fronts in postorder, and factorises and stores them. */
final class FrontWorker {
  /** The factors of small fronts are stored in panels of at most this many entries. */
  private static final int CHUNK = 1 << 18;

  /** A front stops delaying when it has inherited this many pivots more than its own rows. */
  private static final int SPARE_DELAYS = 256;

  final DenseLu dense;

  private final Multifrontal whole;
  private final AssemblyTree tree;
  private final long chunkSize;

  /** The index in the current front of each place's row and column. */
  private final int[] rowIndex;

  private final int[] columnIndex;

  private int[] rowTargets = {};
  private int[] columnTargets = {};
  private Panel front;
  private Panel stack;
  private int stackTop;
  private Panel chunk;
  private int chunkTop;

  FrontWorker(Multifrontal whole, DenseLu.Progress progress, long frontSize, long stackSize) {
    this.whole = whole;
    tree = whole.tree;
    chunkSize = Math.min(CHUNK, whole.predicted.entries() / 16);
    dense = new DenseLu(whole.kernels, progress);
    rowIndex = new int[tree.order()];
    columnIndex = new int[tree.order()];
    front = whole.allocate(frontSize);
    stack = whole.allocate(stackSize);
    chunk = whole.allocate(0);
  }

  /**
   * Does a front whose children are done.
   *
   * @param detach whether another worker may assemble its parent
   */
  void factor(int s, boolean detach, int threadLimit) {
    int inherited = 0;
    for (int c = tree.lastChild[s]; c >= 0; c = tree.sibling[c]) {
      inherited += whole.fronts[c].delayed();
    }
    int summed = tree.pivots(s) + inherited;
    int[] rows = places(s, summed, tree.rows, true);
    int[] columns = places(s, summed, tree.columns, false);
    int threads = DenseLu.threadsFor(rows.length, threadLimit);
    boolean mayDelay = inherited <= SPARE_DELAYS + rows.length - inherited;
    if (inherited > 0) {
      whole.delayed((long) inherited * (rows.length + columns.length - inherited), !mayDelay);
    }
    assemble(s, rows, columns, threads);
    int pivots = dense.factor(front, rows, columns, summed, mayDelay, threads);
    whole.fronts[s] = storeFactors(rows, columns, pivots, summed - pivots, threads);
    storeContribution(s, pivots, rows.length, columns.length, detach, threads);
  }

  /** Gives the workspace back. */
  void close() {
    whole.release(front);
    whole.release(stack);
  }

  /** Lists a front's own pivots, those that its children delayed, and its border. */
  private int[] places(int s, int summed, AssemblyTree.Border border, boolean ofRows) {
    int[] places = new int[summed + border.length(s)];
    int next = tree.pivots(s);
    for (int i = 0; i < next; i++) {
      places[i] = tree.first[s] + i;
    }
    for (int c = tree.lastChild[s]; next < summed; c = tree.sibling[c]) {
      Front child = whole.fronts[c];
      int[] own = ofRows ? child.rows() : child.columns();
      System.arraycopy(own, child.pivots(), places, next, child.delayed());
      next += child.delayed();
    }
    System.arraycopy(border.places(), border.start()[s], places, summed, border.length(s));
    return places;
  }

  private void assemble(int s, int[] rows, int[] columns, int threads) {
    int stride = DenseLu.stride(rows.length);
    long size = (long) stride * columns.length;
    if (size > front.size()) {
      whole.release(front);
      front = whole.allocate(size + Math.min(size / 4, CHUNK));
    } else if (threads == 1) {
      front.clear(0, (int) size);
    } else {
      DenseLu.share(threads, columns.length, (a, b) -> front.clear(a * stride, b * stride));
    }
    for (int i = 0; i < rows.length; i++) {
      rowIndex[rows[i]] = i;
    }
    for (int j = 0; j < columns.length; j++) {
      columnIndex[columns[j]] = j * stride;
    }
    int from = tree.entryStart[s];
    int count = tree.entryStart[s + 1] - from;
    int longest = Math.max(count, Math.max(rows.length, columns.length));
    if (longest > rowTargets.length) {
      rowTargets = new int[2 * longest];
      columnTargets = new int[2 * longest];
    }
    for (int p = 0; p < count; p++) {
      rowTargets[p] = rowIndex[tree.entryRow[from + p]] + columnIndex[tree.entryColumn[from + p]];
    }
    front.scatter(rowTargets, 0, count, 1, whole.values, from);
    for (int c = tree.lastChild[s]; c >= 0; c = tree.sibling[c]) {
      addContribution(c, threads);
    }
  }

  private void addContribution(int c, int threads) {
    Front child = whole.fronts[c];
    int height = map(child.rows(), child.pivots(), rowIndex, rowTargets);
    int width = map(child.columns(), child.pivots(), columnIndex, columnTargets);
    Panel detached = whole.detached[c];
    Panel source = detached == null ? stack : detached;
    int at = whole.contributionAt[c];
    if (threads == 1) {
      front.extendAdd(rowTargets, height, columnTargets, 0, width, source, at);
    } else {
      DenseLu.share(
          threads,
          width,
          (a, b) -> front.extendAdd(rowTargets, height, columnTargets, a, b, source, at));
    }
    if (detached == null) {
      stackTop = at;
    } else {
      whole.detached[c] = null;
      whole.release(detached);
    }
  }

  private static int map(int[] places, int from, int[] index, int[] targets) {
    for (int i = from; i < places.length; i++) {
      targets[i - from] = index[places[i]];
    }
    return places.length - from;
  }

  private Front storeFactors(int[] rows, int[] columns, int pivots, int delayed, int threads) {
    int m = rows.length;
    int stride = DenseLu.stride(m);
    int size = pivots * (m + columns.length - pivots);
    Panel panel = chunk;
    int at = chunkTop;
    if (size <= chunk.size() - chunkTop) {
      chunkTop += size;
    } else if (size > chunkSize / 8) {
      panel = whole.allocate(size);
      at = 0;
    } else {
      chunk = whole.allocate(chunkSize);
      chunkTop = size;
      panel = chunk;
      at = 0;
    }
    copy(panel, at, 0, stride, m, pivots, threads);
    copy(panel, at + m * pivots, pivots * stride, stride, pivots, columns.length - pivots, threads);
    return new Front(rows, columns, pivots, delayed, panel, at);
  }

  private void storeContribution(int s, int pivots, int m, int n, boolean detach, int threads) {
    int size = (m - pivots) * (n - pivots);
    Panel panel = stack;
    int at = 0;
    if (detach) {
      panel = whole.allocate(size);
      whole.detached[s] = panel;
    } else {
      if (size > stack.size() - stackTop) {
        panel = whole.allocate((long) stackTop + size + stack.size() / 2);
        panel.copy(0, 0, stack, 0, 0, stackTop, 1);
        whole.release(stack);
        stack = panel;
      }
      at = stackTop;
      stackTop += size;
    }
    whole.contributionAt[s] = at;
    int stride = DenseLu.stride(m);
    copy(panel, at, pivots + pivots * stride, stride, m - pivots, n - pivots, threads);
  }

  private void copy(Panel target, int at, int from, int stride, int m, int n, int threads) {
    if (threads == 1) {
      target.copy(at, m, front, from, stride, m, n);
    } else {
      DenseLu.share(
          threads,
          n,
          (a, b) -> target.copy(at + a * m, m, front, from + a * stride, stride, m, b - a));
    }
  }
}
