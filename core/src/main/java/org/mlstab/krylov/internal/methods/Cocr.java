package org.mlstab.krylov.internal.methods;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Recurrence;

/**
 * The conjugate A-orthogonal conjugate residual method: conjugate residuals under the form uᵀv, so
 * that (M⁻¹r_k)ᵀ·A·v = 0 for all v in K_k(M⁻¹A, M⁻¹r₀).
 */
public final class Cocr implements KrylovMethod {
  @Override
  public String label() {
    return "cocr";
  }

  @Override
  public String toString() {
    return label();
  }

  @Override
  public Method closestConstant() {
    return Method.ML_BICG;
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> iteration) {
    return new Steps<>(iteration);
  }

  private static final class Steps<T> implements Recurrence<T> {
    private final Iteration<T> it;
    private final Field<T> field;
    private final Vector<T> r;
    private final Vector<T> z;
    private final Vector<T> az;
    private final Vector<T> p;
    private final Vector<T> w;
    private final Vector<T> wHat;
    private final Vector<T> conjugated;
    private @Nullable T previousRho;
    private Magnitude peak = Magnitude.ONE;

    Steps(Iteration<T> it) {
      it.requireSymmetric();
      this.it = it;
      field = it.field();
      r = it.residual();
      z = it.newVector();
      az = it.newVector();
      p = it.newVector();
      w = it.newVector();
      wHat = it.newVector();
      conjugated = it.newVector();
    }

    @Override
    public Magnitude step() {
      if (previousRho == null) {
        it.apply(r, z, az); // z = M⁻¹r, from now on by recurrence
      } else {
        it.multiply(z, az);
      }
      T rho = it.dot("rho", conjugate(z), az); // ρ = zᵀ·A·z
      T beta =
          previousRho == null
              ? field.zero()
              : it.report("beta", it.divide(rho, previousRho, "rho = z^T*A*z"));
      previousRho = rho;
      p.combine(z, List.of(beta), List.of(p)); // p = z + β·p
      w.combine(az, List.of(beta), List.of(w)); // w = A·p
      it.precondition(w, wHat);
      T pivot = it.dot("pivot", conjugate(wHat), w); // wᵀ·M⁻¹·w
      T alpha = it.report("alpha", it.divide(rho, pivot, "the pivot w^T*inv(M)*w"));
      it.advance(alpha, p); // x += α·p
      r.subtractScaled(alpha, w); // r −= α·w
      z.subtractScaled(alpha, wHat); // z −= α·M⁻¹w
      Magnitude norm = r.norm();
      // z drifts from M⁻¹r by the error of M⁻¹ times the largest r since, and would stall r there.
      peak = peak.max(norm);
      if (!it.isSmallEnough(norm)
          && norm.isAtMost(peak.times(field.unitRoundoff().sqrt().sqrt()))) {
        it.precondition(r, z);
        peak = norm;
      }
      return norm;
    }

    private Vector<T> conjugate(Vector<T> v) {
      if (!field.isComplex()) {
        return v;
      }
      conjugated.copyFrom(v);
      conjugated.conjugate();
      return conjugated;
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
      return List.of(conjugate(wHat));
    }
  }
}
