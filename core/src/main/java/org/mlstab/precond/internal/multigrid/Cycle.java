package org.mlstab.precond.internal.multigrid;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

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
  private final T one;
  private final List<T> minusOne;

  /** Each thread that is inside a cycle holds one set. */
  private final Queue<List<Work<T>>> idle = new ConcurrentLinkedQueue<>();

  Cycle(List<Level<T>> levels, LinearOperator<T> coarsest, VectorSpace<T> coarsestSpace) {
    this.levels = List.copyOf(levels);
    adjoints = levels.stream().map(Level::adjoint).toList();
    this.coarsest = coarsest;
    this.coarsestSpace = coarsestSpace;
    Field<T> field = coarsestSpace.field();
    one = field.one();
    minusOne = List.of(field.negate(one));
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
    List<Work<T>> work = idle.poll();
    work = work == null ? newWork() : work;
    solve(all, last, work, b, x);
    idle.add(work);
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
    level.smoother.apply(b, x); // x = S·b
    for (int visit = 0; visit < level.visits; visit++) {
      residual(level, b, x, r);
      level.restriction.apply(r, next.b);
      solve(all.subList(1, all.size()), last, work.subList(1, work.size()), next.b, next.x);
      level.prolongation.apply(next.x, e);
      x.addScaled(one, e); // x += P·A_coarse⁻¹·R·(b − A·x)
      residual(level, b, x, r);
      level.smoother.apply(r, e);
      x.addScaled(one, e); // x += S·(b − A·x)
    }
  }

  private void residual(Level<T> level, Vector<T> b, Vector<T> x, Vector<T> r) {
    level.matrix.apply(x, r);
    r.combine(b, minusOne, List.of(r));
  }

  private List<Work<T>> newWork() {
    VectorSpace<T> empty = coarsestSpace.field().space(0);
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
