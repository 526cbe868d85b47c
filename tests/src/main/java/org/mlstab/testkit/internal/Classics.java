package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The residuals of the textbook methods, down to zero. A breakdown throws {@link Undefined}. */
final class Classics {
  private Classics() {}

  /** Fletcher's coupled two-term recurrences. */
  static List<Column> biCg(Sample sample) {
    Square b = sample.preconditioned();
    List<Column> residuals = new ArrayList<>();
    Column r = sample.firstResidual();
    Column dual = sample.shadows().get(0);
    Column p = r;
    Column dualP = dual;
    while (!r.isZero()) {
      Gauss rho = dual.dot(r);
      Column v = b.times(p);
      Gauss alpha = rho.over(dualP.dot(v));
      r = r.minus(alpha, v);
      dual = dual.minus(alpha.conjugate(), b.adjoint().times(dualP));
      Gauss beta = dual.dot(r).over(rho);
      p = r.plus(beta, p);
      dualP = dual.plus(beta.conjugate(), dualP);
      residuals.add(r);
    }
    return residuals;
  }

  /** Van der Vorst's recurrence. */
  static List<Column> biCgStab(Sample sample) {
    Square b = sample.preconditioned();
    Column q = sample.shadows().get(0);
    List<Column> residuals = new ArrayList<>();
    Column r = sample.firstResidual();
    Column p = r;
    while (!r.isZero()) {
      Gauss rho = q.dot(r);
      Column v = b.times(p);
      Gauss alpha = rho.over(q.dot(v));
      r = r.minus(alpha, v);
      if (!r.isZero()) {
        Column t = b.times(r);
        Gauss omega = Definitions.minimiser(t, r);
        r = r.minus(omega, t);
        p = r.plus(q.dot(r).over(rho).times(alpha.over(omega)), p.minus(omega, v));
      }
      residuals.add(r);
    }
    return residuals;
  }

  /** IDR(s) in van Gijzen and Sonneveld's biorthogonal form, with its reduction in step s. */
  static List<Column> idr(Sample sample) {
    Square b = sample.preconditioned();
    List<Column> p = sample.shadows();
    int s = p.size();
    List<Column> g = new ArrayList<>(Collections.nCopies(s, Column.zeros(sample.order())));
    List<Column> mu = new ArrayList<>(Square.identity(s).columns());
    List<Column> residuals = new ArrayList<>();
    Gauss omega = Gauss.ONE;
    for (Column r = sample.firstResidual(); !r.isZero(); residuals.add(r)) {
      int k = residuals.size() % s;
      Column f = products(p, r);
      Square trailing = Square.of(s - k, (i, j) -> mu.get(k + j).get(k + i));
      Column c = trailing.inverse().times(Column.of(s - k, i -> f.get(k + i)));
      Column v = r;
      for (int i = k; i < s; i++) {
        v = v.minus(c.get(i - k), g.get(i));
      }
      Column image = r.minus(v).plus(omega, b.times(v)); // B·(U·c + ω·v)
      for (int i = 0; i < k; i++) {
        image = image.minus(p.get(i).dot(image).over(mu.get(i).get(i)), g.get(i));
      }
      g.set(k, image);
      mu.set(k, products(p, image));
      r = r.minus(f.get(k).over(mu.get(k).get(k)), image);
      if (k == s - 1 && !r.isZero()) {
        Column t = b.times(r);
        omega = Definitions.minimiser(t, r);
        r = r.minus(omega, t);
      }
    }
    return residuals;
  }

  private static Column products(List<Column> tests, Column v) {
    return Column.of(tests.size(), i -> tests.get(i).dot(v));
  }
}
