package org.mlstab.krylov.internal.methods;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Recurrence;

/**
 * GPBi-CG: r_k = H_k(B)·r̂_k for the BiCG residual r̂_k, where H_{k+1} = (1 + η − ζ·B)·H_k −
 * η·H_{k−1}, and η and ζ minimise ‖r‖. Every vector that reaches x or r has its image from a true
 * product, so an inexact M⁻¹ opens no gap between them.
 */
public final class GpBiCg implements KrylovMethod {
  @Override
  public String label() {
    return "gpbicg";
  }

  @Override
  public String toString() {
    return label();
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> iteration) {
    return new Steps<>(iteration);
  }

  @Override
  public boolean usesKappa() {
    return true;
  }

  private static final class Steps<T> implements Recurrence<T> {
    private final Iteration<T> it;
    private final Field<T> field;
    private final Vector<T> r;
    private final Vector<T> q;
    private final Vector<T> p;
    private final Vector<T> pHat;
    private final Vector<T> bp;
    private final Vector<T> tHat;
    private final Vector<T> bt;

    /** (H_{k−1} − H_k)·r̂, and the z with A·z = y. */
    private final Vector<T> y;

    private final Vector<T> z;

    /** (H_{k−1} − H_k)·p̂ for the BiCG direction p̂. */
    private final Vector<T> u;

    /** B·H_{k−1}·p̂, and the wHat with A·wHat = w. */
    private final Vector<T> w;

    private final Vector<T> wHat;
    private T rho;
    private T alpha;
    private @Nullable T zeta;

    Steps(Iteration<T> it) {
      this.it = it;
      field = it.field();
      r = it.residual();
      q = it.shadows(1).get(0);
      p = it.newVector();
      pHat = it.newVector();
      bp = it.newVector();
      tHat = it.newVector();
      bt = it.newVector();
      y = it.newVector();
      z = it.newVector();
      u = it.newVector();
      w = it.newVector();
      wHat = it.newVector();
      rho = field.one();
      alpha = field.one();
    }

    @Override
    public Magnitude step() {
      boolean first = zeta == null;
      T previousRho = rho;
      rho = it.dot("rho", q, r);
      T beta = field.zero();
      if (zeta != null) { // β = (ρ/ρ_old)·(α/ζ)
        beta =
            field.multiply(
                it.divide(rho, previousRho, "rho = <q, r>"), it.divide(alpha, zeta, "zeta"));
        it.report("beta", beta);
      }
      p.combine(r, List.of(beta, field.negate(beta)), List.of(p, u)); // p = r + β·(p − u)
      u.combine(y, List.of(beta), List.of(u)); // u = y + β·u
      w.combine(bt, List.of(beta), List.of(bp)); // w = B·t + β·B·p
      wHat.combine(tHat, List.of(beta), List.of(pHat));
      it.apply(p, pHat, bp);
      alpha = it.report("alpha", it.divide(rho, it.dot("pivot", q, bp), "the pivot <q, v>"));
      it.advance(alpha, pHat); // x += α·M⁻¹p
      r.subtractScaled(alpha, bp); // t = r − α·B·p, held in r
      Magnitude norm = r.norm();
      if (it.isSmallEnough(norm)) {
        return norm;
      }

      List<T> difference = List.of(alpha, field.negate(alpha));
      y.combine(y, difference, List.of(bp, w)); // y += α·(B·p − w)
      z.combine(z, difference, List.of(pHat, wHat));
      it.apply(r, tHat, bt);
      List<T> weights =
          first
              ? List.of(field.zero(), it.minimise(r, List.of(bt)).get(0))
              : it.minimise(r, List.of(y, bt)); // η and ζ
      zeta = weights.get(1);
      u.combine(null, weights, List.of(u, bp)); // u = η·u + ζ·B·p
      y.combine(null, weights, List.of(y, bt)); // y = η·y + ζ·B·t
      z.combine(null, weights, List.of(z, tHat)); // z = η·z + ζ·M⁻¹t
      it.advance(field.one(), z); // x += z
      r.subtractScaled(field.one(), y); // r = t − y
      return r.norm();
    }

    @Override
    public List<Vector<T>> directions() {
      return List.of(p);
    }

    @Override
    public List<Vector<T>> images() {
      return List.of(bp);
    }

    @Override
    public List<Vector<T>> shadows() {
      return List.of(q);
    }
  }
}
