package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The residuals r₁, r₂, … of the methods, from their definitions and direct elimination alone. Each
 * list ends with the first zero residual; a breakdown throws {@link Undefined}.
 */
final class Definitions {
  private final Square b;
  private final Column r0;
  private final List<Column> shadows;

  Definitions(Sample sample) {
    b = sample.preconditioned();
    r0 = sample.firstResidual();
    shadows = sample.shadows();
  }

  /** Returns Bᵏ·r₀ for N values of k, from the given one. */
  List<Column> powers(int first) {
    return Stream.iterate(r0, b::times).skip(first).limit(b.order()).toList();
  }

  List<Column> fom() {
    return orthogonalTo(powers(0));
  }

  /** The normal equations of the least residual. */
  List<Column> gmres() {
    return orthogonalTo(powers(1));
  }

  /** The tests are p_k = (Bᴴ)^⌊k/n⌋·q_{k mod n}. */
  List<Column> mlBiCg() {
    List<Column> tests = new ArrayList<>(shadows);
    while (tests.size() < b.order()) {
      tests.add(b.adjoint().times(tests.get(tests.size() - shadows.size())));
    }
    return orthogonalTo(tests);
  }

  /** Returns Ω(B)·r̂_k, where Ω gains a factor at the first step of each cycle, or at the last. */
  List<Column> stabilised(boolean early) {
    int n = shadows.size();
    List<Gauss> omegas = new ArrayList<>();
    List<Column> residuals = new ArrayList<>();
    for (Column hat : mlBiCg()) {
      Column r = hat;
      for (Gauss omega : omegas) {
        r = r.minus(omega, b.times(r));
      }
      if (residuals.size() % n == (early ? 0 : n - 1) && !r.isZero()) {
        Column t = b.times(r);
        Gauss omega = minimiser(t, r);
        omegas.add(omega);
        r = r.minus(omega, t);
      }
      residuals.add(r);
      if (r.isZero()) {
        break;
      }
    }
    return residuals;
  }

  /** Returns the ω that minimises ‖u − ω·t‖. */
  static Gauss minimiser(Column t, Column u) {
    Gauss omega = t.dot(u).over(t.dot(t));
    if (omega.isZero()) {
      throw new Undefined("omega is zero");
    }
    return omega;
  }

  /** Finds each r_k in r₀ + span(B·r₀, …, Bᵏ·r₀) that is orthogonal to the first k tests. */
  private List<Column> orthogonalTo(List<Column> tests) {
    List<Column> basis = powers(1);
    Square moments = Square.of(b.order(), (i, j) -> tests.get(i).dot(basis.get(j)));
    List<Column> residuals = new ArrayList<>();
    for (Column r = r0; !r.isZero(); residuals.add(r)) {
      int k = residuals.size() + 1;
      Column c =
          Square.of(k, moments::get).inverse().times(Column.of(k, i -> tests.get(i).dot(r0)));
      if (c.get(k - 1).isZero()) {
        throw new Undefined("the residual's polynomial does not gain a degree");
      }
      r = r0;
      for (int j = 0; j < k; j++) {
        r = r.minus(c.get(j), basis.get(j));
      }
    }
    return residuals;
  }
}
