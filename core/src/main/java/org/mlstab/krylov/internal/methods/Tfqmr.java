package org.mlstab.krylov.internal.methods;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Recurrence;

/**
 * Transpose-free QMR. Each step is half a step of CGS, with residual w_k, and r_k is the mean of
 * w_0..w_k with the weights 1/‖w_j‖². Keeping τ² = 1/Σ 1/‖w_j‖² avoids square roots, and keeping r
 * gives its norm in place of the usual bound.
 */
public final class Tfqmr implements KrylovMethod {
  @Override
  public String label() {
    return "tfqmr";
  }

  @Override
  public String toString() {
    return label();
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> iteration) {
    return new Steps<>(iteration);
  }

  private static final class Steps<T> implements Recurrence<T> {
    private final Iteration<T> it;
    private final Field<T> field;
    private final Vector<T> r;
    private final Vector<T> q;
    private final Vector<T> w;
    private final Vector<T> u;
    private final Vector<T> uHat;
    private final Vector<T> bu;
    private final Vector<T> v;

    /** The iterate of w, less x. */
    private final Vector<T> d;

    private T rho;
    private T alpha;
    private T tauSquared;
    private int k;

    Steps(Iteration<T> it) {
      this.it = it;
      field = it.field();
      r = it.residual();
      q = it.shadows(1).get(0);
      w = it.newVector();
      u = it.newVector();
      uHat = it.newVector();
      bu = it.newVector();
      v = it.newVector();
      d = it.newVector();
      w.copyFrom(r);
      rho = field.one();
      alpha = field.one();
      tauSquared = field.realPart(r.dot(r));
    }

    @Override
    public Magnitude step() {
      if (k++ % 2 == 0) {
        T previousRho = rho;
        rho = it.dot("rho", q, w);
        T beta =
            k == 1 ? field.zero() : it.report("beta", it.divide(rho, previousRho, "rho = <q, w>"));
        u.combine(w, List.of(beta), List.of(u)); // u = w + β·u
        v.combine(bu, List.of(beta), List.of(v));
        it.apply(u, uHat, bu);
        v.combine(bu, List.of(beta), List.of(v)); // v = B·u + β·(B·u_old + β·v)
        alpha = it.divide(rho, it.dot("pivot", q, v), "the pivot <q, v>"); // α = ρ/⟨q, v⟩
      } else {
        u.subtractScaled(alpha, v); // u −= α·v
        it.apply(u, uHat, bu);
      }
      w.subtractScaled(it.report("alpha", alpha), bu); // w −= α·B·u
      d.addScaled(alpha, uHat); // d += α·M⁻¹u

      T square = field.realPart(w.dot(w));
      T total = field.add(tauSquared, square);
      T take = it.divide(tauSquared, total, "the quasi-residual"); // c² = τ²/(τ² + ‖w‖²)
      T keep = it.divide(square, total, "the quasi-residual"); // 1 − c²
      tauSquared = field.multiply(square, take);
      it.advance(take, d); // x += c²·d
      d.scale(keep);
      r.combine(null, List.of(keep, take), List.of(r, w)); // r = (1 − c²)·r + c²·w
      return r.norm();
    }

    @Override
    public List<Vector<T>> directions() {
      return List.of(u);
    }

    @Override
    public List<Vector<T>> images() {
      return List.of(bu);
    }

    @Override
    public List<Vector<T>> shadows() {
      return List.of(q);
    }
  }
}
