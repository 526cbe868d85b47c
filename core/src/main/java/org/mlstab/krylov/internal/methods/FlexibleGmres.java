package org.mlstab.krylov.internal.methods;

import java.util.ArrayList;
import java.util.Collections;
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
 * One cycle of flexible GMRES. It keeps z_j = M⁻¹·v_j, so that A·Z = V·H holds whatever M⁻¹ does,
 * and minimises ‖r‖ over the span of Z.
 *
 * <p>The small problem needs no rotations and no square roots. Let d_j = ⟨v_j, v_j⟩, and let the
 * row ζ solve ζ·H = 0 with ζ_0 = 1. Then ‖r‖² = λ = 1/Σ |ζ_j|²/d_j, and r = V·s with s_j =
 * λ·conj(ζ_j)/d_j. Below their first row, the equations H·y = e_0 − s are triangular.
 */
public final class FlexibleGmres implements KrylovMethod {
  @Override
  public String label() {
    return "fgmres";
  }

  @Override
  public String toString() {
    return label();
  }

  @Override
  public Method closestConstant() {
    return Method.GMRES;
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> iteration) {
    return new Steps<>(iteration);
  }

  @Override
  public int defaultN() {
    return Method.GMRES.defaultN();
  }

  @Override
  public int largestN() {
    return Method.GMRES.largestN();
  }

  private static final class Steps<T> implements Recurrence<T> {
    private final Iteration<T> it;
    private final Field<T> field;
    private final List<Vector<T>> v = new ArrayList<>();
    private final List<Vector<T>> z = new ArrayList<>();
    private final List<List<T>> h = new ArrayList<>();
    private final List<T> d = new ArrayList<>();
    private final List<T> zeta = new ArrayList<>();
    private final Vector<T> correction;
    private T lambda;
    private T lastS;

    Steps(Iteration<T> it) {
      this.it = it;
      field = it.field();
      correction = it.newVector();
      v.add(it.residual());
      d.add(field.realPart(v.get(0).dot(v.get(0))));
      zeta.add(field.one());
      lambda = d.get(0);
      lastS = field.one();
    }

    @Override
    public Magnitude step() {
      Vector<T> hat = it.newVector();
      Vector<T> w = it.newVector();
      it.apply(v.get(z.size()), hat, w); // z_j = M⁻¹v_j;  w = A·z_j
      List<T> column = orthogonalise(w);
      T sum = field.zero();
      for (int i = 0; i < column.size(); i++) {
        sum = field.subtract(sum, field.multiply(zeta.get(i), it.report("h", column.get(i))));
      }
      // Any h_{j+1,j} will do; a power of the radix near ‖w‖ keeps v_{j+1} in range without
      // rounding it.
      Magnitude norm = w.norm();
      double power = Math.floor(norm.log10() / Math.log10(field.radix()));
      T below = it.report("h", field.scale(field.one(), Double.isFinite(power) ? (int) power : 0));
      w.scale(it.divide(field.one(), below, "the norm of a basis vector"));
      T square = field.realPart(w.dot(w));
      T next = it.divide(sum, below, "the norm of a basis vector"); // ζ_{j+1}

      T weighted = field.multiply(lambda, field.conjugate(next));
      T total = field.add(square, field.realPart(field.multiply(weighted, next))); // d + λ·|ζ|²
      lastS = it.divide(weighted, total, "a pivot of the Hessenberg matrix");
      lambda = field.multiply(lambda, field.divide(square, total));
      column.add(below);
      h.add(column);
      z.add(hat);
      v.add(w);
      d.add(square);
      zeta.add(next);
      return field.magnitude(lambda).sqrt();
    }

    /** Classical Gram-Schmidt, twice: h_i = ⟨v_i, w⟩/d_i and w −= Σ h_i·v_i. */
    private List<T> orthogonalise(Vector<T> w) {
      List<T> column = new ArrayList<>(Collections.nCopies(v.size(), field.zero()));
      for (int round = 0; round < 2; round++) {
        List<T> minusH = new ArrayList<>(w.project(v));
        for (int i = 0; i < v.size(); i++) {
          minusH.set(
              i, field.negate(it.divide(minusH.get(i), d.get(i), "the norm of a basis vector")));
          column.set(i, field.subtract(column.get(i), minusH.get(i)));
        }
        w.combine(w, minusH, v);
      }
      return column;
    }

    @Override
    public @Nullable Vector<T> correction() {
      int k = z.size();
      List<T> y = new ArrayList<>(Collections.nCopies(k, field.zero()));
      for (int i = k; i > 0; i--) { // Σ_j h_ij·y_j = −s_i
        T sum =
            i == k
                ? lastS
                : field.divide(field.multiply(lambda, field.conjugate(zeta.get(i))), d.get(i));
        for (int j = i; j < k; j++) {
          sum = field.add(sum, field.multiply(h.get(j).get(i), y.get(j)));
        }
        y.set(i - 1, field.negate(field.divide(sum, h.get(i - 1).get(i))));
      }
      correction.combine(null, y, z); // Z·y
      return k == 0 ? null : correction;
    }

    @Override
    public boolean updatesIterate() {
      return false;
    }

    @Override
    public boolean isExhausted() {
      return z.size() == it.n();
    }

    @Override
    public List<Vector<T>> directions() {
      return z;
    }

    @Override
    public List<Vector<T>> images() {
      return v;
    }

    @Override
    public List<Vector<T>> shadows() {
      return v;
    }
  }
}
