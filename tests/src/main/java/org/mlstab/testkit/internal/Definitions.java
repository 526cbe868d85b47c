package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mlstab.algebra.Magnitude;

/**
 * The residuals r₁, r₂, … of the methods, from their definitions and direct elimination alone. Each
 * list ends with the first zero residual; a breakdown throws {@link Undefined}.
 */
final class Definitions {
  private final Square b;
  private final Column r0;
  private final List<Column> shadows;

  private double margin = 1;

  Definitions(Sample sample) {
    b = sample.preconditioned();
    r0 = sample.firstResidual();
    shadows = sample.shadows();
  }

  /** Returns how far the residuals computed so far are from a breakdown: from 0 to 1. */
  double margin() {
    return margin;
  }

  /** Returns Bᵏ·r₀ for N values of k, from the given one. */
  List<Column> powers(int first) {
    return powers(r0, first, b.order());
  }

  private List<Column> powers(Column v, int first, int count) {
    return Stream.iterate(v, b::times).skip(first).limit(count).toList();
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
    return orthogonalTo(tests(shadows.size()));
  }

  private List<Column> tests(int n) {
    List<Column> tests = new ArrayList<>(shadows.subList(0, n));
    while (tests.size() < b.order()) {
      tests.add(b.adjoint().times(tests.get(tests.size() - n)));
    }
    return tests;
  }

  /** Returns N steps of GMRES or FOM, restarted every n. */
  List<Column> restarted(int n, boolean minimal) {
    List<Column> residuals = new ArrayList<>();
    for (Column start = r0;
        !start.isZero() && residuals.size() < b.order();
        start = residuals.get(residuals.size() - 1)) {
      int steps = Math.min(n, b.order() - residuals.size());
      residuals.addAll(
          orthogonalTo(start, powers(start, minimal ? 1 : 0, steps), new ArrayList<>()));
      Column end = residuals.get(residuals.size() - 1);
      if (end.dot(end).equals(start.dot(start))) {
        throw new Undefined("a cycle leaves the norm unchanged, where a solver may give up");
      }
    }
    return residuals;
  }

  /** r_k is orthogonal to the space searched, M⁻¹·K_k(B, r₀). */
  List<Column> conjugateGradients(Square inverse) {
    return orthogonalTo(powers(0).stream().map(inverse::times).toList());
  }

  /** (M⁻¹r_k)ᵀ·A·v = 0 for each v in the space searched. */
  List<Column> cocr(Square inverse) {
    return orthogonalTo(
        powers(1).stream()
            .map(inverse::times)
            .map(v -> Column.of(v.size(), i -> v.get(i).conjugate()))
            .toList());
  }

  /** BiCG's residual, times a further least-squares polynomial of degree l at every l-th step. */
  List<Column> biCgStabL(int l) {
    List<Column> factors = new ArrayList<>();
    List<Column> residuals = new ArrayList<>();
    for (Column r : orthogonalTo(tests(1))) {
      for (Column factor : factors) {
        r = applied(factor, r);
      }
      if (residuals.size() % l == l - 1 && !r.isZero()) {
        factors.add(leastSquares(r, powers(r, 1, l)));
        r = applied(factors.get(factors.size() - 1), r);
      }
      residuals.add(r);
      if (r.isZero()) {
        break;
      }
    }
    return residuals;
  }

  /** H_k(B) times BiCG's residual, where H_{k+1} = H_k − η·(H_{k−1} − H_k) − ζ·B·H_k is best. */
  List<Column> gpBiCg() {
    List<Column> weights = new ArrayList<>();
    List<Column> residuals = new ArrayList<>();
    for (Column hat : orthogonalTo(tests(1))) {
      Column older = hat;
      Column r = hat;
      for (int k = 0; k <= residuals.size() && !r.isZero(); k++) {
        List<Column> along = k == 0 ? List.of(b.times(r)) : List.of(older.minus(r), b.times(r));
        if (k == weights.size()) {
          weights.add(leastSquares(r, along));
        }
        older = r;
        r = less(r, weights.get(k), along);
      }
      residuals.add(r);
      if (r.isZero()) {
        break;
      }
    }
    return residuals;
  }

  /**
   * The affine combination Σ z_j·w_j with the least Σ |z_j|²·‖w_j‖², where w_j =
   * φ_⌊j/2⌋(B)·φ_⌈j/2⌉(B)·r₀ for BiCG's polynomials φ.
   */
  List<Column> tfqmr() {
    List<Column> polynomials = new ArrayList<>();
    List<Column> hats = new ArrayList<>(List.of(r0));
    hats.addAll(orthogonalTo(r0, tests(1), polynomials));
    List<Column> residuals = new ArrayList<>();
    Column sum = Column.zeros(b.order());
    Gauss total = Gauss.ZERO;
    for (Column w = r0;
        !w.isZero();
        residuals.add(
            w.isZero() ? w : sum.plus(weight(w), w).times(Gauss.ONE.over(total.plus(weight(w)))))) {
      sum = sum.plus(weight(w), w);
      total = total.plus(weight(w));
      int j = residuals.size() + 1;
      w = applied(polynomials.get((j - 1) / 2), hats.get(j / 2));
    }
    return residuals;
  }

  private static Gauss weight(Column w) {
    return Gauss.ONE.over(w.dot(w));
  }

  /** Returns the γ that minimises ‖u − Σ γ_j·v_j‖, whose last entry must not be zero. */
  private Column leastSquares(Column u, List<Column> v) {
    int count = v.size();
    Square inverse = Square.of(count, (i, j) -> v.get(i).dot(v.get(j))).inverse();
    Column gamma = inverse.times(Column.of(count, i -> v.get(i).dot(u)));
    Gauss last = gamma.get(count - 1);
    if (last.isZero()) {
      throw new Undefined("omega is zero");
    }
    // The norm of the part of the last v that is orthogonal to the others
    Magnitude apart = Magnitude.ONE.dividedBy(inverse.get(count - 1, count - 1).size().sqrt());
    note(apart, v.get(count - 1).norm());
    note(last.size().times(apart), u.norm());
    return gamma;
  }

  /** Returns v − Σ c_j·Bʲ⁺¹·v. */
  private Column applied(Column c, Column v) {
    return less(v, c, powers(v, 1, c.size()));
  }

  private static Column less(Column u, Column c, List<Column> v) {
    Column rest = u;
    for (int j = 0; j < c.size(); j++) {
      rest = rest.minus(c.get(j), v.get(j));
    }
    return rest;
  }

  /** Notes a change that should be neither much smaller nor much larger than its vector. */
  private void note(Magnitude change, Magnitude size) {
    double ratio = change.dividedBy(size).toDouble();
    margin = Math.min(margin, Math.min(ratio, 1 / ratio));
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
        Gauss omega = leastSquares(r, List.of(t)).get(0);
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

  private List<Column> orthogonalTo(List<Column> tests) {
    return orthogonalTo(r0, tests, new ArrayList<>());
  }

  /**
   * Finds each r_k = start − Σ c_j·Bʲ⁺¹·start that is orthogonal to the first k tests, and adds
   * each c to the polynomials.
   */
  private List<Column> orthogonalTo(Column start, List<Column> tests, List<Column> polynomials) {
    List<Column> basis = powers(start, 1, tests.size());
    Square moments = Square.of(tests.size(), (i, j) -> tests.get(i).dot(basis.get(j)));
    List<Column> residuals = new ArrayList<>();
    for (Column r = start; !r.isZero() && residuals.size() < tests.size(); residuals.add(r)) {
      int k = residuals.size() + 1;
      Column c =
          Square.of(k, moments::get).inverse().times(Column.of(k, i -> tests.get(i).dot(start)));
      if (c.get(k - 1).isZero()) {
        throw new Undefined("the residual's polynomial does not gain a degree");
      }
      polynomials.add(c);
      Column next = less(start, c, basis);
      note(next.minus(r).norm(), r.norm());
      r = next;
    }
    return residuals;
  }
}
