package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Recurrence;

/**
 * BiCGStab(l): l steps of BiCG, which keep r_j = Bʲ·r and u_j = Bʲ·u, and then the polynomial of
 * degree l that minimises ‖r‖. The products with M⁻¹ are kept too, so that x follows every step.
 */
public final class BiCgStabL implements KrylovMethod {
  @Override
  public String label() {
    return "bicgstab-l";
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
  public int defaultN() {
    return 2;
  }

  /** Beyond this the powers of B are too nearly dependent for double. */
  @Override
  public int largestN() {
    return 8;
  }

  @Override
  public boolean usesKappa() {
    return true;
  }

  private static final class Steps<T> implements Recurrence<T> {
    private final Iteration<T> it;
    private final Field<T> field;
    private final int l;
    private final Vector<T> q;
    private final List<Vector<T>> r = new ArrayList<>();
    private final List<Vector<T>> u = new ArrayList<>();
    private final List<Vector<T>> rHat = new ArrayList<>();
    private final List<Vector<T>> uHat = new ArrayList<>();

    /** The pivot of the step before, times −ω after a minimisation; null at the start. */
    private @Nullable T pivot;

    private int j;

    Steps(Iteration<T> it) {
      this.it = it;
      field = it.field();
      l = it.n();
      q = it.shadows(1).get(0);
      r.add(it.residual());
      u.add(it.newVector());
      for (int i = 0; i < l; i++) {
        List.of(r, u, rHat, uHat).forEach(vectors -> vectors.add(it.newVector()));
      }
    }

    @Override
    public Magnitude step() {
      T rho = it.dot("rho", q, r.get(j));
      T beta =
          pivot == null
              ? field.zero()
              : it.report("beta", field.negate(it.divide(rho, pivot, "omega")));
      for (int i = 0; i <= j; i++) {
        u.get(i).combine(r.get(i), List.of(beta), List.of(u.get(i))); // u_i = r_i + β·u_i
        if (i < j) {
          uHat.get(i).combine(rHat.get(i), List.of(beta), List.of(uHat.get(i)));
        }
      }
      it.apply(u.get(j), uHat.get(j), u.get(j + 1)); // u_{j+1} = B·u_j
      pivot = it.dot("pivot", q, u.get(j + 1));
      T alpha = it.report("alpha", it.divide(rho, pivot, "the pivot <q, u>"));
      it.advance(alpha, uHat.get(0)); // x += α·M⁻¹u_0
      for (int i = 0; i <= j; i++) {
        r.get(i).subtractScaled(alpha, u.get(i + 1)); // r_i −= α·u_{i+1}
        if (i < j) {
          rHat.get(i).subtractScaled(alpha, uHat.get(i + 1));
        }
      }
      Magnitude norm = r.get(0).norm();
      if (it.isSmallEnough(norm)) {
        return norm;
      }
      it.apply(r.get(j), rHat.get(j), r.get(j + 1)); // r_{j+1} = B·r_j
      j = (j + 1) % l;
      if (j > 0) {
        return norm;
      }

      List<T> gamma = it.minimise(r.get(0), r.subList(1, l + 1));
      List<T> minusGamma = gamma.stream().map(field::negate).toList();
      rHat.get(0).combine(null, gamma, rHat);
      it.advance(field.one(), rHat.get(0)); // x += Σ γ_i·M⁻¹r_{i−1}
      r.get(0).combine(r.get(0), minusGamma, r.subList(1, l + 1)); // r_0 −= Σ γ_i·r_i
      u.get(0).combine(u.get(0), minusGamma, u.subList(1, l + 1)); // u_0 −= Σ γ_i·u_i
      pivot = field.multiply(pivot, minusGamma.get(l - 1));
      return r.get(0).norm();
    }

    @Override
    public boolean acceptsNewResidual() {
      return j == 0;
    }

    @Override
    public List<Vector<T>> directions() {
      return u.subList(0, 1);
    }

    @Override
    public List<Vector<T>> images() {
      return u.subList(1, 2);
    }

    @Override
    public List<Vector<T>> shadows() {
      return List.of(q);
    }
  }
}
