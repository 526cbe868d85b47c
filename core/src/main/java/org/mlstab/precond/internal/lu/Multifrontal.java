package org.mlstab.precond.internal.lu;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;

/**
 * One numeric factorisation. Threads first take whole subtrees, and then share each of the fronts
 * above those. A front's arithmetic never depends on who does it.
 */
final class Multifrontal {
  /** The most entries of a panel. */
  static final int LARGEST_PANEL = Integer.MAX_VALUE - 4 * Panel.MARGIN;

  private static final String PHASE = "factorisation";

  private static final double LEAST_SHARED_NANOS = 2e6;
  private static final double SECONDS_PER_CHECKPOINT = 1e-4;

  final AssemblyTree tree;
  final Prediction predicted;
  final PanelKernels<?> kernels;

  /** The scaled entries of A, in the tree's order. */
  final Panel values;

  final Front[] fronts;

  /** The panel of each contribution block that is not on its worker's stack. */
  final @Nullable Panel[] detached;

  final int[] contributionAt;

  private final BuildContext context;
  private final long budget;
  private final boolean tentative;
  private final AtomicLong growth = new AtomicLong();
  private final AtomicLong held = new AtomicLong();
  private final AtomicInteger perturbed = new AtomicInteger();
  private final DoubleAdder done = new DoubleAdder();
  private volatile boolean abandoned;

  /** Ends a tentative factorisation, so that it can start again with a matching. */
  static final class TooManyDelays extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Prepares to factorise, in panels that take at most budget bytes at one time.
   *
   * @param tentative whether to give up if delays make the fronts much larger than predicted
   */
  Multifrontal(
      AssemblyTree tree,
      Prediction predicted,
      PanelKernels<?> kernels,
      Panel values,
      BuildContext context,
      long budget,
      boolean tentative) {
    this.tentative = tentative;
    this.tree = tree;
    this.predicted = predicted;
    this.kernels = kernels;
    this.values = values;
    this.context = context;
    this.budget = budget;
    fronts = new Front[tree.fronts];
    detached = new Panel[tree.fronts];
    contributionAt = new int[tree.fronts];
  }

  /** Fills in {@link #fronts}, and returns the number of replaced pivots. */
  int factor(int threads) {
    int used = threads > 1 && factorSubtrees(threads) ? threads : 1;
    DenseLu.Progress progress = progress(true);
    long stack = used == 1 ? predicted.stack() : 0;
    FrontWorker worker = new FrontWorker(this, progress, predicted.largestFront(), stack);
    for (int s = 0; s < tree.fronts; s++) {
      if (fronts[s] == null) {
        factor(worker, s, false, used, progress);
      }
    }
    return perturbed.get() + worker.dense.perturbed;
  }

  /** Returns a panel of zeros, if the budget allows. */
  Panel allocate(long entries) {
    long bytes = held.addAndGet(entries) * kernels.entryBytes();
    if (bytes > budget || entries > LARGEST_PANEL) {
      throw new PreconditionerException(
          "the LU factorisation outgrew its prediction, and the "
              + LuAnalysis.megabytes(budget)
              + " that its factors may use");
    }
    return kernels.zeros((int) entries);
  }

  /** Notes the entries by which delays enlarge a front's factors, and whether it must end them. */
  void delayed(long entries, boolean forced) {
    if (tentative && (forced || growth.addAndGet(entries) > predicted.entries())) {
      throw new TooManyDelays();
    }
  }

  void release(Panel panel) {
    held.addAndGet(-panel.size());
  }

  private void factor(
      FrontWorker worker, int s, boolean detach, int threads, DenseLu.Progress progress) {
    worker.factor(s, detach, threads);
    // Large updates have reported themselves.
    progress.add(
        Math.min(tree.multiplyAdds(s), DenseLu.SECONDS_PER_SHARE * kernels.multiplyAddsPerSecond())
            + 100);
  }

  /** Does the subtrees, the costliest first; or returns false if threads would not pay. */
  private boolean factorSubtrees(int threads) {
    Subtrees subtrees = new Subtrees(tree, kernels.multiplyAddsPerSecond(), threads);
    AtomicInteger next = new AtomicInteger();
    return subtrees.totalNanos >= LEAST_SHARED_NANOS
        && WorkerPool.together(threads, thread -> takeSubtrees(subtrees, next, thread == 0));
  }

  private void takeSubtrees(Subtrees subtrees, AtomicInteger next, boolean caller) {
    DenseLu.Progress progress = progress(caller);
    try {
      FrontWorker worker = new FrontWorker(this, progress, 0, 0);
      for (int k = next.getAndIncrement(); k < subtrees.roots.length; k = next.getAndIncrement()) {
        int root = subtrees.roots[k];
        for (int s = subtrees.firstFront(root); s <= root && !abandoned; s++) {
          factor(worker, s, s == root, 1, progress);
        }
      }
      perturbed.addAndGet(worker.dense.perturbed);
      worker.close();
    } catch (RuntimeException | Error e) {
      abandoned = true;
      throw e;
    }
  }

  /** Returns one thread's counter of work. Only the caller's thread may use the context. */
  private DenseLu.Progress progress(boolean caller) {
    double interval = SECONDS_PER_CHECKPOINT * kernels.multiplyAddsPerSecond();
    double[] unreported = {interval};
    return multiplyAdds -> {
      unreported[0] += multiplyAdds;
      if (unreported[0] >= interval) {
        done.add(unreported[0]);
        unreported[0] = 0;
        if (caller) {
          context.checkpoint(
              PHASE, Math.min(1, done.sum() / (predicted.multiplyAdds() + interval)));
        }
      }
    };
  }
}
