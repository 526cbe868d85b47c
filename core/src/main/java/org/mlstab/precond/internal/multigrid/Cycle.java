package org.mlstab.precond.internal.multigrid;

import java.util.List;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Spare;

/**
 * One multigrid cycle from a zero guess: smooth, correct on the next level, smooth again. It is a
 * fixed linear operator, and Hermitian if A is. It takes local vectors.
 */
final class Cycle<T> implements LinearOperator<T> {
  /**
   * A level above the coarsest.
   *
   * @param visits how often its cycle is applied for each one of the level above: 1 or 2
   */
  record Level<T>(
      VectorSpace<T> space,
      LinearOperator<T> matrix,
      LinearOperator<T> smoother,
      LinearOperator<T> restriction,
      LinearOperator<T> prolongation,
      int visits) {
    Level<T> adjoint() {
      return new Level<>(
          space,
          matrix::applyAdjoint,
          smoother::applyAdjoint,
          prolongation::applyAdjoint,
          restriction::applyAdjoint,
          visits);
    }
  }

  /** A level's vectors. Those for b and x are empty on the finest, where the caller has them. */
  private record Work<T>(Vector<T> b, Vector<T> x, Vector<T> residual, Vector<T> correction) {}

  private final List<Level<T>> levels;
  private final List<Level<T>> adjoints;
  private final LinearOperator<T> coarsest;
  private final VectorSpace<T> coarsestSpace;
  private final Field<T> field;
  private final T damping;
  private final Spare<List<Work<T>>> spare = new Spare<>(this::newWork);

  /** Takes the levels from the finest down, and the factor ω of each smoothing step. */
  Cycle(
      List<Level<T>> levels,
      double damping,
      LinearOperator<T> coarsest,
      VectorSpace<T> coarsestSpace) {
    this.levels = List.copyOf(levels);
    adjoints = levels.stream().map(Level::adjoint).toList();
    this.coarsest = coarsest;
    this.coarsestSpace = coarsestSpace;
    field = coarsestSpace.field();
    this.damping = field.fromDouble(damping);
  }

  @Override
  public void apply(Vector<T> b, Vector<T> x) {
    run(levels, coarsest, b, x);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> b, Vector<T> x) {
    run(adjoints, coarsest::applyAdjoint, b, x);
  }

  private void run(List<Level<T>> all, LinearOperator<T> last, Vector<T> b, Vector<T> x) {
    List<Work<T>> work = spare.take();
    solve(all, last, work, b, x);
    spare.giveBack(work);
  }

  private void solve(
      List<Level<T>> all, LinearOperator<T> last, List<Work<T>> work, Vector<T> b, Vector<T> x) {
    if (all.isEmpty()) {
      last.apply(b, x);
      return;
    }
    Level<T> level = all.get(0);
    Vector<T> r = work.get(0).residual;
    Vector<T> e = work.get(0).correction;
    Work<T> next = work.get(1);
    level.smoother.apply(b, x);
    T scale = damping; // x = ω·S·b, with the factor left to the next passes over x
    for (int visit = 0; visit < level.visits; visit++) {
      residual(level, b, scale, x, r);
      level.restriction.apply(r, next.b);
      solve(all.subList(1, all.size()), last, work.subList(1, work.size()), next.b, next.x);
      level.prolongation.apply(next.x, e);
      x.combine(e, List.of(scale), List.of(x)); // x += P·A_coarse⁻¹·R·(b − A·x)
      scale = field.one();
      residual(level, b, scale, x, r);
      level.smoother.apply(r, e);
      x.addScaled(damping, e); // x += ω·S·(b − A·x)
    }
  }

  /** Sets r = b − scale·A·x, on the fast product rather than the accurate one. */
  private void residual(Level<T> level, Vector<T> b, T scale, Vector<T> x, Vector<T> r) {
    level.matrix.apply(x, r);
    r.combine(b, List.of(field.negate(scale)), List.of(r));
  }

  private List<Work<T>> newWork() {
    VectorSpace<T> empty = field.space(0);
    return IntStream.rangeClosed(0, levels.size())
        .mapToObj(
            k -> {
              VectorSpace<T> space = k < levels.size() ? levels.get(k).space : coarsestSpace;
              VectorSpace<T> outer = k == 0 ? empty : space;
              VectorSpace<T> inner = k == levels.size() ? empty : space;
              return new Work<>(outer.zeros(), outer.zeros(), inner.zeros(), inner.zeros());
            })
        .toList();
  }
}
