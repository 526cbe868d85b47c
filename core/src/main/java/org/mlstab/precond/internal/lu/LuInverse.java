package org.mlstab.precond.internal.lu;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Spare;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;

/** A⁻¹ = C·Â⁻¹·R, from the factors of Â = R·A·C. Thread-safe. */
final class LuInverse<T> implements Inverse<T> {
  /** The most vectors in one pass over the factors: three of the widest SIMD vectors. */
  private static final int MOST_VECTORS = 3 * Panel.MARGIN;

  /** Fewer vectors than this are faster one at a time. */
  private static final int LEAST_VECTORS = 4;

  final Triangles factors;
  final PanelKernels<T> kernels;

  private final Equilibration.Powers powers;

  /** The factors are those of Â divided by this power of the radix. */
  private final int shift;

  private final InverseFacts facts;
  private final int threads;

  private final Spare<Substitution> single;

  LuInverse(
      Triangles factors,
      PanelKernels<T> kernels,
      Equilibration.Powers powers,
      int shift,
      InverseFacts facts,
      int threads) {
    this.factors = factors;
    this.kernels = kernels;
    this.shift = shift;
    this.facts = facts;
    this.threads = threads;
    single = new Spare<>(() -> new Substitution(factors, kernels, 1));
    this.powers = powers;
  }

  @Override
  public InverseFacts facts() {
    return facts;
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    applyOne(x, y, false);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    applyOne(x, y, true);
  }

  @Override
  public void applyAll(List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
    checkArgument(x.size() == y.size(), "%s inputs do not match %s outputs", x.size(), y.size());
    if (x.size() < LEAST_VECTORS) {
      Inverse.super.applyAll(x, y, adjoint);
      return;
    }
    // Each vector's arithmetic is the same in any group of at least LEAST_VECTORS.
    int fitting = Multifrontal.LARGEST_PANEL / Math.max(1, factors.order());
    int most = Math.min(MOST_VECTORS, fitting);
    int groups = Math.max((x.size() - 1) / most + 1, Math.min(threads, x.size() / Panel.MARGIN));
    WorkerPool.split(
        threads,
        groups,
        (first, last) -> {
          for (int g = first; g < last; g++) {
            int from = (int) ((long) x.size() * g / groups);
            int to = (int) ((long) x.size() * (g + 1) / groups);
            // Whole SIMD vectors spare the products their overlapping stores.
            int padded = (to - from + LEAST_VECTORS - 1) / LEAST_VECTORS * LEAST_VECTORS;
            Substitution work = new Substitution(factors, kernels, Math.min(most, padded));
            solve(work, x.subList(from, to), y.subList(from, to), adjoint);
          }
        });
  }

  private void applyOne(Vector<T> x, Vector<T> y, boolean adjoint) {
    Substitution work = single.take();
    solve(work, List.of(x), List.of(y), adjoint);
    single.giveBack(work);
  }

  /** Aᴴ·y = x is solved as Aᵀ·conj(y) = conj(x). */
  private void solve(Substitution work, List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
    for (int v = 0; v < x.size(); v++) {
      checkArgument(
          x.get(v).size() == factors.order() && y.get(v).size() == factors.order(),
          "vectors of sizes %s and %s do not fit factors of order %s",
          x.get(v).size(),
          y.get(v).size(),
          factors.order());
    }
    int[] shifts =
        adjoint
            ? kernels.load(work.x, x, factors.stepOfColumn, powers.columns(), true)
            : kernels.load(work.x, x, factors.stepOfRow, powers.rows(), false);
    work.solve(adjoint);
    Arrays.setAll(shifts, v -> shifts[v] - shift);
    if (adjoint) {
      kernels.store(work.x, y, factors.stepOfRow, powers.rows(), shifts, true);
    } else {
      kernels.store(work.x, y, factors.stepOfColumn, powers.columns(), shifts, false);
    }
  }
}
