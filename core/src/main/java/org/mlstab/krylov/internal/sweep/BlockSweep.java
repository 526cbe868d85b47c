package org.mlstab.krylov.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.Reduction;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/**
 * The sweep in two passes over memory: h = Qᴴz, and z += W·β where T·β = −h. Products follow an
 * updated vector by recurrence, so it is not read again.
 */
final class BlockSweep<T> extends DirectionSweep<T> {
  BlockSweep(Field<T> field, int count) {
    super(field, count);
  }

  @Override
  public Projection<T> watch(ShadowVectors<T> tests, Vector<T> v, int from, int to) {
    Projection<T> projection = new Projection<>(tests, v);
    projection.fetch(from, to);
    return projection;
  }

  @Override
  public List<T> sweep(Projection<T> z, int from, int to, List<Vector<T>> along, Vector<T> out) {
    List<T> beta = coefficients(z, from, to, along, out);
    if (out == z.vector) {
      follow(z, from, beta);
    }
    if (from < to || out != z.vector) {
      out.combine(z.vector, beta, range(along, from, to));
    }
    return beta;
  }

  @Override
  public List<T> coefficients(
      Projection<T> z, int from, int to, List<Vector<T>> along, Vector<T> scratch) {
    List<T> beta = new ArrayList<>(to - from);
    for (int s = from; s < to; s++) {
      beta.add(field.negate(overPivot(addRow(z.get(slot(s)), s, from, beta), s)));
    }
    return beta;
  }

  @Override
  public void carry(Vector<T> out, Vector<T> base, T factor, List<T> beta, List<Vector<T>> along) {
    List<T> scaled = new ArrayList<>(beta.size());
    for (T coefficient : beta) {
      scaled.add(field.multiply(factor, coefficient));
    }
    out.combine(base, scaled, along);
  }

  @Override
  public void subtracted(Projection<T> z, T alpha, int slot) {
    follow(z, slot, List.of(field.negate(alpha)));
  }

  @Override
  public void testReplaced(int s, Vector<T> test, List<Vector<T>> vectors, Reduction<T> sums) {
    List<T> row = sums.project(test, vectors).get();
    for (int t = 0; t < row.size(); t++) {
      column(t).set(s, field.conjugate(row.get(t))); // T_st = ⟨t_s, v_t⟩
    }
  }

  /** Updates the known products of z with later tests, for z += Σ β_t·v_t. */
  private void follow(Projection<T> z, int from, List<T> beta) {
    for (int s = from + beta.size(); s < count; s++) {
      T product = z.peek(s);
      if (product != null) {
        z.set(s, addRow(product, s, from, beta));
      }
    }
  }

  /** Returns start + Σ T_st·β_t, over the slots t from {@code from} that have a β. */
  private T addRow(T start, int s, int from, List<T> beta) {
    T sum = start;
    int test = slot(s);
    for (int k = 0; k < beta.size(); k++) {
      sum = field.add(sum, field.multiply(column(from + k).get(test), beta.get(k)));
    }
    return sum;
  }
}
