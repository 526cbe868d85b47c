package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;

/** The method that a solver claims to be, and what the solver takes. */
public record Claim(KrylovMethod method, boolean takesPreconditioner, boolean takesShadows) {
  /** The exact iterates, and how far they are from a breakdown: from 0 to 1. */
  public record Oracle(List<Column> iterates, boolean solves, double margin) {}

  public boolean hasOracle() {
    return Methods.all().contains(method);
  }

  boolean needsSymmetry() {
    return method == Methods.CG || method == Methods.COCR;
  }

  /** Returns a sample that suits the method and the solver, with M⁻¹ given by its entries. */
  public Sample adapt(Sample s) {
    boolean plain = !takesPreconditioner || s.use() == Sample.Use.NONE;
    Sample adapted =
        new Sample(
            symmetrised(s.a()),
            s.b(),
            s.x0(),
            s.shadows(),
            plain ? Sample.Use.NONE : Sample.Use.AS_INVERSE,
            symmetrised(s.m()));
    if (takesShadows) {
      return adapted;
    }
    List<Column> shadows = new ArrayList<>(s.shadows());
    shadows.set(0, adapted.firstResidual());
    return adapted.withShadows(shadows);
  }

  private Square symmetrised(Square a) {
    if (method == Methods.COCR) {
      return Square.of(a.order(), (i, j) -> a.get(Math.min(i, j), Math.max(i, j)));
    }
    if (method != Methods.CG) {
      return a;
    }
    Square gram = a.adjoint().times(a);
    return Square.of(
        a.order(), (i, j) -> gram.get(i, j).plus(i.equals(j) ? Gauss.ONE : Gauss.ZERO));
  }

  /** Returns a new task for an adapted sample. */
  public <T> Task<T> task(Sample s, Field<T> field, Magnitude tolerance, int maxSteps) {
    Scalars<T> scalars = new Scalars<>(field);
    boolean several =
        Stream.of(Method.FIRST, Method.SECOND, Method.THIRD, Method.ML_BICG)
                .anyMatch(m -> m == method)
            || !hasOracle();
    return new Task<>(
        scalars.lower(s.a()),
        scalars.vector(s.b()),
        scalars.vector(s.x0()),
        scalars.lower(s.inverse()),
        s.shadows().stream().limit(several ? s.shadows().size() : 1).map(scalars::vector).toList(),
        s.shadows().size(),
        tolerance,
        maxSteps);
  }

  /** Returns the method's iterates on an adapted sample; a breakdown throws {@link Undefined}. */
  public Oracle oracle(Sample s) {
    Square inverseOfA = s.a().inverse();
    s.inverse().inverse(); // A singular M⁻¹ is a breakdown too.
    if (s.b().isZero()) {
      throw new Undefined("b is zero");
    }
    int n = s.shadows().size();
    Definitions all = new Definitions(s);
    List<Column> residuals =
        switch (method.label()) {
          case "first" -> all.stabilised(true);
          case "second", "third" -> all.stabilised(false);
          case "ml-bicg" -> all.mlBiCg();
          case "bicgstab" -> all.biCgStabL(1);
          case "bicgstab-l" -> all.biCgStabL(n);
          case "gpbicg" -> all.gpBiCg();
          case "tfqmr" -> all.tfqmr();
          case "gmres", "fgmres" -> all.restarted(n, true);
          case "fom" -> all.restarted(n, false);
          case "cg" -> all.conjugateGradients(s.inverse());
          case "cocr" -> all.cocr(s.inverse());
          default -> throw new IllegalArgumentException("no oracle for " + method.label());
        };
    return new Oracle(
        residuals.stream().map(r -> inverseOfA.times(s.b().minus(r))).toList(),
        residuals.isEmpty() || residuals.get(residuals.size() - 1).isZero(),
        all.margin());
  }
}
