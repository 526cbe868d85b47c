package org.mlstab.krylov.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.Reduction;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;

/** The sweep as published: each inner product waits for the update before it. */
final class ChainSweep<T> extends DirectionSweep<T> {
  ChainSweep(Field<T> field, int count) {
    super(field, count);
  }

  @Override
  public Projection<T> watch(ShadowVectors<T> tests, Vector<T> v, int from, int to) {
    return new Projection<>(tests, v);
  }

  @Override
  public List<T> sweep(Projection<T> z, int from, int to, List<Vector<T>> along, Vector<T> out) {
    List<T> betas = new ArrayList<>();
    Projection<T> current = z;
    for (int s = from; s < to; s++) {
      T beta = field.negate(overPivot(current.get(s % count), s)); // β = −⟨t_s, z⟩/c_s
      out.combine(current.vector, List.of(beta), List.of(along.get(s % count))); // z += β·v_s
      betas.add(beta);
      current = new Projection<>(z.tests, out);
    }
    if (out == z.vector) {
      z.forget();
    } else if (from == to) {
      out.copyFrom(z.vector);
    }
    return betas;
  }

  @Override
  public List<T> coefficients(
      Projection<T> z, int from, int to, List<Vector<T>> along, Vector<T> scratch) {
    return sweep(z, from, to, along, scratch);
  }

  @Override
  public void carry(Vector<T> out, Vector<T> base, T factor, List<T> beta, List<Vector<T>> along) {
    out.combine(null, beta, along); // y = Σ β_s·u_s
    out.combine(base, List.of(factor), List.of(out));
  }

  @Override
  public void subtracted(Projection<T> z, T alpha, int s) {
    z.forget();
  }

  @Override
  public void testReplaced(int s, Vector<T> test, List<Vector<T>> vectors, Reduction<T> sums) {
    // The chain reads only the pivots, and that of slot s is about to be replaced too.
  }
}
