package org.mlstab.krylov.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Sweep;
import org.mlstab.krylov.internal.Breakdown;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.Reduction;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/**
 * The n slots that a vector is swept over, and the sweep itself.
 *
 * <p>Slot s has a test t_s and a vector v_s. The table T_st = ⟨t_s, v_t⟩ is lower triangular over
 * any swept range, with the pivots c_s on its diagonal. Ranges may pass n, and wrap around.
 */
public abstract class DirectionSweep<T> {
  final Field<T> field;
  final int count;

  private final List<Projection<T>> columns = new ArrayList<>();

  DirectionSweep(Field<T> field, int count) {
    this.field = field;
    this.count = count;
  }

  public static <T> DirectionSweep<T> of(IterationState<T> state, int count) {
    return state.settings.sweep() == Sweep.BLOCK
        ? new BlockSweep<>(state.field, count)
        : new ChainSweep<>(state.field, count);
  }

  /** Returns the products of v with the tests, of which those in the range will be needed. */
  public abstract Projection<T> watch(ShadowVectors<T> tests, Vector<T> v, int from, int to);

  /**
   * Sets out = z + Σ β_s·along_s, orthogonal to the tests in the range, and returns the β_s. If out
   * is z's own vector, z stays valid for the slots after the range.
   */
  public abstract List<T> sweep(
      Projection<T> z, int from, int to, List<Vector<T>> along, Vector<T> out);

  /** Returns the β_s of a sweep whose result is not needed; scratch may be overwritten. */
  public abstract List<T> coefficients(
      Projection<T> z, int from, int to, List<Vector<T>> along, Vector<T> scratch);

  /** Sets out = base + factor·Σ β_s·along_s. Out may be the first vector carried along. */
  public abstract void carry(
      Vector<T> out, Vector<T> base, T factor, List<T> beta, List<Vector<T>> along);

  /** Notes that α·v_s was subtracted from z's vector. */
  public abstract void subtracted(Projection<T> z, T alpha, int s);

  /** Notes that test s was replaced, given the slots' vectors. */
  public abstract void testReplaced(
      int s, Vector<T> test, List<Vector<T>> vectors, Reduction<T> sums);

  /** Makes the projected vector the new v_s. */
  public final void refill(int s, Projection<T> column) {
    if (s == columns.size()) {
      columns.add(column);
    }
    columns.set(s, column);
  }

  /** Returns the products of v_s. */
  public final Projection<T> column(int s) {
    return columns.get(slot(s));
  }

  /** Returns s mod n, mostly without a division. */
  final int slot(int s) {
    return s < count ? s : s % count;
  }

  /** Returns numerator/c_s. */
  public final T overPivot(T numerator, int s) {
    return Breakdown.divide(field, numerator, column(s).get(slot(s)), "the pivot c = <q, w>");
  }

  /** Returns the vectors in a range of slots. */
  public final List<Vector<T>> range(List<Vector<T>> vectors, int from, int to) {
    List<Vector<T>> result = new ArrayList<>(to - from);
    for (int s = from; s < to; s++) {
      result.add(vectors.get(slot(s)));
    }
    return result;
  }
}
