package org.mlstab.krylov.internal.methods;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Recurrence;

/** Preconditioned conjugate gradients: r_k is orthogonal to K_k(M⁻¹A, M⁻¹r₀). */
public final class ConjugateGradients implements KrylovMethod {
  @Override
  public String label() {
    return "cg";
  }

  @Override
  public String toString() {
    return label();
  }

  @Override
  public Method closestConstant() {
    return Method.FOM;
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> iteration) {
    return new Steps<>(iteration);
  }

  private static final class Steps<T> implements Recurrence<T> {
    private final Iteration<T> it;
    private final Vector<T> r;
    private final Vector<T> z;
    private final Vector<T> p;
    private final Vector<T> w;
    private @Nullable T previousRho;

    Steps(Iteration<T> it) {
      it.requireHermitian();
      this.it = it;
      r = it.residual();
      z = it.newVector();
      p = it.newVector();
      w = it.newVector();
    }

    @Override
    public Magnitude step() {
      T rho;
      if (previousRho == null) {
        it.apply(r, p, w); // p = M⁻¹r;  w = A·p
        rho = it.dot("rho", r, p);
      } else {
        it.precondition(r, z); // z = M⁻¹r
        rho = it.dot("rho", r, z);
        T beta = it.report("beta", it.divide(rho, previousRho, "rho = <r, z>")); // β = ρ/ρ_old
        p.combine(z, List.of(beta), List.of(p)); // p = z + β·p
        it.multiply(p, w); // w = A·p
      }
      previousRho = rho;
      T pivot = it.dot("pivot", p, w);
      T alpha = it.report("alpha", it.divide(rho, pivot, "the pivot <p, A*p>")); // α = ρ/⟨p, w⟩
      it.advance(alpha, p); // x += α·p
      r.subtractScaled(alpha, w); // r −= α·w
      return r.norm();
    }

    @Override
    public boolean acceptsNewResidual() {
      return true;
    }

    @Override
    public List<Vector<T>> directions() {
      return List.of(p);
    }

    @Override
    public List<Vector<T>> images() {
      return List.of(w);
    }

    @Override
    public List<Vector<T>> shadows() {
      return List.of(p);
    }
  }
}
