package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.solve.Solver;

/**
 * The eight invariants of the methods, checked at every step of one sample: by {@code equals} in an
 * exact field, else within √u. A sample that is a breakdown throws {@link Undefined}.
 */
public final class Invariants<T> {
  private final Sample sample;
  private final VectorSpace<T> space;
  private final Scalars<T> scalars;
  private final Solver solver;
  private final Square inverseOfA;
  private final Magnitude xBound;
  private final Magnitude rBound;

  /** Takes the settings that all runs share. Comparisons with an oracle override κ and shadows. */
  public Invariants(Sample sample, VectorSpace<T> space, Solver settings) {
    this.sample = sample;
    this.space = space;
    scalars = new Scalars<>(space.field());
    inverseOfA = sample.a().inverse();
    sample.inverse().inverse(); // A singular M⁻¹ is a breakdown too.
    // After round-off, step N divides noise by noise.
    int steps = scalars.isExact() ? sample.order() : sample.order() - 1;
    solver = settings.n(sample.shadows().size()).tolerance(0).maxRestarts(0).maxIterations(steps);
    Magnitude root = scalars.roundoff.sqrt();
    xBound = root.times(inverseOfA.times(sample.b()).norm().plus(sample.x0().norm()));
    rBound = root.times(sample.firstResidual().norm());
  }

  /** Invariant 1: r_k = b − A·x_k. GMRES and FOM keep only its norm. */
  public void residualIsTrue(Method method, boolean hasNorms) {
    Run<T> run = run(solver(method), sample, List.of());
    for (int k = 0; k < run.steps(); k++) {
      List<T> actual = affine(sample.b(), sample.a().negate(), run.iterates.get(k));
      if (!run.residuals.isEmpty()) {
        scalars.assertClose(actual, run.residuals.get(k), rBound, name(method, "r", k));
      }
      Magnitude norm = space.vector(actual).norm();
      double relative = norm.dividedBy(sample.b().norm()).toDouble();
      double slack = rBound.plus(norm.times(1e-12)).dividedBy(sample.b().norm()).toDouble();
      if (hasNorms) {
        assertEquals(relative, run.norms.get(k).toDouble(), slack, name(method, "‖r‖", k));
      }
    }
    run.requireNoBreakdown();
  }

  /** Invariant 2: with one shadow the method is BiCGStab, or BiCG if it is ML(n)BiCG. */
  public void isClassicalAtOne(Method method) {
    Sample one = sample.withShadows(sample.shadows().subList(0, 1));
    follows(method, one, method == Method.ML_BICG ? Classics.biCg(one) : Classics.biCgStab(one));
  }

  /** Invariant 3: r̂_k is orthogonal to p_0..p_{k−1}, and r_k = Ω(B)·r̂_k. */
  public void meetsItsDefinition(Method method) {
    Definitions definitions = new Definitions(sample);
    boolean early = method == Method.FIRST;
    follows(
        method,
        sample,
        method == Method.ML_BICG ? definitions.mlBiCg() : definitions.stabilised(early));
  }

  /** Invariant 4: the block sweep of one method has the iterates of the chain of another. */
  public void sameIterates(Method chain, Method block) {
    Run<T> expected = run(solver(chain).sweep(Sweep.CHAIN), sample, List.of());
    Run<T> actual = run(solver(block).sweep(Sweep.BLOCK), sample, List.of());
    assertIterates(expected.iterates, actual, block);
    expected.requireNoBreakdown();
  }

  /** Invariant 5: the second algorithm has the residuals of IDR(n). */
  public void isIdr() {
    follows(Method.SECOND, sample, Classics.idr(sample));
  }

  /** Invariant 6: with N shadows, captured or given as powers, the method is GMRES or FOM. */
  public void isFomOrGmres(Method method, boolean gmres, boolean captured) {
    Definitions definitions = new Definitions(sample);
    List<Column> expected = gmres ? definitions.gmres() : definitions.fom();
    Solver full =
        solver.method(method).n(sample.order()).shadows(gmres ? Shadows.IMAGES : Shadows.RESIDUALS);
    List<Column> shadows = captured ? List.of() : definitions.powers(gmres ? 1 : 0);
    assertResiduals(expected, run(full, sample, shadows), method);
  }

  /** Invariant 7: at most N steps reach the solution that elimination finds. */
  public void terminates(Method method) {
    Solver whole = solver(method).maxIterations(sample.order());
    Run<T> run = run(whole.tolerance(scalars.roundoff.sqrt().times(1.0 / 64)), sample, List.of());
    run.requireNoBreakdown();
    List<T> expected = scalars.lower(inverseOfA.times(sample.b()));
    scalars.assertClose(expected, run.solution.x().toList(), xBound, method.label() + "'s answer");
    assertTrue(run.solution.converged() || !scalars.isExact(), run.solution::toString);
  }

  /** Invariant 8: x_k = x₀ + M⁻¹·y_k, where y_k solves A·M⁻¹·y = r₀ with no preconditioner. */
  public void preconditionsOnTheRight(Method method) {
    Sample plain =
        new Sample(
            sample.preconditioned(),
            sample.firstResidual(),
            Column.zeros(sample.order()),
            sample.shadows(),
            Sample.Use.NONE,
            sample.m());
    Run<T> reference = run(solver(method), plain, sample.shadows());
    Square inverse = sample.inverse();
    assertIterates(
        reference.iterates.stream().map(y -> affine(sample.x0(), inverse, y)).toList(),
        run(solver(method), sample, sample.shadows()),
        method);
    reference.requireNoBreakdown();
  }

  /** GMRES and FOM do not restart, since they would then not terminate. */
  private Solver solver(Method method) {
    boolean arnoldi = method == Method.GMRES || method == Method.FOM;
    return solver.method(method).n(arnoldi ? sample.order() : sample.shadows().size());
  }

  private void follows(Method method, Sample posed, List<Column> residuals) {
    Solver plain = solver.method(method).n(posed.shadows().size()).kappa(0);
    assertResiduals(residuals, run(plain, posed, posed.shadows()), method);
  }

  private void assertResiduals(List<Column> all, Run<T> run, Method method) {
    List<Column> residuals = scalars.isExact() ? all : all.subList(0, sample.order() - 1);
    assertIterates(
        residuals.stream().map(r -> scalars.lower(inverseOfA.times(sample.b().minus(r)))).toList(),
        run,
        method);
    for (int k = 0; k < run.residuals.size(); k++) {
      List<T> expected = scalars.lower(residuals.get(k));
      scalars.assertClose(expected, run.residuals.get(k), rBound, name(method, "r", k));
    }
  }

  private void assertIterates(List<List<T>> expected, Run<T> run, Method method) {
    for (int k = 0; k < Math.min(expected.size(), run.steps()); k++) {
      scalars.assertClose(expected.get(k), run.iterates.get(k), xBound, name(method, "x", k));
    }
    assertEquals(expected.size(), run.steps(), () -> method.label() + ": " + run.solution);
  }

  /** Returns base + matrix·x, by the field's scalar operations. */
  private List<T> affine(Column base, Square matrix, List<T> x) {
    Field<T> field = scalars.field;
    List<T> y = new ArrayList<>(scalars.lower(base));
    for (int i = 0; i < y.size(); i++) {
      for (int j = 0; j < x.size(); j++) {
        y.set(i, field.add(y.get(i), field.multiply(scalars.lower(matrix.get(i, j)), x.get(j))));
      }
    }
    return y;
  }

  private Run<T> run(Solver settings, Sample posed, List<Column> shadows) {
    return new Run<>(settings, posed, shadows, space);
  }

  private static String name(Method method, String quantity, int k) {
    return method.label() + "'s " + quantity + " at step " + (k + 1);
  }
}
